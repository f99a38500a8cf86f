import { moneyOf, type DatedPurchase } from "../reports.ts";
import { sumOf, type Demand } from "./demand.ts";
import type { Tariff, Term } from "./tariff.ts";

/** So many of one term, bought as a day begins. */
export interface Commitment {
  readonly day: number;
  readonly term: Term;
  readonly count: number;
}

/** The share of a term's price that falls within the record, for one that starts `left` days before its end. */
export function shareWithin({ days }: Term, left: number): number {
  return days === Infinity ? 1 : Math.min(1, left / days);
}

/** What the days from `first` on cost with these commitments, in the two ways of counting. */
export function score(
  tariff: Tariff,
  demand: Demand,
  first: number,
  commitments: readonly Commitment[],
) {
  const changes = new Float64Array(demand.days + 1);
  let [total, amortized, covered, uncovered] = [0, 0, 0, 0];
  for (const { day, term, count } of commitments) {
    changes[day]! += count;
    changes[Math.min(demand.days, day + term.days)]! -= count;
    total += count * term.price;
    amortized += count * term.price * shareWithin(term, demand.days - day);
  }
  for (let day = first; day < demand.days; day++) {
    covered += changes[day]!;
    uncovered += sumOf(demand.between(day, day + 1), (amount) => Math.max(0, amount - covered));
  }
  const asYouGo = (uncovered * tariff.dayPrice) / demand.slotsPerDay;
  return { total: moneyOf(total + asYouGo), amortized: moneyOf(amortized + asYouGo) };
}

/** Sums of fractional amounts carry noise in their last digits. */
export function tidy(count: number): number {
  return Number(count.toPrecision(11));
}

export function dated(demand: Demand, commitments: readonly Commitment[]): DatedPurchase[] {
  return commitments.map(({ day, term, count }) => ({
    date: demand.dateOf(day),
    option: term.name,
    count,
  }));
}
