import { readPriceList } from "@skirental/formats";
import { listFields, type State } from "./state.ts";

const FILES = import.meta.glob<string>("../../../../examples/*.csv", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** File, title, currency, then a forecast with a range around it. */
export const EXAMPLES = [
  ["aws-m5-large", "AWS server (m5.large, 2021)", "USD", "14 months", "10 months", "20 months"],
  ["azure-d2s-v3", "Azure server (D2s v3, 2021)", "USD", "30 months", "2 years", "3 years"],
  ["equipment", "Equipment hire", "USD", "45 days", "20 days", "40 days"],
  ["wheelchair", "Wheelchair, rent or buy", "CZK", "4 months", "3 months", "6 months"],
  ["plex-pass", "Plex Pass subscription", "USD", "2 years", "18 months", "5 years"],
  ["mbta-subway", "Boston subway passes", "USD", "20 days", "2 weeks", "5 weeks"],
  ["prague-transit", "Prague transit tickets", "CZK", "4 months", "3 months", "6 months"],
  ["swiss-travel-pass", "Swiss Travel Pass", "CHF", "10 days", "7 days", "14 days"],
  ["classic", "The textbook: rent 1, buy 100", "", "150 days", "50 days", "150 days"],
] as const;

export async function exampleFields([
  file,
  title,
  currency,
  point,
  from,
  to,
]: (typeof EXAMPLES)[number]): Promise<Partial<State>> {
  const list = await readPriceList(FILES[`../../../../examples/${file}.csv`]!);
  return {
    ...listFields(list, title),
    currency,
    forecastKind: "point",
    point,
    from,
    to,
    trust: null,
  };
}
