import type { Outcome, PriceList } from "@skirental/core";
import { orderShownBy, parseDate } from "@skirental/formats/internal";
import { bounded } from "../figures.ts";
import type { Ending } from "./report.ts";

const LAST_DATE = Date.UTC(9999, 11, 31);

/** Turns periods into the user's units and dates. */
export class Clock {
  readonly #list: PriceList;
  readonly #start: number | undefined;

  constructor(list: PriceList, start: string | undefined) {
    this.#list = list;
    const given =
      start?.trim().toLowerCase() === "today" ? new Date().toISOString().slice(0, 10) : start;
    this.#start =
      given === undefined ? undefined : parseDate(given.trim(), orderShownBy(given), "start");
  }

  seconds(periods: number): number | null {
    return bounded(periods * this.#list.periodSeconds);
  }

  /** `2027-01-31`, with the time of day unless that is midnight. */
  date(periods: number): string | null {
    const moment = Math.round((this.#start ?? NaN) + 1000 * periods * this.#list.periodSeconds);
    if (!(moment <= LAST_DATE)) return null;
    return new Date(moment)
      .toISOString()
      .slice(0, 19)
      .replace(/(T00:00)?:00$/, "")
      .replace("T", " ");
  }

  ending({ periods, cost, optimum, ratio }: Outcome): Ending {
    return {
      duration: this.#list.describe(periods),
      justPast: periods === 1 || periods === Infinity ? null : this.#list.describe(periods - 1),
      seconds: this.seconds(periods),
      date: this.date(periods - 1),
      cost,
      optimum,
      ratio: bounded(ratio),
    };
  }
}
