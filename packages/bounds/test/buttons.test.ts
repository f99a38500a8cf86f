import { createProgram } from "@skirental/lp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ratios, reference } from "../../../test/support/lists.ts";
import {
  checkCertificate,
  frontierPoint,
  paperSolutionOfD2,
  scaleToD1,
  solveButtons,
} from "../src/index.ts";
import { fillPrintedLp } from "../../../test/support/printed-lp.js";

const paperCertificate = (problem) => scaleToD1(problem, paperSolutionOfD2(problem));

describe("the button LP", () => {
  it.each([
    ...reference.buttonLp,
    { buttons: 200, lambda: 0.1, value: 6.09338963 },
    { buttons: 200, lambda: 0.3, value: 3.14427952 },
    { buttons: 1000, lambda: 0.1, value: 6.33461035 },
    { buttons: 1000, lambda: 0.3, value: 3.23825254 },
  ])("has the reference optimum at J = $buttons, λ = $lambda", async ({ value, ...problem }) => {
    const solution = await solveButtons(problem);
    expect(solution.value).toBeCloseTo(value, 7);
    expect(checkCertificate(problem, solution.certificate).value).toBeCloseTo(value, 7);
    expect(checkCertificate(problem, paperCertificate(problem)).value).toBeLessThanOrEqual(
      value + 1e-8,
    );
    expect(value).toBeLessThan(frontierPoint({ consistency: 1 + problem.lambda }).robustness);
  });

  it("equals the LP as printed, on any monotone prices, and its sequences attain that", async () => {
    const monotone = fc
      .array(ratios(0.1, 60), { minLength: 1, maxLength: 16, size: "max" })
      .map((prices) => prices.toSorted((a, b) => a - b));
    await fc.assert(
      fc.asyncProperty(monotone, ratios(0, 1.5), async (buttons, lambda) => {
        const printed = await createProgram();
        fillPrintedLp(printed, buttons, lambda);
        const { objective } = printed.solve();
        printed.dispose();
        const { value, sequences, certificate } = await solveButtons({ buttons, lambda });
        expect(value).toBeCloseTo(objective, 6);
        expect(checkCertificate({ buttons, lambda }, certificate).value).toBeCloseTo(objective, 6);

        const costUntil = (target) =>
          sequences.reduce((sum, { probability, buttons: pressed }) => {
            const paid = pressed.slice(0, pressed.findIndex((button) => button >= target) + 1);
            return (
              sum + probability * paid.reduce((total, button) => total + buttons[button - 1], 0)
            );
          }, 0);
        expect(sequences.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 8);
        expect(Math.max(...buttons.map((price, at) => costUntil(at + 1) / price))).toBeCloseTo(
          value,
          6,
        );
        expect(costUntil(buttons.length) / buttons.at(-1)).toBeLessThan(1 + lambda + 1e-7);
      }),
    );
  });

  it("refuses prices that fall", async () => {
    await expect(solveButtons({ buttons: [1, 3, 2], lambda: 0.1 })).rejects.toThrow(/buttons\[2\]/);
  });
});

describe("the paper's certificate", () => {
  it.each([0.1, 0.3])("tends to (1 + λ)²/2λ for λ = %d", (lambda) => {
    const shortfalls = [20, 200, 2000].map((buttons) => {
      const { value } = checkCertificate(
        { buttons, lambda },
        paperCertificate({ buttons, lambda }),
      );
      return 1 - value / ((1 + lambda) ** 2 / (2 * lambda));
    });
    expect(shortfalls).toEqual(shortfalls.toSorted((a, b) => b - a));
    expect(shortfalls[2]).toBeGreaterThan(0);
    expect(shortfalls[2]).toBeLessThan(0.004);
  });

  it("is rejected with any one entry spoiled by the least amount", () => {
    const problem = { buttons: 12, lambda: 0.25 };
    const good = paperCertificate(problem);
    expect(checkCertificate(problem, good).valid).toBe(true);
    const spoiled = [
      { ...good, w: good.w + 1n },
      { ...good, vHat: good.vHat - 1n },
      paperSolutionOfD2(problem),
      ...["u", "v"].flatMap((key) =>
        good[key].map((entry, at) => ({ ...good, [key]: good[key].with(at, entry - 1n) })),
      ),
    ];
    for (const certificate of spoiled)
      expect(checkCertificate(problem, certificate).valid).toBe(false);
  });
});
