// The rules that ours is set against. Each is asked at an uncovered visit, and looks at no later one.
import { DAY } from "../dates.ts";
import type { Fare } from "./fares.ts";
import { dayOf, firstFrom, type VisitLog } from "./log.ts";

const CALCULATOR_DAYS = 30;
const TIE = 1e-9;

/** What the usual calculator does: the best price per visit, at the pace of the last 30 days. */
export function calculator(log: VisitLog, fares: readonly Fare[]): (at: number) => Fare {
  return (at) => {
    const from = firstFrom(log, (dayOf(log.times[at]!) + 1 - CALCULATOR_DAYS) * DAY);
    const days = new Set(log.times.slice(from, at + 1).map(dayOf)).size;
    const perDay = log.counts.slice(from, at + 1).reduce((sum, count) => sum + count) / days;
    const costOfDay = ({ price, lasts }: Fare) =>
      // A calculator has no end to spread a purchase over, so it never buys for good.
      lasts === Infinity
        ? Infinity
        : lasts < DAY
          ? price * perDay
          : price / (1 + ((lasts / DAY - 1) * days) / CALCULATOR_DAYS);
    return fares.reduce((best, fare) => (costOfDay(fare) < costOfDay(best) ? fare : best));
  };
}

/**
 * The primal-dual form of Meyerson's rule for parking permits. Each uncovered visit is given a value,
 * as high as it can be before the values within some fare's last term add up to its price. That fare
 * is bought, the longest on a tie. No stretch is valued above the price that would cover it, so all
 * values add up to at most hindsight; and each is spent once by each fare, which gives the ratio K.
 */
export function primalDual(log: VisitLog, fares: readonly Fare[]): (at: number) => Fare {
  /** Entry n is the sum of the values of the first n visits. */
  const sums = [0];
  return (at) => {
    while (sums.length <= at) sums.push(sums.at(-1)!);
    const slackOf = ({ price, lasts }: Fare) =>
      lasts === 0
        ? price * log.counts[at]!
        : price - (sums[at]! - sums[firstFrom(log, log.times[at]! - lasts + 1)]!);
    const slacks = fares.map(slackOf);
    const least = Math.min(...slacks);
    sums.push(sums[at]! + Math.max(0, least));
    return fares.findLast(({ price }, place) => slacks[place]! <= least + TIE * price)!;
  };
}
