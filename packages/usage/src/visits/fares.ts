import type { PriceList } from "@skirental/core";
import { modelOf } from "@skirental/core/internal";
import { isoOf, overLimit, quote } from "@skirental/core/support";
import { DAY } from "../dates.ts";
import { moneyOf, type DatedPurchase } from "../reports.ts";
import { endOf, firstFrom, type VisitLog } from "./log.ts";

/** A way to pay for a visit. */
export interface Fare {
  readonly name: string;
  /** For a pass, its price. Otherwise, the price of one use. */
  readonly price: number;
  /** In milliseconds; 0 for a fare that is paid for each use. */
  readonly lasts: number;
  /** How many uses are sold together. */
  readonly uses: number;
}

const MOST_FARES = 50;

/** The fares worth having, by rising length, with what has to be said about them. */
export function faresOf(list: PriceList, hasClock: boolean): { fares: Fare[]; notes: string[] } {
  modelOf(list);
  const passes = list.options.map(({ name, cost, periods }) => ({
    name,
    price: Number(cost),
    lasts: Math.round(1000 * periods * list.periodSeconds),
    uses: 1,
  }));
  const short = hasClock ? [] : passes.filter(({ lasts }) => lasts < DAY);
  const all = [
    ...list.useOptions.map(({ name, cost, uses }) => ({
      name,
      price: Number(cost) / uses,
      lasts: 0,
      uses,
    })),
    ...passes.map((pass) => (short.includes(pass) ? { ...pass, lasts: 0 } : pass)),
  ].sort((a, b) => a.lasts - b.lasts || a.price - b.price || a.uses - b.uses);
  if (all.length > MOST_FARES) {
    throw overLimit(
      "price list",
      `it has more than the limit of ${MOST_FARES} options for visits`,
      "Keep those that you would consider",
    );
  }
  const fares = all.filter(
    (fare, at) =>
      all[at - 1]?.lasts !== fare.lasts &&
      !all.some(({ lasts, price }) => lasts > fare.lasts && price <= fare.price),
  );
  const card = fares.find(({ uses }) => uses > 1);
  const notes = [
    card &&
      `${quote(card.name)} counts at ${moneyOf(Number(card.price.toPrecision(4)))} a use, as if every card were used up.`,
    short.length > 0 &&
      `Without times of day, ${short.map(({ name }) => quote(name)).join(", ")} counts as covering one visit.`,
  ];
  return { fares, notes: [...list.notes, ...notes.filter((note) => typeof note === "string")] };
}

/** A fare paid at one visit of a log. */
export interface Payment {
  readonly at: number;
  readonly fare: Fare;
}

/** The first visit that is still uncovered after this payment. */
export function nextUncovered(log: VisitLog, { at, fare }: Payment): number {
  return fare.lasts === 0 ? at + 1 : firstFrom(log, log.times[at]! + fare.lasts, at + 1);
}

/** With `isAmortized`, a pass that runs past the log's last day is paid pro rata. */
export function costOf(log: VisitLog, { at, fare }: Payment, isAmortized = false): number {
  if (fare.lasts === 0) return fare.price * log.counts[at]!;
  const isCut = isAmortized && fare.lasts < Infinity && fare.lasts > DAY;
  return fare.price * (isCut ? Math.min(1, (endOf(log) - log.times[at]!) / fare.lasts) : 1);
}

export function totalOf(log: VisitLog, payments: readonly Payment[], isAmortized = false): number {
  return payments.reduce((sum, payment) => sum + costOf(log, payment, isAmortized), 0);
}

export function datedPayments(log: VisitLog, payments: readonly Payment[]): DatedPurchase[] {
  return payments.map(({ at, fare }) => ({
    date: isoOf(log.times[at]!),
    option: fare.name,
    count: fare.lasts === 0 ? log.counts[at]! / fare.uses : 1,
  }));
}

/** Asks `decide` at each uncovered visit, from the first. */
export function payEach(log: VisitLog, decide: (at: number) => Fare): Payment[] {
  const payments: Payment[] = [];
  for (let at = 0; at < log.times.length; at = nextUncovered(log, payments.at(-1)!)) {
    payments.push({ at, fare: decide(at) });
  }
  return payments;
}

/**
 * The cheapest payments for visits that are known. A pass is never better for starting before the
 * first visit that it covers, so one pass backward over the visits is exact.
 */
export function cheapestPayments(
  log: VisitLog,
  fares: readonly Fare[],
  isAmortized: boolean,
): Payment[] {
  const least = new Float64Array(log.times.length + 1);
  const choices: Fare[] = new Array(log.times.length);
  for (let at = log.times.length - 1; at >= 0; at--) {
    least[at] = Infinity;
    for (const fare of fares) {
      const cost =
        costOf(log, { at, fare }, isAmortized) + least[nextUncovered(log, { at, fare })]!;
      if (cost < least[at]! * (1 - 1e-12)) [least[at], choices[at]] = [cost, fare];
    }
  }
  return payEach(log, (at) => choices[at]!);
}
