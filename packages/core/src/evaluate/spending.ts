/** A ratio to hindsight, and the period that has it. `Infinity` if it is only approached. */
export interface Peak {
  readonly ratio: number;
  readonly period: number;
}

/** What a plan spends, as a function of the period in which the need ends. In coins. */
export interface Spending {
  at(period: number): number;
  /** The same as money: exact for a schedule. */
  moneyAt(period: number): string;
  /** The supremum of the ratio over `from` ≤ T ≤ `to`, at the earliest T that has it. */
  peak(from: number, to: number): Peak;
}

export function higher(a: Peak, b: Peak): Peak {
  return b.ratio > a.ratio || (b.ratio === a.ratio && b.period < a.period) ? b : a;
}
