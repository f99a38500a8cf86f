import type { PriceModel } from "./model.ts";
import type { Offer } from "./staircase/offer.ts";
import { Staircase } from "./staircase/staircase.ts";

/** The shortest need for which the cheapest cover by shorter terms costs at least an option's price. */
export interface BreakEven {
  readonly offer: Offer;
  /** `Infinity` if shorter terms stay cheaper for as long as the option lasts. */
  readonly periods: number;
  /** The longest need that shorter terms cover for less. */
  readonly cheaperUntil: number;
}

// An option that a longer and cheaper one beats needs a staircase of its own. It is never worth
// buying, so on a longer list than this it is simply said not to break even.
const MOST_OPTIONS_COMPARED = 200;

/** For each option that has a shorter term worth buying, in the list's order. */
export function breakEvens(model: PriceModel): BreakEven[] {
  const { offers, staircase, stride } = model;
  const useful = staircase.usefulOffers();
  const breakEvenOn = (shorter: Staircase | undefined, offer: Offer): BreakEven => {
    const cheaperUntil = Number(shorter?.longestExactly(offer.coins - 1n).periods ?? Infinity);
    // Time is counted in the terms worth buying, so that a useless option changes no figure.
    const next = Math.min(offer.periods, (Math.floor(cheaperUntil / stride) + 1) * stride);
    return { offer, periods: cheaperUntil < offer.periods ? next : Infinity, cheaperUntil };
  };
  return offers
    .filter(({ periods }) => periods > useful[0]!.periods)
    .map((offer) => {
      // Otherwise every cover that costs less than this option is made of shorter terms already.
      const isBeaten =
        (useful.find(({ periods }) => periods >= offer.periods)?.coins ?? offer.coins) <
        offer.coins;
      if (!isBeaten) return breakEvenOn(staircase, offer);
      const shorter = () => new Staircase(offers.filter(({ periods }) => periods < offer.periods));
      return breakEvenOn(offers.length > MOST_OPTIONS_COMPARED ? undefined : shorter(), offer);
    });
}
