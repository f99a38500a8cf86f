import { evaluate, stepsUntil } from "@skirental/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  example,
  listOf,
  ratios,
  reference,
  refusalOf,
  smallLists,
} from "../../../test/support/lists.ts";
import {
  canStayWithin,
  coverOf,
  everySchedule,
  optTable,
  replay,
  worstRatio,
} from "../../../test/support/oracles.js";
import { deterministic, tailored, tradeOffCurve } from "../src/index.ts";

const HORIZON = 40;
const SLACK = 1 + 1e-9;
// One option a term, which keeps the number of schedules to a few thousand.
const tinyLists = smallLists({ buy: "always", longest: 4, rentals: 3, dearest: 10 }).map((pairs) =>
  pairs.filter(([, days], at) => pairs.findIndex((pair) => pair[1] === days) === at),
);
const ranges = fc
  .tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(0, 0, 1, 3))
  .map(([from, more]) => [from, from + more]);
const prefixes = fc.array(
  fc.record({ option: fc.constant("o0"), count: fc.integer({ min: 1, max: 2 }) }),
  { maxLength: 1 },
);
const histories = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });
const asRange = (list, [from, to]) => `${list.describe(from)}..${list.describe(to)}`;
const show = ({ steps }) => steps.map(({ option, count }) => `${option} x${count}`).join(", ");

/** Both figures of every schedule there is. Nothing is gained by renting past 10 periods here. */
function everyPair(list, bought, consistencyOf) {
  const opt = optTable(list, HORIZON);
  const ahead = coverOf(list, bought) + 1;
  const figuresOf = (paid) => ({
    consistency: consistencyOf(paid, opt),
    robustness: worstRatio(paid, opt, ahead),
  });
  const pairs = [...everySchedule(list, bought, HORIZON, 10)].map(figuresOf);
  return {
    pairs,
    measure: (plan) => figuresOf(replay(list, stepsUntil(list, plan, HORIZON), HORIZON)),
  };
}

function expectOptimal({ pairs, measure }, cap, solve) {
  const [[capped, limit]] = Object.entries(cap);
  const other = capped === "consistency" ? "robustness" : "consistency";
  const least = (among, key) => among.reduce((best, pair) => Math.min(best, pair[key]), Infinity);
  const allowed = pairs.filter((pair) => pair[capped] <= limit * SLACK);
  if (allowed.length === 0)
    return expect(refusalOf(solve).nearest).toBeCloseTo(least(pairs, capped), 9);
  const { plan, proof } = solve();
  const ties = allowed.filter((pair) => pair[other] <= least(allowed, other) * SLACK);
  expect(measure(plan)[other]).toBeCloseTo(least(allowed, other), 9);
  expect(measure(plan)[capped]).toBeCloseTo(least(ties, capped), 9);
  expect(proof.gap).toBe(0);
}

const caps = fc.oneof(
  fc.record({ consistency: ratios(1, 2) }),
  fc.record({ robustness: ratios(1.2, 4) }),
);

describe("tailored", () => {
  it.each(reference.tailored)(
    "matches the reference: $list, $forecast, $consistency",
    ({ list: name, robustness, ...options }) => {
      const list = example(name);
      if (robustness === null)
        return expect(refusalOf(() => tailored(list, options))).toMatchObject({
          code: "infeasible",
          nearest: 1.5,
        });
      const evaluation = evaluate(list, tailored(list, options).plan);
      expect(evaluation.robustness).toBeCloseTo(robustness, 6);
      expect(evaluation.consistency(options.forecast)).toBeLessThanOrEqual(options.consistency);
    },
  );

  it("equals exhaustive search for points, ranges and what is bought already", () => {
    fc.assert(
      fc.property(tinyLists, ranges, prefixes, caps, (pairs, range, bought, cap) => {
        const list = listOf(pairs);
        const all = everyPair(list, bought, (paid, opt) => worstRatio(paid, opt, ...range));
        expectOptimal(all, cap, () =>
          tailored(list, { forecast: asRange(list, range), bought, ...cap }),
        );
      }),
    );
  });

  it("equals exhaustive search for histories", () => {
    fc.assert(
      fc.property(tinyLists, histories, prefixes, caps, (pairs, needs, bought, cap) => {
        const list = listOf(pairs);
        const ahead = needs.filter((need) => bought.length === 0 || need > coverOf(list, bought));
        fc.pre(ahead.length > 0);
        const total = (table) => ahead.reduce((sum, need) => sum + table[need], 0);
        const all = everyPair(list, bought, (paid, opt) => total(paid) / total(opt));
        const forecast = { spells: needs.map((duration) => ({ duration })) };
        expectOptimal(all, cap, () => tailored(list, { forecast, bought, ...cap }));
      }),
    );
  });

  it("cannot be beaten on lists that never buy, by a plain pass over 1,500 periods", () => {
    fc.assert(
      fc.property(
        smallLists({ buy: "never" }),
        fc.integer({ min: 1, max: 40 }),
        ratios(1, 2),
        (pairs, forecast, consistency) => {
          const list = listOf(pairs);
          const { plan, proof } = tailored(list, { forecast, consistency });
          const opt = optTable(list, 1500);
          const paid = replay(list, stepsUntil(list, plan, 1500), 1500);
          const { robustness } = evaluate(list, plan);
          expect(worstRatio(paid, opt)).toBeCloseTo(robustness, 9);
          expect(paid[forecast] / opt[forecast]).toBeLessThan(consistency * SLACK);
          const tighter = opt.map(
            (cost, t) =>
              cost * Math.min(robustness / SLACK, t === forecast ? consistency * SLACK : Infinity),
          );
          expect(canStayWithin(list, tighter)).toBe(false);
          expect(proof.gap).toBe(0);
        },
      ),
    );
  });

  it("has the least expected cost under its cap on lists that never buy", () => {
    fc.assert(
      fc.property(
        smallLists({ buy: "never", longest: 5, rentals: 3 }),
        histories,
        ratios(2.5, 4),
        (pairs, needs, robustness) => {
          const list = listOf(pairs);
          const forecast = { spells: needs.map((duration) => ({ duration })) };
          const evaluation = evaluate(list, tailored(list, { forecast, robustness }).plan);
          // A purchase too dear to be in any optimum ends each rival, and the rival is judged before it.
          const rivals = listOf([...pairs, [1e6, Infinity]]);
          const opt = optTable(list, 9);
          const total = (table) => needs.reduce((sum, need) => sum + table[need], 0);
          const within = [...everySchedule(rivals, [], 9, 9)].filter(
            (paid) => worstRatio(paid, opt) <= robustness,
          );
          expect(evaluation.robustness).toBeLessThan(robustness * SLACK);
          expect(evaluation.consistency(forecast)).toBeCloseTo(
            Math.min(...within.map(total)) / total(opt),
            9,
          );
        },
      ),
      { numRuns: 40 },
    );
  });

  it("is never worse than the paper's policy at equal consistency", () => {
    fc.assert(
      fc.property(
        smallLists(),
        fc.integer({ min: 1, max: 80 }),
        ratios(0, 0.5),
        (pairs, forecast, lambda) => {
          const list = listOf(pairs);
          const paper = evaluate(list, deterministic(list, { forecast, lambda }).plan);
          const { plan } = tailored(list, { forecast, consistency: paper.consistency(forecast) });
          expect(evaluate(list, plan).robustness).toBeLessThan(paper.robustness * SLACK);
        },
      ),
    );
  });

  it("pays monthly for ever where no switch to yearly keeps the least ratio", () => {
    const list = listOf([
      [10, 1],
      [100, 12],
    ]);
    expect(show(tailored(list).plan)).toBe("o0 xforever");
    const { plan, proof } = tailored(list, { bought: [{ option: "o1", count: 1 }] });
    expect(show(plan)).toBe("o1 x1, o0 xforever");
    expect(proof).toEqual({ figure: "robustness", lowerBound: 1.2, gap: 0 });
  });

  it("repeats a cycle of two options where that is the optimum", () => {
    expect(tailored(example("azure-d2s-v3")).plan.after.repeat).toHaveLength(2);
  });

  it("breaks ties as a sensible person would", () => {
    // The first purchase forces a ratio of 5. That is no reason to buy early and meet it again.
    const list = listOf([
      [1, 1],
      [5, 10],
      [1000, Infinity],
    ]);
    expect(
      evaluate(list, tailored(list, { forecast: 10, consistency: 1 }).plan).worstBetween(
        11,
        "forever",
      ).ratio,
    ).toBeLessThanOrEqual(2);
    expect(
      show(tailored(example("azure-d2s-v3"), { forecast: "30 months", consistency: 1 }).plan),
    ).toBe("3 Years reservation xforever");
    expect(show(tailored(example("classic"), { forecast: "50 days" }).plan)).toBe(
      "Rent x99, Buy x1",
    );
  });

  it("rents past the break-even point for a history that ends just beyond it", () => {
    const forecast = { spells: [{ duration: 12, count: 99 }, { duration: 500 }] };
    const options = { forecast, bought: [{ option: "o0", count: 10 }], robustness: 3 };
    expect(
      show(
        tailored(
          listOf([
            [1, 1],
            [10, Infinity],
          ]),
          options,
        ).plan,
      ),
    ).toBe("o0 x12, o1 x1");
  });

  it("relaxes only the default cap, and says to what", () => {
    expect(tailored(example("classic"), { forecast: "50 days..150 days" }).parameters).toEqual({
      consistency: 1.5,
    });
  });

  it("plans where the only sensible thing is to buy, or nothing is left to decide", () => {
    expect(
      show(
        tailored(
          listOf([
            [5, 1],
            [4, Infinity],
          ]),
          { forecast: 3 },
        ).plan,
      ),
    ).toBe("o1 x1");
    expect(
      show(
        tailored(example("classic"), { forecast: 3, bought: [{ option: "Buy", count: 1 }] }).plan,
      ),
    ).toBe("Buy x1");
  });

  it("refuses a horizon past the limit", () => {
    expect(() => tailored(example("aws-m5-large"), { forecast: "2000 years" })).toThrow(
      /10,000,000 periods/,
    );
  });
});

it("gives the whole trade-off curve that exhaustive search gives", () => {
  fc.assert(
    fc.property(tinyLists, ranges, (pairs, range) => {
      const list = listOf(pairs);
      const all = everyPair(list, [], (paid, opt) => worstRatio(paid, opt, ...range)).pairs;
      const front = [];
      for (const pair of all.toSorted(
        (a, b) => a.robustness - b.robustness || a.consistency - b.consistency,
      )) {
        if (pair.consistency < (front.at(-1)?.consistency ?? Infinity)) front.push(pair);
      }
      const forecast = asRange(list, range);
      expect(tradeOffCurve(list, { forecast })).toEqual(front);
      expect(tradeOffCurve(list, { forecast, points: 2 }).at(-1)).toEqual(front.at(-1));
    }),
  );
});
