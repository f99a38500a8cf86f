import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, smallLists } from "../../../test/support/lists.ts";
import { optTable, replay, worstRatio } from "../../../test/support/oracles.js";
import { createLottery, createStepper, evaluate, resumeStepper, stepsUntil } from "../src/index.ts";

const HORIZON = 3000;

function schedulesFor(pairs) {
  const step = fc.record({
    option: fc.nat(pairs.length - 1).map((index) => `o${index}`),
    count: fc.integer({ min: 1, max: 5 }),
  });
  const after = fc.oneof(
    fc.record({ repeat: fc.array(step, { minLength: 1, maxLength: 2 }) }),
    fc.record({ budget: fc.integer({ min: 1, max: 30 }), growth: fc.constantFrom(1.2, 2, 5) }),
    fc.constant({ optimumTimes: 2 }),
  );
  return fc.record({ steps: fc.array(step, { maxLength: 4 }), after });
}

const cases = (count) =>
  smallLists({ longest: 8 }).chain((pairs) =>
    fc.tuple(
      fc.constant(pairs),
      fc.array(schedulesFor(pairs), { minLength: count, maxLength: count }),
    ),
  );

function expectToMatch(list, evaluation, paid) {
  const opt = optTable(list, HORIZON);
  for (const t of [1, 2, 7, 50, HORIZON]) {
    expect(Number(evaluation.at(t).cost)).toBeCloseTo(paid[t], 2);
    expect(evaluation.at(t).ratio).toBeCloseTo(paid[t] / opt[t], 9);
  }
  expect(evaluation.worstBetween(5, 60).ratio).toBeCloseTo(worstRatio(paid, opt, 5, 60), 9);
  const { periods, ratio } = evaluation.worst;
  const seen = worstRatio(paid, opt);
  if (periods < Infinity) {
    expect(ratio).toBeCloseTo(seen, 9);
    expect(paid[periods] / opt[periods]).toBeCloseTo(seen, 9);
  } else if (list.canBuy) {
    expect(ratio).toBe(Infinity);
    expect(paid[HORIZON]).toBeGreaterThan(paid[HORIZON / 2]);
  } else {
    expect(ratio).toBeGreaterThan(seen);
    expect(ratio / seen).toBeLessThan(1.05);
  }
}

describe("the evaluator", () => {
  it("agrees with a period-by-period replay of a schedule", () => {
    fc.assert(
      fc.property(cases(1), ([pairs, [schedule]]) => {
        const list = listOf(pairs);
        expectToMatch(
          list,
          evaluate(list, schedule),
          replay(list, stepsUntil(list, schedule, HORIZON), HORIZON),
        );
      }),
    );
  });

  it("agrees with the weighted replays of a lottery", () => {
    fc.assert(
      fc.property(cases(2), ([pairs, schedules]) => {
        const list = listOf(pairs);
        // A repeating tail beside a growing one can leave the supremum undecidable, which is refused.
        fc.pre(list.canBuy || "repeat" in schedules[0].after === "repeat" in schedules[1].after);
        const [a, b] = schedules.map((schedule) =>
          replay(list, stepsUntil(list, schedule, HORIZON), HORIZON),
        );
        const lottery = createLottery(
          schedules.map((schedule, at) => ({ probability: [0.3, 0.7][at], schedule })),
        );
        expectToMatch(
          list,
          evaluate(list, lottery),
          a.map((paid, t) => 0.3 * paid + 0.7 * b[t]),
        );
      }),
    );
  });

  it("finds a worst case a trillion periods out", () => {
    const steps = [
      { option: "o0", count: 1e12 },
      { option: "o1", count: 1 },
    ];
    expect(
      evaluate(
        listOf([
          [1, 1],
          [1e12, Infinity],
        ]),
        { steps },
      ).worst,
    ).toEqual({
      periods: 1e12 + 1,
      cost: "2000000000000",
      optimum: "1000000000000",
      ratio: 2,
    });
  });

  it("reports a supremum that is approached and never attained", () => {
    const steps = [
      { option: "o1", count: 1 },
      { option: "o0", count: "forever" },
    ];
    const evaluation = evaluate(
      listOf([
        [10, 1],
        [100, 12],
      ]),
      { steps },
    );
    expect(evaluation.worstBetween(24, "forever")).toEqual({
      periods: Infinity,
      cost: null,
      optimum: null,
      ratio: 1.2,
    });
  });

  it("takes consistency at a point, over a range, and on a censored history", () => {
    const evaluation = evaluate(example("classic"), {
      steps: [
        { option: "Rent", count: 32 },
        { option: "Buy", count: 1 },
      ],
    });
    expect(evaluation.consistency("150 days")).toBe(1.32);
    expect(evaluation.consistency("forever")).toBe(1.32);
    expect(evaluation.consistency("10..66 days")).toBe(4);
    // Kaplan-Meier: 1/4 at 10; the spell censored at 20 passes its share to 50 and 200, 3/8 each.
    const spells = [
      { duration: "10 days" },
      { duration: "20 days", censored: true },
      { duration: "50 days" },
      { duration: "200 days", censored: true },
    ];
    expect(evaluation.consistency({ spells })).toBeCloseTo(
      (10 / 4 + 132 * 0.75) / (10 / 4 + 150 * 0.375),
      12,
    );
  });

  it("reads a history afresh after the caller has changed it", () => {
    const { consistency } = evaluate(example("classic"), {
      steps: [
        { option: "Rent", count: 32 },
        { option: "Buy", count: 1 },
      ],
    });
    const history = { spells: [{ duration: "10 days", censored: false, count: 1 }] };
    const first = history.spells[0];
    expect(consistency(history)).toBe(1);
    history.spells.push({ duration: "50 days", censored: false, count: 1 });
    expect(consistency(history)).toBeCloseTo((10 + 132) / (10 + 50), 12);
    first.duration = "20 days";
    expect(consistency(history)).toBeCloseTo((20 + 132) / (20 + 50), 12);
    first.count = 3;
    expect(consistency(history)).toBeCloseTo((60 + 132) / (60 + 50), 12);
    first.censored = true;
    expect(consistency(history)).toBeCloseTo(132 / 50, 12);
  });

  it.each([
    [{ steps: [{ option: "Day", count: 3 }] }, /runs out after 3 days/],
    [{ steps: [{ option: "Decade", count: "forever" }] }, /no option "Decade"/],
    [{ steps: [{ option: "Day", count: 1.5 }] }, /whole count/],
    [{ steps: [], after: { budget: 100, growth: 1 } }, /above 1/],
    [{ steps: [], after: { repeat: [] } }, /buys nothing/],
  ])("refuses the broken schedule %#", (schedule, message) => {
    expect(() => evaluate(example("equipment"), schedule)).toThrow(message);
  });
});

describe("the stepper", () => {
  it("pays what the replay pays, though saved and resumed before every purchase", () => {
    fc.assert(
      fc.property(cases(1), ([pairs, [schedule]]) => {
        const list = listOf(pairs);
        const paid = replay(list, stepsUntil(list, schedule, 60), 60);
        let stepper = createStepper(list, schedule);
        for (let t = 1; t <= 60; t++) {
          if (stepper.covered < t) expect(Number(stepper.next().cost)).toBe(paid[t] - paid[t - 1]);
          stepper = resumeStepper(JSON.parse(JSON.stringify(stepper)));
          expect(Number(stepper.spent)).toBe(paid[t]);
        }
      }),
      { numRuns: 30 },
    );
  });

  const saved = {
    version: 1,
    list: {
      options: [
        { name: "Week", cost: "3", duration: "7 days" },
        { name: "Day", cost: "1", duration: "1 day" },
      ],
    },
    schedule: {
      steps: [
        { option: "Day", count: 2 },
        { option: "Week", count: "forever" },
      ],
    },
    covered: 9,
  };

  it("opens a state of format version 1", () => {
    expect(resumeStepper(saved).next()).toEqual({ option: "Week", cost: "3", covered: 16 });
  });

  it("refuses a damaged or newer state", () => {
    expect(() => resumeStepper({ ...saved, covered: 5 })).toThrow(/covered: 5 is out of range/);
    expect(() => resumeStepper({ ...saved, version: 2 })).toThrow(/format version/);
  });
});
