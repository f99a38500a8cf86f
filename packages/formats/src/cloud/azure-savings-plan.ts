import type { OptionData } from "@skirental/core";
import { formatDecimal, invalid, parseDecimal, quote } from "@skirental/core/support";
import { fieldOf, stringOf } from "./json-stream.ts";

const UNITS_IN_YEAR = new Map([
  ["1 hour", 8760n],
  ["1 day", 365n],
  ["1 month", 12n],
]);

/** A Savings Plan's rate is in the unit of the pay-as-you-go price, and is owed all through its term. */
export function savingsPlanOption(rate: unknown, asYouGo: OptionData, place: string): OptionData {
  const term = stringOf(fieldOf(rate, "term"));
  const price = parseDecimal(stringOf(fieldOf(rate, "retailPrice") ?? fieldOf(rate, "unitPrice")));
  const years = /^([1-9]) years?$/i.exec(term)?.[1];
  const units = UNITS_IN_YEAR.get(String(asYouGo.duration));
  if (!price || !years || !units) {
    const problem = `the Savings Plan for ${quote(term)} has no rate or term that can be read`;
    throw invalid(place, problem, "Fetch the prices again, or leave Savings Plans out");
  }
  return {
    name: `${term} savings plan`,
    cost: formatDecimal({ ...price, digits: price.digits * units * BigInt(years) }),
    duration: term.toLowerCase(),
  };
}
