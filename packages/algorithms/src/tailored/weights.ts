import {
  expectedTotals,
  type End,
  type Run,
  type ScheduleSpending,
} from "@skirental/core/internal";
import type { Situation } from "./situation.ts";

/** Weights on the period in which the need ends: a history, or a row of the lottery's LP. */
export type Weights =
  /** Equal weights on a stretch of periods. */
  { readonly from: number; readonly to: number } | { readonly ends: readonly End[] };

/** Σ of a progression's payments so far, over the periods from 1 to `period`. */
function areaUnder(
  start: number,
  gap: number,
  count: number,
  price: number,
  period: number,
): number {
  if (period <= start) return 0;
  const paid = Math.min(count, Math.ceil((period - start) / gap));
  return price * (paid > 1 ? paid * (period - start - (gap * (paid - 1)) / 2) : period - start);
}

function spendingArea({ timeline: { runs, cycle } }: ScheduleSpending, period: number): number {
  const ofRun = ({ start, offer, count }: Run) =>
    areaUnder(start, offer.periods, count, offer.price, period);
  let area = 0;
  for (const run of runs) area += ofRun(run);
  for (const { start, offer, count } of cycle?.runs ?? []) {
    for (let k = 0; k < count; k++) {
      area += areaUnder(start + k * offer.periods, cycle!.periods, Infinity, offer.price, period);
    }
  }
  return area;
}

/** The weighted sum of one schedule's spending. */
export function weightedSpending(
  { model }: Situation,
  weights: Weights,
  spending: ScheduleSpending,
): number {
  if ("ends" in weights) return expectedTotals(model, spending, weights).cost;
  const { from, to } = weights;
  return from === to
    ? spending.at(from)
    : spendingArea(spending, to) - spendingArea(spending, from - 1);
}

export function weightedOptimum({ model: { staircase } }: Situation, weights: Weights): number {
  let sum = 0;
  if ("ends" in weights)
    for (const end of weights.ends) sum += end.probability * staircase.opt(end.periods);
  else for (let period = weights.from; period <= weights.to; period++) sum += staircase.opt(period);
  return sum;
}

/** Entry n is the total weight on the periods after n: what a purchase made then counts for. */
export function weightAfter(
  terms: readonly { weights: Weights; factor: number }[],
  last: number,
): Float64Array {
  const weight = new Float64Array(last);
  for (const { weights, factor } of terms) {
    if ("from" in weights) for (let n = weights.from - 1; n < weights.to; n++) weight[n]! += factor;
    else {
      for (const { periods, probability } of weights.ends) {
        if (periods > 0) weight[Math.min(periods, last) - 1]! += factor * probability;
      }
    }
  }
  for (let covered = last - 2; covered >= 0; covered--) weight[covered]! += weight[covered + 1]!;
  return weight;
}
