import { invalid, quote } from "@skirental/core/support";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** An ISO date or time in milliseconds. Without a zone it counts as UTC, so that every day has 24 hours. */
export function momentOf(text: string, place: string): number {
  const [match, zone] = ISO.exec(String(text)) ?? [];
  const moment = match
    ? Date.parse(match.replace(" ", "T") + (match.length > 10 && !zone ? "Z" : ""))
    : NaN;
  if (!Number.isNaN(moment)) return moment;
  throw invalid(
    place,
    `${quote(text)} is not a date`,
    "Write it like 2027-01-31 or 2027-01-31T14:00",
  );
}
