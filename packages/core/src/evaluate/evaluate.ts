import { invalid } from "../errors.ts";
import { resolveForecast, type Belief, type Forecast } from "../forecast.ts";
import { modelOf, type PriceModel } from "../model.ts";
import type { Duration, PriceList } from "../price-list.ts";
import { isLottery, type Plan } from "../schedule.ts";
import { LotterySpending } from "./lottery-spending.ts";
import { ScheduleSpending } from "./schedule-spending.ts";
import type { Peak, Spending } from "./spending.ts";

/** How things stand if the need ends at one time. For a lottery, cost and ratio are averages. */
export interface Outcome {
  /** `Infinity` for a need that never ends, or a ratio that is only approached. */
  readonly periods: number;
  /** Null where it grows without bound. */
  readonly cost: string | null;
  /** The cheapest cover in hindsight; null where it grows without bound. */
  readonly optimum: string | null;
  readonly ratio: number;
}

/** A plan's exact figures on one price list. */
export interface Evaluation {
  /** The worst ratio over all time: the true supremum. `Infinity` if there is none. */
  readonly robustness: number;
  /** The earliest end that has that ratio. */
  readonly worst: Outcome;
  /** The cost and ratio if the need lasts this long. */
  at(duration: Duration): Outcome;
  /** The worst end from `from` to `to`, both included. `to` may be `"forever"`. */
  worstBetween(from: Duration, to: Duration): Outcome;
  /**
   * The ratio if the forecast is right. For a range, the worst ratio inside it. For a history, the
   * expected cost over the expected cost in hindsight.
   */
  consistency(forecast: Forecast): number;
}

export function spendingOf(model: PriceModel, plan: Plan): Spending {
  return isLottery(plan) ? new LotterySpending(model, plan) : new ScheduleSpending(model, plan);
}

/** Expected spending and expected opt under a history, in coins. */
export function expectedTotals(
  model: PriceModel,
  spending: Spending,
  { ends = [] }: Pick<Belief, "ends">,
) {
  const totals = { cost: 0, optimum: 0 };
  // Longest first, so that a lottery looks ahead once.
  for (const { periods, probability } of ends.toReversed()) {
    totals.cost += probability * spending.at(periods);
    totals.optimum += probability * model.staircase.opt(periods);
  }
  return totals;
}

export function consistencyOf(model: PriceModel, spending: Spending, belief: Belief): number {
  if (!belief.ends) return spending.peak(belief.from, belief.to).ratio;
  const { cost, optimum } = expectedTotals(model, spending, belief);
  return cost / optimum;
}

export function outcomeOf(model: PriceModel, spending: Spending, { period, ratio }: Peak): Outcome {
  const isEndless = period === Infinity;
  const cover =
    isEndless && !model.canBuy
      ? undefined
      : model.staircase.cheapestExactly(isEndless ? null : BigInt(period));
  return {
    periods: period,
    cost: isEndless && spending.at(period) === Infinity ? null : spending.moneyAt(period),
    optimum: cover ? model.money(cover.coins) : null,
    ratio,
  };
}

/** Prices any schedule or lottery, whichever policy made it. */
export function evaluate(list: PriceList, plan: Plan): Evaluation {
  const model = modelOf(list);
  const spending = spendingOf(model, plan);
  const worstBetween = (from: Duration, to: Duration): Outcome => {
    const [first, last] = [model.toPeriods(from), model.toPeriods(to)];
    if (first > last)
      throw invalid("duration", "the range runs backwards", "Put the shorter first");
    return outcomeOf(model, spending, spending.peak(first, last));
  };
  const worst = worstBetween(1, Infinity);
  return {
    robustness: worst.ratio,
    worst,
    at: (duration) => worstBetween(duration, duration),
    worstBetween,
    consistency: (forecast) => consistencyOf(model, spending, resolveForecast(model, forecast)),
  };
}
