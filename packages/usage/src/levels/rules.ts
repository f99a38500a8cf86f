// The rules that ours is set against. We know them from the vendors' documents and from a paper's
// abstract, so they are our reconstructions. docs/usage.md credits each.
import { levelUsed, type Demand } from "./demand.ts";
import { tidy, type Commitment } from "./score.ts";
import type { Tariff, Term } from "./tariff.ts";

export type Order = Omit<Commitment, "day">;

/** A way to decide. It sees only the days that are over. */
export interface Rule {
  readonly name: string;
  readonly everyDays: number;
  decide(past: Demand, held: number): Order[];
}

export const WEEK = 7;

function upTo(level: number, held: number, term: Term): Order[] {
  return level > held * (1 + 1e-10) ? [{ term, count: tidy(level - held) }] : [];
}

/** The constant level that would have been cheapest over the last days: the one in use just often enough to pay. */
function bestLevel(past: Demand, days: number, term: Term, { dayPrice }: Tariff): number {
  return levelUsed(past.latest(days).toSorted(), term.price / (dayPrice * term.days));
}

export function lookBackRules(tariff: Tariff, term: Term): Rule[] {
  const rule = (name: string, levelOf: (past: Demand) => number): Rule => ({
    name: `${name} (${term.name})`,
    everyDays: WEEK,
    decide: (past, held) => upTo(levelOf(past), held, term),
  });
  const over = (days: number) => (past: Demand) => bestLevel(past, days, term, tariff);
  return [
    ...[7, 30, 60].map((days) => rule(`aws-${days}-days`, over(days))),
    rule("azure", (past) => Math.min(over(30)(past), over(3)(past))),
    rule("google-minimum", (past) =>
      past.latest(30).reduce((least, amount) => Math.min(least, amount)),
    ),
  ];
}

/**
 * Commits a unit once what its level has paid as it went, over the last term, reaches the price. That
 * spending is then counted as covered, so that it justifies one purchase only. Looking once a day, it
 * pays at most twice hindsight for this one term, plus a day's rate for each price.
 */
export function breakEvenRule(tariff: Tariff, term: Term, first: number): Rule {
  /** What each slot since the first day has paid for as it went, and that no purchase has answered. */
  let unanswered: number[] = [];
  let [seenUntil, heldSince] = [first, 0];
  return {
    name: `break-even (${term.name})`,
    everyDays: 1,
    decide(past, held) {
      for (const amount of past.between(seenUntil, past.days)) unanswered.push(amount - heldSince);
      seenUntil = past.days;
      const window = unanswered.slice(-term.days * past.slotsPerDay).filter((amount) => amount > 0);
      const slots = Math.ceil((term.price * past.slotsPerDay) / tariff.dayPrice - 1e-9);
      const count = window.length < slots ? 0 : tidy(Float64Array.from(window).sort().at(-slots)!);
      if (count > 0) unanswered = unanswered.map((amount) => amount - count);
      heldSince = held + count;
      return count > 0 ? [{ term, count }] : [];
    },
  };
}

/** The user's own: so many of each term, renewed as they run out. */
export function fixedRule(orders: readonly Order[], first: number): Rule {
  return {
    name: "fixed",
    everyDays: 1,
    decide: (past) => orders.filter(({ term }) => (past.days - first) % term.days === 0),
  };
}

export function replay(rule: Rule, demand: Demand, first: number): Commitment[] {
  const commitments: Commitment[] = [];
  for (let day = first; day < demand.days; day += rule.everyDays) {
    const held = commitments.reduce(
      (sum, one) => sum + (one.day + one.term.days > day ? one.count : 0),
      0,
    );
    for (const order of rule.decide(demand.before(day), held)) commitments.push({ day, ...order });
  }
  return commitments;
}
