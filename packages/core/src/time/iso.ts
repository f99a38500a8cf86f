import { invalid } from "../errors.ts";
import { quote } from "../text.ts";

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/**
 * An ISO date or time as a moment. Without a zone it counts as UTC, so that every day has 24 hours.
 * With `isLocal` a zone is passed over, so that the day stays the one that is written.
 */
export function parseMoment(text: string, place: string, isLocal = false): number {
  const [match = "", zone = ""] = ISO.exec(String(text)) ?? [];
  const clock = match.slice(0, match.length - zone.length).replace(" ", "T");
  const moment = Date.parse(clock.length > 10 ? clock + ((!isLocal && zone) || "Z") : clock);
  if (!Number.isNaN(moment)) return moment;
  throw invalid(
    place,
    `${quote(text)} is not a date`,
    "Write it like 2027-01-31 or 2027-01-31T14:00",
  );
}

/** A moment in milliseconds as an ISO date, with the time of day unless that is midnight. */
export function formatIso(moment: number): string {
  return new Date(moment)
    .toISOString()
    .slice(0, 19)
    .replace(/(T00:00)?:00$/, "");
}

/** The same for people: `2027-01-31 14:00`. */
export function formatMoment(moment: number): string {
  return formatIso(Math.round(moment)).replace("T", " ");
}
