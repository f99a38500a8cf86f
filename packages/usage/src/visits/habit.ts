import type { VisitRate } from "@skirental/core";
import { checkNumber } from "@skirental/core/support";
import { DAY } from "../dates.ts";
import { costOf, nextUncovered, type Fare } from "./fares.ts";
import { dayOf, firstFrom, type VisitLog } from "./log.ts";

/** How often visits come. Only a day with a visit counts, since a pass covers all of that day's. */
export interface Habit {
  /** The share of days that have a visit. */
  readonly pace: number;
  /** The days with a visit that a pass of this many days covers, if it starts on one. */
  daysCovered(days: number): number;
  /** What a day with visits costs, by a fare that lasts a day at most. */
  dayCost(fare: Fare): number;
}

/** A visit counts half as much once it is this many days old. */
const HALF_LIFE_DAYS = 14;
/** Jeffreys' prior for the pace: half a visit in one more day. */
const PRIOR = { visits: 0.5, days: 1 };
/** One visit shows no pace at all, so it is taken for a rare one. */
const FIRST_PACE = 1 / 30;
/** Older visits weigh under a thousandth. */
const MEMORY_DAYS = 10 * HALF_LIFE_DAYS;

/** The habit as it looks at the visit `at`, from that one and those before it. */
export function habitAt(log: VisitLog, at: number): Habit {
  const today = dayOf(log.times[at]!);
  const from = firstFrom(log, (today - MEMORY_DAYS) * DAY);
  const weightOf = (day: number) => 0.5 ** ((today - day) / HALF_LIFE_DAYS);
  const days = [...new Set(log.times.slice(from, at + 1).map(dayOf))];
  const earlier = days.slice(0, -1);
  const since = Math.max(dayOf(log.times[0]!), today - MEMORY_DAYS);
  const decay = weightOf(today - 1);
  const allDays = (decay * (1 - weightOf(since))) / (1 - decay);
  const seen = earlier.reduce((sum, day) => sum + weightOf(day), 0);
  const pace = earlier.length === 0 ? FIRST_PACE : (seen + PRIOR.visits) / (allDays + PRIOR.days);
  return {
    pace,
    daysCovered(length) {
      // Weekdays and wet spells show in what passes of this length would have covered. One more
      // pass at the average pace stands in for them where they are few.
      let [covered, passes] = [1 + (length - 1) * pace, 1];
      for (let first = 0, next = 0; days[first]! + length <= today + 1; first++) {
        while (days[next]! < days[first]! + length) next++;
        const weight = weightOf(days[first]!) / Math.max(1, length * pace);
        covered += weight * (next - first);
        passes += weight;
      }
      return covered / passes;
    },
    dayCost(fare) {
      // Today's later visits are not known yet, so today counts only if it is the first day.
      const until = earlier.length > 0 ? firstFrom(log, today * DAY) : at + 1;
      let cost = 0;
      for (let visit = from; visit < until; visit = nextUncovered(log, { at: visit, fare })) {
        cost += weightOf(dayOf(log.times[visit]!)) * costOf(log, { at: visit, fare });
      }
      return (
        cost / (earlier.length > 0 ? earlier : days).reduce((sum, day) => sum + weightOf(day), 0)
      );
    },
  };
}

/** Visits that are evenly spread. */
export function steadyHabit({ days, per, count = 1 }: VisitRate): Habit {
  checkNumber("visits.per", per, "a number of days above zero", (value) => value > 0);
  checkNumber(
    "visits.days",
    days,
    `a number of days above zero, and at most ${per}`,
    (value) => value > 0 && value <= per,
  );
  checkNumber("visits.count", count, "a number of 1 or more", (value) => value >= 1);
  const pace = days / per;
  return {
    pace,
    daysCovered: (length) => Math.max(1, length * pace),
    dayCost: ({ price, lasts }) => (lasts < DAY ? count * price : price),
  };
}
