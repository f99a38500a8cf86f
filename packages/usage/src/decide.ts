// The reduction that visits and usage share. Each rewrites the price list as it looks from where it
// stands, and then does what the cheapest plan for an unbroken need on that list does first.
import { cheapest } from "@skirental/algorithms";
import { cheapestSchedule } from "@skirental/algorithms/internal";
import { createPriceList, SkirentalError, type PriceList, type Schedule } from "@skirental/core";
import {
  circumstancesOf,
  endByChance,
  modelOf,
  resolveForecast,
  type Distribution,
} from "@skirental/core/internal";
import { checkNumber, SECOND } from "@skirental/core/support";
import type { GuessedDays, Outlook } from "./reports.ts";

/** An option of the rewritten list. */
export interface Reduced {
  readonly name: string;
  readonly price: number;
  /** Whole seconds, or `Infinity`. */
  readonly seconds: number;
}

const DAY_SECONDS = 86_400;
const LEAST_DEFAULT_DAYS = 30;
const PRICE_DIGITS = 6;

export function reducedList(options: readonly Reduced[], { month }: PriceList): PriceList {
  return createPriceList({
    month,
    options: options.map(({ name, price, seconds }) => ({
      name,
      cost: price.toPrecision(PRICE_DIGITS),
      duration: seconds < Infinity ? `${seconds} seconds` : "forever",
    })),
  });
}

/** Without a forecast, a thing is taken to go on about as long again as it has so far. */
export function withForecast(outlook: Outlook, daysSoFar: number): Outlook {
  const { forecast, atLeast, atMost, robustness } = outlook;
  return {
    forecast: forecast ?? `about ${Math.max(LEAST_DEFAULT_DAYS, Math.round(daysSoFar))} days`,
    atLeast,
    atMost,
    robustness,
  };
}

/** A replay decides thousands of times. Spans within 3% of each other share their decisions. */
export function roundedSpan(days: number): number {
  return 1.03 ** Math.round(Math.log(Math.max(1, days)) / Math.log(1.03));
}

export function chancesOn(list: PriceList, outlook: Outlook): Distribution {
  return resolveForecast(
    list,
    outlook.forecast!,
    circumstancesOf(modelOf(list), outlook),
  ).asDistribution();
}

/** Faults in the forecast are raised at once, and not only if some level comes to need it. */
export function checkOutlook(list: PriceList, outlook: Outlook): void {
  dailyChances(list, withForecast(outlook, 0));
  if (outlook.robustness !== undefined)
    checkNumber("robustness", outlook.robustness, "a ratio of 1 or more", (ratio) => ratio >= 1);
}

/** The chances of the need's end by the day, whatever the list's own period. */
export function dailyChances(list: PriceList, outlook: Outlook): Distribution {
  return chancesOn(reducedList([{ name: "day", price: 1, seconds: DAY_SECONDS }], list), outlook);
}

/** `given` is the outlook before any default was filled in. */
export function guessedDays(list: PriceList, { forecast }: Outlook, given: Outlook): GuessedDays {
  const chances = dailyChances(list, { forecast });
  const { guess } = chances;
  const [low, about, high] = guess
    ? [guess.low, guess.median, guess.high].map((ticks) => Number(ticks / SECOND) / DAY_SECONDS)
    : [0.1, 0.5, 0.9].map((chance) => endByChance(chances, chance));
  return { low: low!, about: about!, high: high!, isAssumed: given.forecast === undefined };
}

/** The outlook if the need lasted `factor` times as long. */
export function scaled(list: PriceList, outlook: Outlook, factor: number): Outlook {
  const { low, about, high } = guessedDays(list, outlook, outlook);
  const text = (days: number) => `${Math.ceil(factor * days * DAY_SECONDS)} seconds`;
  return { ...outlook, forecast: { low: text(low), about: text(about), high: text(high) } };
}

/** Plans for many lists under one safety net. A list that cannot keep it gets the nearest that it can. */
export class LoosenedNet {
  #loosest = 0;

  get notes(): string[] {
    return this.#loosest > 0
      ? [
          `No plan can keep that safety net throughout. The nearest was used, up to ${this.#loosest.toFixed(2)}×.`,
        ]
      : [];
  }

  scheduleFor(list: PriceList, outlook: Outlook): Schedule {
    const model = modelOf(list);
    if (outlook.robustness === undefined)
      return cheapestSchedule(model, chancesOn(list, outlook), circumstancesOf(model, outlook));
    try {
      return cheapest(list, outlook).plan;
    } catch (error) {
      if (!(error instanceof SkirentalError) || error.nearest === undefined) throw error;
      this.#loosest = Math.max(this.#loosest, error.nearest);
      return cheapest(list, { ...outlook, robustness: error.nearest }).plan;
    }
  }
}

/** The first commitment of a schedule, and how often it pays as it goes before that. */
export function firstCommitment(
  { steps }: Schedule,
  asYouGo: string,
): { option: string; after: number } | undefined {
  const [first, second] = steps;
  if (first!.option !== asYouGo) return { option: first!.option, after: 0 };
  return second && { option: second.option, after: Number(first!.count) };
}
