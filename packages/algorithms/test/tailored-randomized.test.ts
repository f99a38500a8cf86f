import { evaluate } from "@skirental/core";
import { createProgram } from "@skirental/lp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, ratios, reference, smallLists } from "../../../test/support/lists.ts";
import { optTable, termsOf } from "../../../test/support/oracles.js";
import { deterministic, tailored, tailoredRandomized } from "../src/index.ts";
import { eachPeriod, fillFlowLp } from "../../../test/support/flow-lp.js";

const HORIZON = 150;

async function flowOptimum(list, caps) {
  const program = await createProgram();
  fillFlowLp(program, termsOf(list), optTable(list, HORIZON), HORIZON, caps);
  const { objective } = program.solve();
  program.dispose();
  return objective;
}

async function expectToBracket(list, options, optimum) {
  const solving = tailoredRandomized(list, { ...options, gap: 1e-4 });
  if (optimum === undefined) return expect(solving).rejects.toMatchObject({ code: "infeasible" });
  const { plan, proof } = await solving;
  const evaluation = evaluate(list, plan);
  const figures = {
    robustness: evaluation.robustness,
    consistency: evaluation.consistency(options.forecast),
  };
  expect(proof.lowerBound).toBeLessThan(optimum + 1e-7);
  expect(figures[proof.figure]).toBeLessThan(optimum * 1.000101);
  for (const key of ["consistency", "robustness"])
    expect(figures[key]).toBeLessThan((options[key] ?? Infinity) + 1e-7);
}

describe("tailored-randomized", () => {
  it.each(reference.tailoredRandomized)(
    "meets the reference bracket for $list",
    async ({ list: name, forecast, consistency, atLeast, atMost }) => {
      const list = example(name);
      const { plan, proof } = await tailoredRandomized(list, { forecast, consistency });
      const evaluation = evaluate(list, plan);
      expect(evaluation.consistency(forecast)).toBeLessThan(consistency + 1e-8);
      expect(evaluation.robustness).toBeGreaterThan(atLeast - 1e-7);
      expect(evaluation.robustness).toBeLessThanOrEqual(1.01 * Math.min(atMost, proof.lowerBound));
      expect(proof.lowerBound).toBeLessThan(atMost + 1e-8);
    },
  );

  it("finds Karlin et al.'s ratios for rent 1, buy 100", async () => {
    const [list, options] = [example("classic"), { forecast: "150 days", consistency: 4 }];
    expect(evaluate(list, tailored(list, options).plan).robustness).toBe(1.99);
    const { plan } = await tailoredRandomized(list, { ...options, gap: 1e-7 });
    expect(evaluate(list, plan).robustness).toBeCloseTo(1.577368, 6);
  });

  const buying = smallLists({ buy: "always", longest: 6, dearest: 30 });

  it("brackets one flow LP over all periods, for ranges and either cap", async () => {
    await fc.assert(
      fc.asyncProperty(
        buying,
        fc.integer({ min: 1, max: 25 }),
        fc.nat(10),
        fc.boolean(),
        ratios(1, 2),
        async (pairs, from, more, capsWorst, cap) => {
          const list = listOf(pairs);
          const forecast = `${list.describe(from)}..${list.describe(from + more)}`;
          const [within, overall] = capsWorst ? [undefined, cap + 0.003] : [cap + 0.003, undefined];
          const optimum = await flowOptimum(list, [
            ...eachPeriod(from, from + more, within),
            ...eachPeriod(1, HORIZON, overall),
          ]);
          await expectToBracket(
            list,
            { forecast, consistency: within, robustness: overall },
            optimum,
          );
        },
      ),
    );
  });

  it("brackets that LP's least expected cost for a history", async () => {
    await fc.assert(
      fc.asyncProperty(
        buying,
        fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
        ratios(1.3, 3),
        async (pairs, ends, robustness) => {
          const list = listOf(pairs);
          const optimum = await flowOptimum(list, [
            { ends },
            ...eachPeriod(1, HORIZON, robustness + 0.003),
          ]);
          const forecast = { spells: ends.map((duration) => ({ duration })) };
          await expectToBracket(list, { forecast, robustness: robustness + 0.003 }, optimum);
        },
      ),
    );
  });

  it("is never worse than a fixed schedule, with or without a purchase behind it", async () => {
    await fc.assert(
      fc.asyncProperty(
        smallLists(),
        fc.integer({ min: 1, max: 60 }),
        ratios(0, 0.5),
        async (pairs, forecast, lambda) => {
          const list = listOf(pairs);
          const consistency = evaluate(
            list,
            deterministic(list, { forecast, lambda }).plan,
          ).consistency(forecast);
          for (const options of [
            { forecast, consistency },
            { forecast, bought: [{ option: "o0", count: 2 }] },
          ]) {
            const ahead = (options.bought ? 2 * list.options[0].periods : 0) + 1;
            const worstOf = (plan) => evaluate(list, plan).worstBetween(ahead, "forever").ratio;
            const { plan, proof } = await tailoredRandomized(list, options);
            expect(worstOf(plan)).toBeLessThan(worstOf(tailored(list, options).plan) + 1e-9);
            expect(worstOf(plan) / proof.lowerBound).toBeGreaterThan(1 - 1e-9);
            expect(worstOf(plan) / proof.lowerBound).toBeLessThan(1.01 + 1e-9);
          }
        },
      ),
    );
  });
});
