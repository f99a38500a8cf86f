import type { PriceList, Usage } from "@skirental/core";
import { modelOf } from "@skirental/core/internal";
import { invalid, overLimit, quote } from "@skirental/core/support";
import { Demand } from "./demand.ts";

/** A commitment: it covers one unit for so many whole days, used or not. */
export interface Term {
  readonly name: string;
  readonly price: number;
  /** `Infinity` for a purchase. */
  readonly days: number;
}

/** A price list as usage meets it. */
export interface Tariff {
  readonly list: PriceList;
  /** The shortest term, at whose rate all that is not covered is paid. */
  readonly asYouGo: string;
  readonly dayPrice: number;
  /** By rising length: the cheapest of each, where that beats paying as you go. */
  readonly terms: readonly Term[];
  /** Whether an hour costs 1, so that a unit of usage is one of money an hour: a list of discounts. */
  readonly isSpend: boolean;
  readonly notes: readonly string[];
}

const DAY_SECONDS = 86_400;
const MOST_TERMS = 20;

export function termsOf(list: PriceList): (Term & { readonly exactDays: number })[] {
  return modelOf(list).options.map(({ name, cost, periods }) => {
    const exactDays = (periods * list.periodSeconds) / DAY_SECONDS;
    return { name, price: Number(cost), days: Math.floor(exactDays + 1e-9), exactDays };
  });
}

export function tariffOf(list: PriceList): Tariff {
  const [shortest, ...longer] = termsOf(list).sort(
    (a, b) => a.exactDays - b.exactDays || a.price - b.price,
  );
  if (shortest!.days === Infinity)
    throw invalid(
      "price list",
      "it has no rate for what is not covered",
      "Add the price of an hour or a day",
    );
  const dayPrice = shortest!.price / shortest!.exactDays;
  const terms = longer.filter(
    ({ price, days }, at) =>
      price < dayPrice * days &&
      !longer.some(
        (other, place) =>
          other.days === days && (other.price < price || (other.price === price && place < at)),
      ),
  );
  const unused = [...longer.filter((term) => !terms.includes(term)), ...list.useOptions].map(
    ({ name }) => quote(name),
  );
  const rounded = terms
    .filter(({ days, exactDays }) => exactDays - days > 1e-6)
    .map(({ name, days }) => `${quote(name)} lasts ${days}`);
  const notes = [
    unused.length > 0 &&
      `Left out, as no cheaper than paying as you go or than another option of their length: ${unused.slice(0, 8).join(", ")}.`,
    rounded.length > 0 && `Commitments count whole days: ${rounded.slice(0, 8).join(", ")}.`,
    shortest!.exactDays > 1 &&
      `What is not covered is paid by the day, at the rate of ${quote(shortest!.name)}.`,
  ];
  const isSpend = shortest!.price === 1 && Math.abs(24 * shortest!.exactDays - 1) < 1e-9;
  return {
    list,
    asYouGo: shortest!.name,
    dayPrice,
    terms,
    isSpend,
    notes: notes.filter((note) => note !== false),
  };
}

/** A list and a series, ready for each other, with all that has to be said about them. */
export function prepare(
  list: PriceList,
  usage: Usage,
): { tariff: Tariff; demand: Demand; notes: string[] } {
  const tariff = tariffOf(list);
  if (tariff.terms.length > MOST_TERMS) {
    throw overLimit(
      "price list",
      `it has more than the limit of ${MOST_TERMS} terms for usage`,
      "Keep those that you would consider",
    );
  }
  const demand = Demand.of(usage, tariff.isSpend ? 24 : 1);
  const hidesHours = usage.step === "day" && termsOf(list).some(({ days }) => days === 0);
  const notes = [...list.notes, ...(usage.notes ?? []), ...tariff.notes];
  if (hidesHours) {
    const reading = tariff.isSpend
      ? "Each day's spend is spread evenly over its hours"
      : "Each day's amount is taken to run for all its hours";
    notes.push(
      `${reading}. Daily figures hide the quiet hours, and so overstate what a commitment saves.`,
    );
  }
  return { tariff, demand, notes };
}
