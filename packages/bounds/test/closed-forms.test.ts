import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ratios, refusalOf } from "../../../test/support/lists.ts";
import * as bounds from "../src/index.ts";
import { frontierBids } from "../src/internal.ts";

describe("the paper's closed forms", () => {
  it("match values computed separately", () => {
    const close = (value) => expect.closeTo(value, 9);
    expect(bounds.randomizedGuarantee({ delta: 3, s: 1.5 })).toEqual({
      consistency: close(1.1751756208),
      robustness: close(6.3276757193),
    });
    expect(bounds.randomizedGuarantee({ delta: 4, s: 0.5 })).toEqual({
      consistency: close(1.5820212807),
      robustness: close(3.5001550997),
    });
    expect(bounds.LAMBDA_STAR).toBeCloseTo(0.0861267796, 9);
  });

  it.each([
    [1.1, 12.1, 8.2356, 6.428056, 6.05],
    [1.25, 6.25, 4.5181, 3.571035, 3.125],
    [1.5, 4.5, 3.3917, 2.822083, Math.E],
  ])("give the table's row for consistency %d", (consistency, fixed, random, tight, floor) => {
    expect(
      bounds.deterministicGuarantee(bounds.deterministicLambda({ consistency })).robustness,
    ).toBeCloseTo(fixed, 9);
    expect(bounds.deterministicLowerBound(consistency)).toBeCloseTo(fixed, 9);
    expect(
      bounds.randomizedGuarantee(bounds.randomizedParameters({ consistency })).robustness,
    ).toBeCloseTo(random, 4);
    expect(bounds.frontierPoint({ consistency }).robustness).toBeCloseTo(tight, 6);
    expect(bounds.randomizedLowerBound(consistency)).toBeCloseTo(floor, 9);
  });

  it("keep Theorem 4 within e/2 of Theorem 5", () => {
    for (const lambda of [0.001, 0.03, 0.086]) {
      const { consistency, robustness } = bounds.randomizedGuarantee(
        bounds.randomizedParametersForLambda(lambda),
      );
      expect(consistency).toBeCloseTo(1 + lambda, 12);
      expect(robustness / bounds.randomizedLowerBound(consistency)).toBeCloseTo(Math.E / 2, 9);
    }
    expect(() => bounds.randomizedParametersForLambda(0.09)).toThrow(/λ\*/);
  });

  it("stop falling where forecasts no longer help", () => {
    expect(bounds.deterministicLowerBound(3)).toBe(4);
    expect(bounds.randomizedLowerBound(10)).toBe(Math.E);
  });

  it("choose δ and s that no other pair beats, under either cap", () => {
    fc.assert(
      fc.property(ratios(2.72, 12), ratios(0, 4), (delta, s) => {
        const { consistency, robustness } = bounds.randomizedGuarantee({ delta, s });
        for (const cap of [{ consistency }, { robustness }]) {
          const best = bounds.randomizedGuarantee(bounds.randomizedParameters(cap));
          expect(best.consistency).toBeLessThanOrEqual(consistency + 1e-9);
          expect(best.robustness).toBeLessThanOrEqual(robustness * (1 + 1e-9));
        }
      }),
    );
  });

  it("refuse a cap with the nearest that can be met", () => {
    expect(refusalOf(() => bounds.deterministicLambda({ robustness: 3 }))).toMatchObject({
      code: "infeasible",
      nearest: 4,
    });
    expect(refusalOf(() => bounds.frontierPoint({ robustness: 2 })).nearest).toBe(Math.E);
    expect(() => bounds.deterministicGuarantee(NaN)).toThrow(/out of range/);
  });
});

describe("the frontier", () => {
  it("lies between the paper's policy and the paper's lower bound", () => {
    fc.assert(
      fc.property(ratios(1.01, 3), (consistency) => {
        const { robustness } = bounds.frontierPoint({ consistency });
        expect(robustness).toBeGreaterThanOrEqual(bounds.randomizedLowerBound(consistency) - 1e-12);
        expect(robustness).toBeLessThanOrEqual(
          bounds.randomizedGuarantee(bounds.randomizedParameters({ consistency })).robustness +
            1e-12,
        );
        expect(
          bounds.frontierPoint({ robustness: Math.max(Math.E, robustness) }).consistency,
        ).toBeLessThan(consistency + 1e-3);
      }),
    );
  });

  it.each([1.1, 1.25, 1.5, 1.8])(
    "has the bids that iterating from zero reaches, at %d",
    (consistency) => {
      const point = bounds.frontierPoint({ consistency });
      const [cells, depth] = [200, 40];
      const position = (cell) => (cell + 0.5) / cells - depth;
      const bids = Array.from({ length: cells * (depth + 1) }, (_, cell) =>
        position(cell) > 0 ? Math.max(1, point.xi * Math.exp(point.s * (position(cell) - 1))) : 0,
      );
      for (let round = 0; round < 1500; round++) {
        let area = 0;
        const areas = bids.map((bid) => (area += bid / cells) - bid / cells / 2);
        for (let cell = 0; cell < cells * depth; cell++)
          bids[cell] = areas[cell + cells] / point.robustness;
      }
      expect(bids.reduce((sum, bid) => sum + bid / cells, 0)).toBeCloseTo(consistency, 3);
      const { at, positionOf } = frontierBids(point);
      for (const cell of [37.2, 38.5, 39.1, 39.9].map((x) => Math.round(x * cells))) {
        expect(at(position(cell))).toBeCloseTo(bids[cell], 3);
        expect(positionOf(at(position(cell)))).toBeCloseTo(position(cell), 9);
      }
    },
  );
});

it("draws the paper's figures with no policy below its lower bound, and no δ, s below the boundary", () => {
  const { curves, region, boundary } = bounds.paperFigures();
  const floors = {
    deterministic: bounds.deterministicLowerBound,
    randomized: bounds.randomizedLowerBound,
  };
  for (const { figure, points } of curves.filter(({ name }) => name !== "competitive-limit")) {
    expect(
      points.filter((point) => point.robustness < floors[figure](point.consistency) * (1 - 1e-9)),
    ).toEqual([]);
  }
  const beats = (a, b) => a.consistency <= b.consistency && a.robustness < b.robustness - 1e-9;
  expect(region.filter((point) => boundary.some((edge) => beats(point, edge)))).toEqual([]);
});
