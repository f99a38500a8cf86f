import { cheapestCover, evaluate, stepsUntil } from "@skirental/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, ratios, smallLists } from "../../../test/support/lists.ts";
import { drawSchedule, policies, policyNamed } from "../src/index.ts";

// Steeply falling rates make covers hard to reuse, which is where the guarantees are tight.
const steepLists = fc
  .uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 2, maxLength: 6 })
  .map((prices) => prices.map((price) => [price, price ** 2]));
const anyList = fc.oneof(smallLists(), steepLists);
const rentOrBuy = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 31, max: 200 }))
  .map(([rent, buy]) => [
    [rent, 1],
    [buy, Infinity],
  ]);
const lambda = (least) => fc.record({ lambda: ratios(least, 1) });

const CASES = [
  ["deterministic", anyList, fc.record({ lambda: ratios(0, 0.5) })],
  ["randomized", anyList, fc.record({ delta: ratios(2.72, 8), s: ratios(0, 3) })],
  ["frontier", anyList, fc.record({ consistency: fc.oneof(fc.constant(1), ratios(1.05, 3)) })],
  ["doubling", anyList, fc.constant({})],
  ["predict-and-double", anyList, fc.record({ epsilon: ratios(0.01, 5) })],
  ["doubling-with-jump", anyList, lambda(0.01)],
  ["randomized-doubling", anyList, lambda(0.01)],
  ["threshold", rentOrBuy, lambda(0.01)],
  ["randomized-threshold", rentOrBuy, lambda(0.1)],
  ["follow-forecast", anyList, fc.constant({})],
];

describe.each(CASES)("%s", (name, lists, settings) => {
  const policy = policyNamed(name);
  const forecasts = fc.integer({ min: 1, max: 300 });

  it("keeps its guarantee on random lists", () => {
    fc.assert(
      fc.property(lists, forecasts, settings, (pairs, forecast, options) => {
        const list = listOf(pairs);
        const { plan, guarantee } = policy.run(list, { forecast, ...options });
        const evaluation = evaluate(list, plan);
        expect(evaluation.consistency(forecast)).toBeLessThanOrEqual(guarantee.consistency + 1e-9);
        expect(evaluation.robustness).toBeLessThanOrEqual(guarantee.robustness + 1e-9);
      }),
    );
  });

  it("plans the same when every price is scaled", () => {
    fc.assert(
      fc.property(
        lists,
        forecasts,
        settings,
        fc.constantFrom([7, "e-9"], [3, "e-1"], [13, "e20"]),
        (pairs, forecast, options, [factor, exponent]) => {
          const [plain, scaled] = [
            pairs,
            pairs.map(([price, days]) => [price * factor + exponent, days]),
          ]
            .map(listOf)
            .map((list) =>
              stepsUntil(
                list,
                drawSchedule(policy.run(list, { forecast, ...options }).plan, 7),
                2000,
              ),
            );
          expect(scaled).toEqual(plain);
        },
      ),
      { numRuns: 30 },
    );
  });
});

it("holds every policy that has a theorem to it", () => {
  const untested = policies
    .map(({ name }) => name)
    .filter((name) => !CASES.some(([tested]) => tested === name));
  expect(untested).toEqual(["tailored", "tailored-randomized", "cheapest", "pay-as-you-go"]);
});

describe("the rent-or-buy baselines", () => {
  it.each(["threshold", "randomized-threshold"])("%s refuses other lists", (name) => {
    expect(() => policyNamed(name).run(example("plex-pass"), { forecast: 5 })).toThrow(
      /rent-or-buy/,
    );
  });

  it("buy on day ⌈λb⌉ exactly", () => {
    const run = (options) =>
      policyNamed("threshold").run(example("classic"), { forecast: 150, ...options }).plan.steps[0]
        .count;
    expect([run({ consistency: 1.25 }), run({ lambda: 0.07 }), run({ lambda: 1 })]).toEqual([
      24, 6, 99,
    ]);
  });

  it("draw each day as often as its ticket says", () => {
    const { plan } = policyNamed("randomized-threshold").run(
      listOf([
        [1, 1],
        [5, Infinity],
      ]),
      { forecast: 9, lambda: 1 },
    );
    const draws = Array.from({ length: 1000 }, (_, at) =>
      JSON.stringify(plan.draw((at + 0.5) / 1000)),
    );
    for (const { probability, schedule } of plan.tickets(9)) {
      expect(draws.filter((draw) => draw === JSON.stringify(schedule)).length / 1000).toBeCloseTo(
        probability,
        2,
      );
    }
  });

  // Published with adampolak/dpm: total cost over total optimum, need uniform on (0, 4b), exact forecasts.
  it.each([
    [{ lambda: 1 }, 1.585],
    [{ consistency: 1.1596 }, 1.142],
  ])("reproduce an outside figure with %o", (options, published) => {
    const list = example("classic");
    const total = { cost: 0, optimum: 0 };
    for (let need = 1; need <= 400; need++) {
      const { plan } = policyNamed("randomized-threshold").run(list, {
        forecast: need,
        ...options,
      });
      total.cost += Number(evaluate(list, plan).at(need).cost);
      total.optimum += Number(cheapestCover(list, need).cost);
    }
    expect(Math.abs(total.cost / total.optimum - published)).toBeLessThan(0.015);
  });
});
