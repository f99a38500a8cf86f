// Sums a bill's rows by their period. Its memory grows with the periods, and not with the rows.
import type { Usage } from "@skirental/core";
import { grouped, invalid, isoOf, LIMITS, overLimit } from "@skirental/core/support";
import type { Account } from "../account.ts";
import { someOf } from "../table/table.ts";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

export interface Period {
  readonly start: number;
  readonly end: number;
  /** The rows that were counted, and their cost. */
  rows: number;
  cost: number;
}

/** A clock change makes a day an hour longer or shorter. */
const isLong = ({ start, end }: Period) => end - start > DAY + HOUR;
const isShort = ({ start, end }: Period) => end - start < DAY - HOUR;

/** `periods` has those of rows that were left out too: they show how far the bill reaches. */
export function seriesOf(
  periods: readonly Period[],
  place: string,
  gaps: "zero" | "hold" | undefined,
  account: Account,
): Usage {
  const counted = periods.filter(({ rows }) => rows > 0);
  if (counted.every(isLong))
    throw invalid(
      place,
      "its rows each last longer than a day",
      "Export it by the hour or the day",
    );
  const step = counted.some(isShort) ? "hour" : "day";
  const size = step === "hour" ? HOUR : DAY;
  const spanned = periods.filter((period) => period.rows > 0 || !isLong(period));
  const slotsOf = (period: Period) => {
    const first = (isShort(period) ? Math.floor : Math.round)(period.start / size);
    return [first, Math.max(first + 1, Math.round(period.end / size))] as const;
  };
  const first = spanned.reduce((least, period) => Math.min(least, slotsOf(period)[0]), Infinity);
  const last = spanned.reduce((most, period) => Math.max(most, slotsOf(period)[1]), -Infinity);
  if ((last - first) * size > LIMITS.usageDays * DAY) {
    const problem = `it runs from ${isoOf(first * size)} to ${isoOf(last * size)}, which is more than the limit of ${grouped(LIMITS.usageDays)} days`;
    throw overLimit(place, problem, "Check those dates, or keep the latest years");
  }

  const amounts = new Array<number>(last - first).fill(NaN);
  let spread = 0;
  for (const period of spanned) {
    const [from, to] = slotsOf(period);
    if (to - from > 1) spread += period.rows;
    for (let slot = from; slot < to; slot++)
      amounts[slot - first] = (amounts[slot - first] || 0) + period.cost / (to - from);
  }
  if (spread > 0)
    account.note(`spread ${grouped(spread)} rows that last longer than one ${step} evenly`);
  if (step === "day")
    account.note(
      "its rows are daily. They hide the night, and so overstate what a commitment saves",
    );

  const idle = amounts.filter((amount) => amount === 0).length;
  const missing = [...amounts.keys()].filter((at) => Number.isNaN(amounts[at]));
  const gapStarts = missing.filter((at, index) => missing[index - 1] !== at - 1);
  for (const at of missing) amounts[at] = gaps === "hold" ? amounts[at - 1]! : 0;
  if (idle > 0)
    account.note(`${grouped(idle)} of its ${step}s have other charges only, and are zero`);
  if (missing.length > 0) {
    const starts = someOf(
      gapStarts.map((at) => isoOf((first + at) * size)),
      3,
    );
    const taken = gaps === "hold" ? "hold the amount before" : "count as zero";
    account.note(
      `${grouped(missing.length)} of its ${grouped(amounts.length)} ${step}s have no row at all, and ${taken}, from ${starts}. Check that no file is missing`,
    );
  }
  return { start: isoOf(first * size), step, amounts };
}
