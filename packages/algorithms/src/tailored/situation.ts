import type { PriceList, Schedule, Step } from "@skirental/core";
import {
  checkNumber,
  grouped,
  invalid,
  LIMITS,
  mergeSteps,
  modelOf,
  overLimit,
  resolveForecast,
  type Belief,
  type Offer,
  type PriceModel,
} from "@skirental/core/internal";
import type { PolicyOptions } from "../policy.ts";

/** Where a tailored search starts: the list, the forecast, and what has been bought. */
export interface Situation {
  readonly model: PriceModel;
  readonly belief: Belief | undefined;
  readonly bought: readonly Step[];
  /** Periods covered and coins spent by `bought`. */
  readonly covered: number;
  readonly spent: number;
  /** The rentals worth having, by rising term. */
  readonly rentals: readonly Offer[];
  /**
   * Once this much is covered, the forecast is behind and the staircase only repeats. Where the list
   * can buy, nothing is gained by renting on from here.
   */
  readonly settled: number;
}

function tally(model: PriceModel, bought: readonly Step[]) {
  const totals = { covered: 0, spent: 0 };
  for (const { option, count: given } of bought) {
    const offer = model.offerNamed(option, "bought");
    const count = checkNumber(
      "bought",
      given,
      "a whole count of 1 or more",
      (n) => Number.isSafeInteger(n) && n > 0,
    );
    if (totals.covered === Infinity || (offer.periods === Infinity && count > 1)) {
      throw invalid("bought", "it goes on after an option that lasts forever", "End it there");
    }
    totals.covered += count * offer.periods;
    totals.spent += count * offer.price;
  }
  return totals;
}

export function situationFrom(
  model: PriceModel,
  belief: Belief | undefined,
  bought: readonly Step[],
): Situation {
  const { staircase } = model;
  const { covered, spent } = tally(model, bought);
  const rentals = staircase.usefulOffers().filter(({ periods }) => periods < Infinity);
  const forecastEnd = belief?.ends?.at(-1)?.periods ?? belief?.to ?? 0;
  const now = covered === Infinity ? 0 : covered;
  let settled;
  if (staircase.buy) {
    const breakEven = staircase.reach(staircase.buy.price * (1 - Number.EPSILON)) + 1;
    // Renting from the break-even point to a forecast beyond this costs more than buying does.
    const outOfReach = Math.max(now, breakEven) + breakEven + (rentals.at(-1)?.periods ?? 0);
    const isOutOfReach = forecastEnd > outOfReach && !belief?.ends;
    settled = Math.max(now, breakEven, isOutOfReach ? 0 : forecastEnd);
  } else
    settled = Math.max(now, forecastEnd, forecastEnd > LIMITS.horizon ? 0 : staircase.repeatsAfter);
  if (Math.max(settled, rentals.at(-1)?.periods ?? 0) > LIMITS.horizon) {
    throw overLimit(
      "forecast",
      `a tailored plan would look further ahead than the limit of ${grouped(LIMITS.horizon)} periods of ${model.period}`,
      "Use the deterministic policy, a shorter forecast, or coarser terms in the list",
    );
  }
  return { model, belief, bought, covered, spent, rentals, settled };
}

export function situationOf(list: PriceList, { forecast, bought = [] }: PolicyOptions): Situation {
  const belief = forecast === undefined ? undefined : resolveForecast(list, forecast);
  return situationFrom(modelOf(list), belief, bought);
}

/** The last step of most plans: buy, or else the best rate for ever. */
export function finalStep({ model: { staircase } }: Situation): Step {
  const { buy, best } = staircase;
  return buy ? { option: buy.name, count: 1 } : { option: best.name, count: "forever" };
}

/** What has been bought, then `steps`. */
export function continued(situation: Situation, steps: readonly Step[]): Schedule {
  return { steps: mergeSteps([...situation.bought, ...steps]) };
}
