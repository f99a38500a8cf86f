import type { PriceList, Schedule } from "@skirental/core";
import { mergeSteps } from "@skirental/core/internal";
import { invalid, ROUNDING_SLACK } from "@skirental/core/support";
import { Anchor } from "../anchor.ts";
import type { PolicyOptions } from "../policy.ts";

/** The classical problem: one rental, whose term is the period, and one purchase. */
export function rentOrBuy(list: PriceList, options: PolicyOptions) {
  const { model, periods } = new Anchor(list, options);
  const rent = model.offers.find((offer) => offer.periods < Infinity);
  const { buy } = model.staircase;
  if (!rent || !buy || model.offers.length !== 2) {
    throw invalid(
      "policy",
      "it is for rent-or-buy lists, which have exactly one rental and one option that lasts forever",
      "Use tailored, which takes any list",
    );
  }
  const rents = buy.price / rent.price;
  return {
    /** The literature's b: the price of buying, in rents. */
    rents,
    expectsToBuy: periods >= rents,
    buyingOn: (day: number): Schedule => ({
      steps: mergeSteps([
        { option: rent.name, count: day - 1 },
        { option: buy.name, count: 1 },
      ]),
    }),
  };
}

/** The ceiling of a product that may be a rounding error above a whole number. */
export function wholeDays(days: number): number {
  return Math.ceil(days * (1 - ROUNDING_SLACK));
}
