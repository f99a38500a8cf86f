import { checkRequest } from "../check-types.ts";
import { invalid } from "../errors.ts";
import type { Certainty, Forecast } from "../forecast/forecast.ts";
import { possibleEnds } from "../forecast/possible-ends.ts";
import { resolveForecast } from "../forecast/resolve.ts";
import { modelOf, type PriceModel } from "../model.ts";
import type { Duration, PriceList } from "../price-list.ts";
import { isLottery, type Plan } from "../schedule.ts";
import { LotterySpending } from "./lottery-spending.ts";
import { outcomeOf, worstLossBetween, type Loss, type Outcome } from "./outcome.ts";
import { ScheduleSpending } from "./schedule-spending.ts";
import type { Spending } from "./spending.ts";

/** A plan's exact figures on one price list. */
export interface Evaluation {
  /** The worst ratio over all possible ends: the true supremum. `Infinity` if there is none. */
  readonly robustness: number;
  /** The earliest end that has that ratio. */
  readonly worst: Outcome;
  /** The earliest end that loses the most money against hindsight. Null if the loss has no bound. */
  worstLoss(): Loss | null;
  /** The cost and ratio if the need lasts this long. */
  at(duration: Duration): Outcome;
  /** The worst end from `from` to `to`, both included. `to` may be `"forever"`. */
  worstBetween(from: Duration, to: Duration): Outcome;
  /**
   * The ratio if the forecast is right. For a range, the worst ratio inside it. For a guess or a
   * history, the expected cost over the expected cost in hindsight.
   */
  consistency(forecast: Forecast): number;
}

export function spendingOf(model: PriceModel, plan: Plan): Spending {
  return isLottery(plan) ? new LotterySpending(model, plan) : new ScheduleSpending(model, plan);
}

/** Prices any schedule or lottery, whichever policy made it. */
export function evaluate(list: PriceList, plan: Plan, certainty: Certainty = {}): Evaluation {
  checkRequest("certainty", certainty);
  const model = modelOf(list);
  const spending = spendingOf(model, plan);
  const worstBetween = (from: Duration, to: Duration): Outcome => {
    const [first, last] = [model.toPeriods(from), model.toPeriods(to)];
    if (first > last)
      throw invalid("duration", "the range runs backwards", "Put the shorter first");
    return outcomeOf(model, spending, spending.peak(first, last));
  };
  const possible = possibleEnds(model, certainty);
  const worst = worstBetween(possible.from, possible.to);
  return {
    robustness: worst.ratio,
    worst,
    worstLoss: () => worstLossBetween(model, spending, possible.from, possible.to),
    at: (duration) => worstBetween(duration, duration),
    worstBetween,
    consistency: (forecast) =>
      resolveForecast(model, forecast, { possible, elapsed: 0 }).consistency(spending),
  };
}
