// Zhang, Poon and Xu; Anand, Ge, Kumar and Panigrahi: 4-competitive, without a forecast.
// Written from the published guarantee, not from the authors' text.
import type { Schedule } from "@skirental/core";
import type { Advice } from "../policy.ts";

export const DOUBLING = { guarantee: { consistency: 4, robustness: 4 }, parameters: {} };

/** On the first uncovered period t, append B(2·opt(t)). */
export function doubling(): Advice<Schedule> {
  return { plan: { steps: [], after: { optimumTimes: 2 } }, ...DOUBLING };
}
