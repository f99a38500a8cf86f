// What a log or a pace leads us to expect, day by day, before any price comes into it.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { habitFromLog } from "../src/visits/from-log.ts";
import { habitFromPace } from "../src/visits/from-pace.ts";
import { toLog } from "../src/visits/log.ts";
import { weekdayFactors } from "../src/visits/patterns.ts";
import { fromNextVisit, typicalVisits } from "../src/visits/projection.ts";
import { START } from "./support.ts";

const DAY = 86_400_000;
const MONDAY = Date.parse(START) / DAY;
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const near = (values) => values.map((value) => expect.closeTo(value, 9));

function habitAfter(days, counts = days.map(() => 1)) {
  const times = days.map((day) => (MONDAY + day) * DAY);
  return habitFromLog(toLog(times, counts, false), days.length - 1);
}

function project(habit, from, to) {
  const projection = habit.project(MONDAY + from, MONDAY + to);
  return { ...projection, days: projection.days.map((day) => day - MONDAY) };
}

describe("a log with no pattern", () => {
  // Gaps of 1 and 9 days, first and last, rule out trips and clockwork.
  const logs = fc
    .array(fc.integer({ min: 1, max: 10 }), { maxLength: 28, size: "max" })
    .map((gaps) => [1, 9, ...gaps, 1, 9].reduce((all, gap) => [...all, all.at(-1) + gap], [0]));

  /** Each day before the last visit weighs by its age, for ten half-lives. Half a visit in one more day is added. */
  function fadingPace(days, halfLife) {
    const last = days.at(-1);
    const before = range(Math.max(0, last - 10 * halfLife), last);
    const weigh = (some) => sum(some.map((day) => 0.5 ** ((last - day) / halfLife)));
    return (weigh(before.filter((day) => days.includes(day))) + 0.5) / (weigh(before) + 1);
  }

  /** Over the whole weeks that followed recent visits, and one more at the recent pace. */
  function paceAfterVisit(days) {
    const last = days.at(-1);
    const weeks = days
      .filter((day) => day + 7 < last && day >= last - 140)
      .map((day) => ({
        weight: 0.5 ** ((last - day) / 14),
        pace: days.filter((other) => other > day && other <= day + 7).length / 7,
      }))
      .concat({ weight: 1, pace: fadingPace(days, 14) });
    return (
      sum(weeks.map(({ weight, pace }) => weight * pace)) / sum(weeks.map(({ weight }) => weight))
    );
  }

  it("starts at the pace that followed its visits, and is halfway to the long-run pace after 30 days", () => {
    fc.assert(
      fc.property(logs, (days) => {
        const [habit, today] = [habitAfter(days), days.at(-1) + 1];
        const [soon, longRun] = [paceAfterVisit(days), fadingPace(days, 365)];
        const factors = weekdayFactors(days.map((day) => MONDAY + day));
        const chances = range(0, 61).map((ahead) => {
          const pace = ahead < 7 ? soon : longRun + (soon - longRun) * 0.5 ** (ahead / 30);
          return Math.min(1, pace * factors[(MONDAY + today + ahead) % 7]);
        });
        expect(habit.pace).toBeCloseTo(fadingPace(days, 14), 9);
        expect(project(habit, today, today + 61)).toMatchObject({
          kind: "recent",
          days: range(today, today + 61),
          chances: near(chances),
          pace: expect.closeTo(longRun, 9),
        });
      }),
    );
  });

  it("takes one visit for a monthly habit, and two for more", () => {
    expect([habitAfter([0]).pace, habitAfter([0, 2]).pace]).toEqual(
      near([1 / 30, fadingPace([0, 2], 14)]),
    );
  });

  it("weighs the uses of a day by its age, and leaves out today's, which may not be over", () => {
    expect(habitAfter([0, 14, 28], [4, 1, 9]).boughtADay()).toBeCloseTo((4 / 4 + 1 / 2) / 0.75, 9);
    expect(habitAfter([0, 200], [4, 3]).boughtADay()).toBe(3);
  });
});

describe("a log with a pattern", () => {
  it("goes on like clockwork", () => {
    const habit = habitAfter(range(0, 9).map((at) => 10 * at));
    expect(habit.pace).toBe(0.1);
    expect(project(habit, 90, 125)).toMatchObject({
      days: [90, 100, 110, 120],
      chances: [1, 1, 1, 1],
      pace: 0.1,
    });
  });

  it("repeats a season on the same days of the year", () => {
    const habit = habitAfter([0, 365, 730].flatMap((year) => range(year, year + 70)));
    const { kind, days, chances, pace } = project(habit, 800, 1300);
    expect([kind, pace, habit.pace]).toEqual(["yearly", ...near([70 / 365, 70 / 365])]);
    // Each day stands for the fortnight around it.
    const expected = days.filter((day, at) => day > 810 && chances[at] > 0);
    expect(expected).toEqual([...range(1095 - 7, 1095 + 70 + 7)]);
  });

  describe("of short trips", () => {
    const trips = [0, 1, 3, 100, 101, 102, 103, 160, 161];
    const shape = [1, 1, 0.5, 1, ...range(4, 16).fill(0)];

    it("finishes the trip, stays away for half the shortest gap, and then may return", () => {
      const habit = habitAfter(trips);
      const { chances, trip, pace } = project(habit, 162, 192);
      // The shortest gap is 57 days, and the last visit was on day 161.
      expect(chances).toEqual([0.5, 1, ...range(164, 190).fill(0), pace, pace]);
      expect([trip, habit.pace]).toEqual([undefined, pace]);
    });

    it("takes the next visit after a trip to begin another", () => {
      const { chances } = fromNextVisit(project(habitAfter(trips), 164, 220));
      expect(chances.slice(0, 16)).toEqual(shape);
    });
  });
});

describe("a pace", () => {
  const daysOf = (rate, until) => project(habitFromPace(rate), 0, until).days;

  it.each([
    ["three a week fall on whole days", { days: 3, per: 7 }, 14, [0, 2, 4, 7, 9, 11]],
    ["four a month are evenly spaced", { days: 4, per: 30 }, 31, [0, 7.5, 15, 22.5, 30]],
    ["named weekdays are kept to", { days: 2, per: 7, weekdays: [1, 7] }, 14, [0, 6, 7, 13]],
    ["and are whole days", { days: 9, per: 84, weekdays: [2] }, 30, [1, 8, 15, 29]],
  ])("%s", (_, rate, until, days) => expect(daysOf(rate, until)).toEqual(near(days)));

  it("with a fraction makes every occasion unsure", () => {
    const { kind, chances, pace } = project(habitFromPace({ days: 2.4, per: 7 }), 0, 7);
    expect([kind, chances, pace]).toEqual(["given", near([0.8, 0.8, 0.8]), 2.4 / 7]);
  });

  it("by the year is packed into its months, and one by the week holds only in them", () => {
    const months = [6, 7, 8];
    const [yearly, weekly] = [
      { days: 9, per: 365 },
      { days: 2, per: 7 },
    ].map((rate) => ({ ...rate, months }));
    // The three months have 92 days, a little over a quarter of the year, so their last is left out.
    expect([daysOf(yearly, 238).length, daysOf(weekly, 365).length]).toEqual([9, 27]);
    expect([yearly, weekly].map((rate) => habitFromPace(rate).pace)).toEqual(
      near([9 / 365, 2 / 7 / 4]),
    );
  });

  it("takes as many fares as it has uses in a day, unless one lasts the day", () => {
    const { boughtADay } = habitFromPace({ days: 1, per: 7, count: 3 });
    const fares = [
      [1, Infinity],
      [Infinity, 0.5],
      [Infinity, 1],
    ].map(([uses, days]) => ({ uses, length: { days } }));
    expect([undefined, ...fares].map(boughtADay)).toEqual([3, 3, 3, 1]);
  });

  it.each([
    [{ per: 0 }, "visits.per"],
    [{ days: 0 }, "visits.days"],
    [{ days: 8 }, "visits.days"],
    [{ count: 0.5 }, "visits.count"],
    [{ weekdays: [] }, "visits.weekdays"],
    [{ weekdays: [0] }, "visits.weekdays"],
    [{ weekdays: [1.5] }, "visits.weekdays"],
    [{ months: [13] }, "visits.months"],
    [{ weekdays: [1] }, "visits"],
    [{ days: 40, per: 365, months: [1] }, "visits"],
  ])("is refused with %j", (change, place) => {
    expect(() => habitFromPace({ days: 2, per: 7, ...change })).toThrow(`${place}: `);
  });
});

describe("the next visit", () => {
  const firstDay = (kind, chances, days = [...chances.keys()]) =>
    fromNextVisit({ kind, days, chances }).days[0];

  it("is certain, and passes over a day that is under half as likely as another of its week", () => {
    const { days, chances } = fromNextVisit({
      kind: "recent",
      days: [0, 1, 2],
      chances: [0.1, 0.2, 0.4],
    });
    expect([days, chances]).toEqual([
      [1, 2],
      [1, 0.4],
    ]);
    expect(firstDay("recent", [0.1, 0.4], [0, 7])).toBe(0);
  });

  it("in a season waits until it has more likely come than not", () => {
    expect(firstDay("yearly", range(0, 9).fill(0.125))).toBe(3);
  });

  it("and typical ones after it come as evenly as the chances allow", () => {
    expect(typicalVisits({ chances: [1, ...range(0, 10).fill(0.25)] })).toEqual([0, 2, 6, 10]);
  });
});
