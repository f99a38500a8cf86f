import type { Visits } from "@skirental/core";
import {
  checkNumber,
  firstIndex,
  grouped,
  invalid,
  LIMITS,
  overLimit,
} from "@skirental/core/support";
import { DAY, momentOf } from "../dates.ts";

/** Visits in order of time, with those at one moment added up. Times are milliseconds. */
export interface VisitLog {
  readonly times: readonly number[];
  readonly counts: readonly number[];
  /** Whether the visits have times of day. If not, each stands at the start of its day. */
  readonly hasClock: boolean;
}

export const dayOf = (time: number) => Math.floor(time / DAY);

export function logOf({ visits }: Visits): VisitLog {
  const byTime = new Map<number, number>();
  let hasClock = false;
  (Array.isArray(visits) ? (visits as Visits["visits"]) : []).forEach((visit, at) => {
    const time = momentOf(visit?.time, `visits[${at}].time`);
    const count = checkNumber(
      `visits[${at}].count`,
      visit.count ?? 1,
      "a whole number of zero or more",
      (n) => Number.isSafeInteger(n) && n >= 0,
    );
    hasClock ||= time % DAY !== 0;
    if (count > 0) byTime.set(time, count + (byTime.get(time) ?? 0));
  });
  if (byTime.size === 0) throw invalid("visits", "there are none", "Give the date of each");
  if (byTime.size > LIMITS.visits) {
    throw overLimit(
      "visits",
      `there are more than the limit of ${grouped(LIMITS.visits)}`,
      "Keep the latest years",
    );
  }
  const times = [...byTime.keys()].sort((a, b) => a - b);
  return { times, counts: times.map((time) => byTime.get(time)!), hasClock };
}

/** The first visit at or after a moment; the number of visits if there is none. */
export function firstFrom({ times }: VisitLog, moment: number, from = 0): number {
  return firstIndex(from, times.length, (at) => times[at]! >= moment);
}

/** The end of the last visit's day. */
export function endOf({ times }: VisitLog): number {
  return (dayOf(times.at(-1)!) + 1) * DAY;
}
