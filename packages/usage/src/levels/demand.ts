import type { Usage } from "@skirental/core";
import {
  isoOf,
  checkNumber,
  grouped,
  invalid,
  LIMITS,
  overLimit,
  quote,
} from "@skirental/core/support";
import { DAY, HOUR, momentOf } from "../dates.ts";

/** Usage by days, each cut into slots: its hours, or itself. The first and last day may lack some. */
export class Demand {
  readonly days: number;
  readonly slotsPerDay: number;
  readonly #amounts: Float64Array;
  /** The slots of the first day that come before the first amount. */
  readonly #lead: number;
  readonly #midnight: number;

  private constructor(amounts: Float64Array, slotsPerDay: number, lead: number, midnight: number) {
    [this.#amounts, this.slotsPerDay, this.#lead, this.#midnight] = [
      amounts,
      slotsPerDay,
      lead,
      midnight,
    ];
    this.days = Math.ceil((lead + amounts.length) / slotsPerDay);
  }

  /** `perDay` divides daily amounts, for spend that has to be spread over the day's hours. */
  static of({ start, step, amounts }: Usage, perDay = 1): Demand {
    if (step !== "hour" && step !== "day")
      throw invalid("usage.step", `${quote(step)} is not known`, 'Give "hour" or "day"');
    if (!amounts?.length)
      throw invalid("usage", "it has no amounts", "Give one for each hour or day");
    const slotsPerDay = step === "hour" ? 24 : 1;
    if (amounts.length > LIMITS.usageDays * slotsPerDay) {
      throw overLimit(
        "usage",
        `it spans more than the limit of ${grouped(LIMITS.usageDays)} days`,
        "Keep the latest years",
      );
    }
    const isAmount = (value: number) => value >= 0 && value <= LIMITS.usageAmount;
    const checked = Float64Array.from(
      amounts,
      (amount, at) =>
        (typeof amount === "number" && isAmount(amount)
          ? amount
          : checkNumber(`usage.amounts[${at}]`, amount, "an amount from 0 to 10^12", isAmount)) /
        (step === "day" ? perDay : 1),
    );
    const moment = momentOf(start, "usage.start");
    const midnight = Math.floor(moment / DAY) * DAY;
    return new Demand(
      checked,
      slotsPerDay,
      step === "hour" ? Math.floor((moment - midnight) / HOUR) : 0,
      midnight,
    );
  }

  /** The amounts of the days from `from` up to, and not including, `to`. */
  between(from: number, to: number): Float64Array {
    const slotAt = (day: number) => Math.max(0, day * this.slotsPerDay - this.#lead);
    return this.#amounts.subarray(slotAt(from), slotAt(to));
  }

  /** All that is known as the day `day` begins. */
  before(day: number): Demand {
    return new Demand(this.between(0, day), this.slotsPerDay, this.#lead, this.#midnight);
  }

  /** The amounts of the last `days` days' worth of slots, so that a last day cut short weighs as it should. */
  latest(days: number): Float64Array {
    return this.#amounts.subarray(Math.max(0, this.#amounts.length - days * this.slotsPerDay));
  }

  dateOf(day: number): string {
    return isoOf(this.#midnight + day * DAY);
  }

  /** The first day that begins at or after this moment. */
  dayFrom(moment: number): number {
    return Math.ceil((moment - this.#midnight) / DAY);
  }
}

/** The highest level that is in use in at least this share of the slots. `sorted` rises. */
export function levelUsed(sorted: Float64Array, share: number): number {
  return (
    sorted[Math.min(sorted.length - 1, sorted.length - Math.ceil(share * sorted.length - 1e-9))] ??
    0
  );
}

export function sumOf(amounts: Float64Array, valueOf: (amount: number) => number): number {
  let sum = 0;
  for (const amount of amounts) sum += valueOf(amount);
  return sum;
}
