import { cheapestCover, evaluate, longestCover, stepsUntil } from "@skirental/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, ratios, smallLists } from "../../../test/support/lists.ts";
import { replay } from "../../../test/support/oracles.js";
import { deterministic, drawSchedule, frontier, randomized } from "../src/index.ts";

const forecasts = fc.integer({ min: 1, max: 60 });

describe("the deterministic policy", () => {
  it("rents 32 days and then buys, in the example worked by hand", () => {
    const list = example("classic");
    const { plan } = deterministic(list, { forecast: "150 days", lambda: 0.25 });
    expect(stepsUntil(list, plan, "forever")).toEqual([
      { option: "Rent", count: 32 },
      { option: "Buy", count: 1 },
    ]);
    expect(evaluate(list, plan).consistency("150 days")).toBe(1.32);
    expect(evaluate(list, plan).robustness).toBe(4);
  });

  it("loses no day to rounding: consistency 1.25 gives budgets of exactly 4 and 20", () => {
    const list = example("classic");
    const { plan } = deterministic(list, { forecast: "150 days", consistency: 1.25 });
    expect(stepsUntil(list, plan, "forever")[0]).toEqual({ option: "Rent", count: 24 });
  });

  it("goes on after the forecast when λ = 0", () => {
    const list = example("equipment");
    const evaluation = evaluate(list, deterministic(list, { forecast: "45 days", lambda: 0 }).plan);
    expect(evaluation.consistency("45 days")).toBe(1);
    expect(evaluation.at("10 years").ratio).toBeLessThan(1.01);
  });

  it.each([2, 3, 4, 10])(
    "at λ = 1/%d reaches 0.95 of both guarantees on a family of lists",
    (base) => {
      // Each option outlasts all cheaper ones together. One at every budget, and one a coin above it.
      const pairs = Array.from({ length: base > 3 ? 4 : 7 }, (_, m) => [
        [100 * base ** m, 20 ** m * base ** m],
        [100 * base ** m + 1, 3 * 20 ** m * base ** m],
      ]).flat();
      const list = listOf(pairs);
      const forecast = pairs.at(-2)[1];
      const { plan, guarantee } = deterministic(list, { forecast, lambda: 1 / base });
      const evaluation = evaluate(list, plan);
      expect(evaluation.consistency(forecast) / guarantee.consistency).toBeGreaterThan(0.95);
      expect(evaluation.robustness / guarantee.robustness).toBeGreaterThan(0.95);
      expect(evaluation.robustness).toBeLessThanOrEqual(guarantee.robustness);
    },
  );
});

/** Algorithm 1, line by line, for one α. */
function algorithmOne(list, forecast, delta, s, alpha) {
  const k = 14;
  const optimum = cheapestCover(list, forecast);
  const unit = Number(optimum.cost) / delta ** k;
  const cover = (i) => longestCover(list, (alpha * delta ** i * unit).toFixed(9)).schedule;
  const steps = [];
  let i = 0;
  for (; i < k && alpha * delta ** i < delta ** (k - s); i++) steps.push(...cover(i));
  if (i < k) steps.push(...optimum.schedule);
  for (i = k; i < k + 7; i++) steps.push(...cover(i));
  return steps;
}

describe("the randomized policy", () => {
  it("draws what Algorithm 1 buys, for s below and above 1", () => {
    fc.assert(
      fc.property(
        smallLists(),
        forecasts,
        ratios(2.72, 6),
        ratios(0, 3),
        fc.nat(999),
        (pairs, forecast, delta, s, step) => {
          const list = listOf(pairs);
          const uniform = (step + 0.37) / 1000;
          const drawn = randomized(list, { forecast, delta, s }).plan.draw(uniform);
          expect(replay(list, stepsUntil(list, drawn, 200), 200)).toEqual(
            replay(list, algorithmOne(list, forecast, delta, s, delta ** uniform), 200),
          );
        },
      ),
    );
  });

  it("spreads neighbouring seeds evenly", () => {
    const lottery = { tickets: () => [], draw: (uniform) => uniform };
    const tenths = new Array(10).fill(0);
    for (let seed = 0; seed < 5000; seed++) tenths[Math.floor(10 * drawSchedule(lottery, seed))]++;
    expect(Math.min(...tenths)).toBeGreaterThan(430);
  });
});

describe.each([randomized, frontier])("the exact expectation of %o", (policy) => {
  it("agrees with sampling", () => {
    const [samples, horizon] = [2000, 120];
    fc.assert(
      fc.property(smallLists(), forecasts, ratios(1.05, 2.5), (pairs, forecast, consistency) => {
        const list = listOf(pairs);
        const { plan } = policy(list, { forecast, consistency });
        const mean = new Array(horizon + 1).fill(0);
        for (let sample = 0; sample < samples; sample++) {
          const steps = stepsUntil(list, plan.draw((sample + 0.5) / samples), horizon);
          replay(list, steps, horizon).forEach((paid, t) => (mean[t] += paid / samples));
        }
        const evaluation = evaluate(list, plan);
        for (const t of [1, 3, 10, forecast, horizon]) {
          expect(Math.abs(Number(evaluation.at(t).cost) / mean[t] - 1)).toBeLessThan(0.01);
        }
      }),
      { numRuns: 15 },
    );
  });
});
