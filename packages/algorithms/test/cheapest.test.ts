import { evaluate } from "@skirental/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, ratios, smallLists } from "../../../test/support/lists.ts";
import {
  canStayWithin,
  coverOf,
  everySchedule,
  leastExpectedCost,
  meanOf,
  optTable,
  outlasts,
  replay,
  survivalTable,
  worstRatio,
} from "../../../test/support/oracles.js";
import { cheapest, tailored, tailoredRandomized } from "../src/index.ts";

/** Daily lists, so that a period is a day. */
const dailyLists = (settings) => smallLists(settings).map((pairs) => [[3, 1], ...pairs]);
const guesses = fc
  .tuple(
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 1, max: 8 }),
    fc.integer({ min: 1, max: 12 }),
  )
  .map(([low, more, most]) => ({ low, median: low + more, high: low + more + most }));
const asData = ({ low, median, high }) => ({ about: median, low, high });
const purchases = fc.array(
  fc.record({ option: fc.constantFrom("o0", "o1"), count: fc.integer({ min: 1, max: 2 }) }),
  { maxLength: 2 },
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

function certaintyOf(atLeast, slack, covered) {
  return { atLeast, atMost: slack && Math.max(atLeast ?? 0, covered) + slack };
}

describe("cheapest", () => {
  it("has the least expected cost under a guess, with certainties and past purchases", () => {
    fc.assert(
      fc.property(
        dailyLists(),
        guesses,
        purchases,
        maybe(fc.integer({ min: 1, max: 25 })),
        maybe(fc.integer({ min: 1, max: 40 })),
        (pairs, guess, bought, least, slack) => {
          const list = listOf(pairs);
          const covered = coverOf(list, bought);
          const { atLeast, atMost } = certaintyOf(least, slack, covered);
          const { steps } = cheapest(list, {
            forecast: asData(guess),
            bought,
            atLeast,
            atMost,
          }).plan;
          // So far out that cutting the tail off there changes nothing that is compared.
          const horizon = atMost ?? 30_000;
          const survival = survivalTable((c) => outlasts(guess, c), horizon, {
            least: atLeast,
            most: atMost,
            elapsed: covered,
          });
          const paid = replay(list, steps, horizon);
          expect(
            meanOf(paid, survival) / (paid[covered] + leastExpectedCost(list, survival, covered)),
          ).toBeCloseTo(1, 5);
        },
      ),
    );
  });

  it("has the least expected cost under a history", () => {
    const needs = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(
        dailyLists(),
        needs,
        purchases,
        maybe(fc.integer({ min: 1, max: 25 })),
        maybe(fc.integer({ min: 1, max: 40 })),
        (pairs, days, bought, least, slack) => {
          const list = listOf(pairs);
          const covered = coverOf(list, bought);
          fc.pre(Math.max(...days) > covered);
          const { atLeast, atMost } = certaintyOf(least, slack, covered);
          const forecast = { spells: days.map((duration) => ({ duration })) };
          const { steps } = cheapest(list, { forecast, bought, atLeast, atMost }).plan;
          const share = (c) => days.filter((day) => day > c).length / days.length;
          const survival = survivalTable(share, 100, {
            least: atLeast,
            most: atMost,
            elapsed: covered,
          });
          const paid = replay(list, steps, 100);
          expect(meanOf(paid, survival)).toBeCloseTo(
            paid[covered] + leastExpectedCost(list, survival, covered),
            9,
          );
        },
      ),
    );
  });

  it("is the cheapest of all the schedules that keep within a safety net", () => {
    const lists = dailyLists({ buy: "always", rentals: 2, longest: 5, dearest: 9 });
    fc.assert(
      fc.property(
        lists,
        guesses,
        ratios(1.3, 3),
        maybe(fc.integer({ min: 1, max: 4 })),
        maybe(fc.integer({ min: 1, max: 6 })),
        (pairs, guess, robustness, least, slack) => {
          const list = listOf(pairs);
          const { atLeast, atMost } = certaintyOf(least, slack, 0);
          const survival = survivalTable((c) => outlasts(guess, c), 40, {
            least: atLeast,
            most: atMost,
          });
          const opt = optTable(list, 40);
          const isSafe = (paid) => worstRatio(paid, opt, atLeast, atMost) <= robustness + 1e-9;
          const costs = [...everySchedule(list, [], 40, 11)]
            .filter(isSafe)
            .map((paid) => meanOf(paid, survival));
          fc.pre(costs.length > 0);
          const { steps } = cheapest(list, {
            forecast: asData(guess),
            robustness,
            atLeast,
            atMost,
          }).plan;
          const paid = replay(list, steps, 40);
          expect(isSafe(paid)).toBe(true);
          expect(meanOf(paid, survival)).toBeLessThanOrEqual(
            costs.reduce((a, b) => Math.min(a, b)) + 1e-9,
          );
        },
      ),
      { numRuns: 50 },
    );
  });

  it("keeps within a safety net for ever on a list that cannot buy", () => {
    fc.assert(
      fc.property(dailyLists({ buy: "never" }), guesses, ratios(0, 1), (pairs, guess, slack) => {
        const list = listOf(pairs);
        const safest = evaluate(list, tailored(list).plan);
        const robustness = safest.robustness + slack;
        const found = evaluate(list, cheapest(list, { forecast: asData(guess), robustness }).plan);
        expect(found.robustness).toBeLessThanOrEqual(robustness + 1e-9);
        expect(found.consistency(asData(guess))).toBeLessThanOrEqual(
          1.002 * safest.consistency(asData(guess)),
        );
      }),
      { numRuns: 40 },
    );
  });

  it.each(["about 1 day", "about 3 weeks", "about 14 months", "about 20 years"])(
    "ends on the best rate with no step back at the cut, for %s",
    (forecast) => {
      const list = example("aws-m5-large");
      const { plan } = cheapest(list, { forecast });
      expect(plan.steps.at(-1)).toEqual({ option: "3yr standard All Upfront", count: "forever" });
      expect(Number(evaluate(list, plan).worstLoss().loss)).toBeLessThan(2100);
    },
  );

  it("reads a bare point or range as a guess", () => {
    const planFor = (forecast) => cheapest(example("plex-pass"), { forecast }).plan;
    expect(planFor("2 years")).toEqual(planFor("about 2 years"));
    expect(planFor("2..5 years")).toEqual(planFor("about 2..5 years"));
  });

  it("refuses a safety net that no schedule can keep, with the nearest one", () => {
    expect(() =>
      cheapest(example("classic"), { forecast: "about 9 days", robustness: 1.5 }),
    ).toThrow(/nearest that can is 1.99/);
  });
});

describe("with certainties", () => {
  const certain = fc.tuple(dailyLists(), fc.integer({ min: 1, max: 25 }), fc.nat(50));

  it("the safest schedule has the least worst ratio over the possible ends", () => {
    fc.assert(
      fc.property(certain, ([pairs, atLeast, more]) => {
        const [list, atMost] = [listOf(pairs), atLeast + more];
        const opt = optTable(list, atMost);
        const ratio = worstRatio(
          replay(list, tailored(list, { atLeast, atMost }).plan.steps, atMost),
          opt,
          atLeast,
        );
        const allowed = (cap) => opt.map((cost, t) => (t < atLeast ? Infinity : cap * cost));
        expect([
          canStayWithin(list, allowed(ratio + 1e-9)),
          canStayWithin(list, allowed(ratio - 1e-7)),
        ]).toEqual([true, false]);
      }),
    );
  });

  it("a lottery does no worse than that, and no better than its proven bound", async () => {
    await fc.assert(
      fc.asyncProperty(certain, fc.boolean(), async ([pairs, atLeast, more], isBounded) => {
        const [list, certainty] = [
          listOf(pairs),
          { atLeast, atMost: isBounded ? atLeast + more : undefined },
        ];
        const { plan, proof } = await tailoredRandomized(list, certainty);
        const { robustness } = evaluate(list, plan, certainty);
        expect(robustness).toBeLessThanOrEqual(
          evaluate(list, tailored(list, certainty).plan, certainty).robustness + 1e-8,
        );
        expect(robustness / proof.lowerBound).toBeCloseTo(1 + proof.gap, 6);
      }),
      { numRuns: 30 },
    );
  });

  it.each([
    [cheapest, "about 14 months"],
    [cheapest, "about 3 months"],
    [tailored, "14 months"],
    [tailored, "12..20 months"],
  ])("someone who is sure of a year reserves today (%#)", (policy, forecast) => {
    expect(
      policy(example("aws-m5-large"), { forecast, atLeast: "1 year" }).plan.steps[0].option,
    ).toMatch(/Upfront/);
  });
});
