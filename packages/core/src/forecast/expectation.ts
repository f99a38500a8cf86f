import type { Spending } from "../evaluate/spending.ts";
import { firstIndex } from "../integers.ts";
import type { PriceModel } from "../model.ts";
import type { Distribution, Priced } from "./belief.ts";

// Chances are sums of floats, so one that is meant to be a half may fall a hair to either side.
export const CHANCE_SLACK = 1e-9;

export function priceOnAverage(chances: Distribution, spending: Spending): Priced {
  const [cost, { hindsight }] = [chances.comparableCost(spending), chances];
  return {
    cost: chances.money(cost),
    optimum: chances.money(hindsight),
    ratio: cost / hindsight,
  };
}

/** The first period by which the need has ended with this chance. */
export function endByChance(chances: Distribution, chance: number): number {
  const hasEnded = (period: number) => 1 - chances.survival(period) >= chance - CHANCE_SLACK;
  return firstIndex(1, chances.lastEnd, hasEnded);
}

/**
 * The mean of opt. Each rise of the staircase is paid with the chance that the need gets past it.
 * Once the staircase repeats, one round of its rises stands for all later rounds.
 */
export function expectedOptimum({ staircase }: PriceModel, chances: Distribution): number {
  const { best, buy } = staircase;
  const risesBetween = (from: number, to: number, rounds: number) => {
    let [sum, cost] = [0, from > 0 ? staircase.opt(from) : 0];
    for (let covered = from; covered < Math.min(to, chances.lastEnd);) {
      const next = staircase.opt(covered + 1);
      sum += (next - cost) * chances.expectedCount(covered, best.periods, rounds);
      [cost, covered] = [next, Math.max(covered + 1, staircase.reach(next))];
    }
    return sum;
  };
  // Finding where the staircase repeats can take longer than walking a short stretch of it.
  if (chances.lastEnd <= 4 * best.periods) return risesBetween(0, Infinity, 1);
  const start = staircase.repeatsAfter + 1;
  const rounds = buy ? Math.floor((buy.price - staircase.opt(start)) / best.price) : Infinity;
  return (
    risesBetween(0, start, 1) +
    risesBetween(start, start + best.periods, rounds) +
    risesBetween(start + rounds * best.periods, Infinity, 1)
  );
}
