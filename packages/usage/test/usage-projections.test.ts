// What a record, and what the user knows, lead us to expect, before any price comes into it.
import { describe, expect, it } from "vitest";
import { Demand } from "../src/levels/demand.ts";
import { applyExpectations } from "../src/levels/expectations.ts";
import { meanUse, steadyProfile } from "../src/levels/profile.ts";
import { comesWhole, projectRecord, steadyProjection } from "../src/levels/projection.ts";
import { findYearlyCycle } from "../src/levels/season.ts";
import { daily, dateOf, START } from "./support.ts";

const FIRST = Date.parse(START) / 86_400_000;
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const record = (days, amountOn) => Demand.of(daily(range(0, days).map(amountOn)), false);
const levelOn = ({ stretches }, day) =>
  meanUse(stretches.findLast(({ from }) => from <= FIRST + day).profile);

/** 100, but for a peak of some height from day 100 to day 200 of each year. */
const season = (height) => (day) => (day % 365 >= 100 && day % 365 < 200 ? 100 * height : 100);
/** The second year on is this many times the year before. */
const growing =
  (factor, height = 3) =>
  (day) =>
    season(height)(day) * factor ** Math.floor(day / 365);

describe("a yearly cycle", () => {
  it.each([
    ["13 months show one", 393, season(3), true],
    ["a day less does not", 392, season(3), false],
    ["a swing of 30% is one", 730, season(1.3), true],
    ["one of 20% is not", 730, season(1.2), false],
    ["one year may have grown by a fifth", 700, growing(1.2), true],
    ["but not by a third", 757, (day) => season(3)(day) * 1.34 ** (day / 365), false],
    ["two that agree may have", 758, (day) => season(3)(day) * 1.34 ** (day / 365), true],
    ["but not by more than double", 900, (day) => season(3)(day) * 2.3 ** (day / 365), false],
    ["growth is no swing", 700, (day) => 1.24 ** (day / 365) * season(1.1)(day), false],
    ["a peak of 3 agrees with one of 2", 760, (day) => season(day < 365 ? 2 : 3)(day), true],
    ["but not with one of 1.2", 760, (day) => season(day < 365 ? 1.2 : 3)(day), false],
    ["idle months count", 760, (day) => season(3)(day) - 100, true],
  ])("%s", (_, days, amountOn, isCycle) => {
    expect(findYearlyCycle(record(days, amountOn)) !== undefined).toBe(isCycle);
  });

  it("grows as the last four weeks have, and by no more than its guard after a record peak", () => {
    const growthWith = (last) =>
      findYearlyCycle(record(700, (day) => (day >= 672 ? last : season(3)(day)))).growth;
    // A fiftieth of the year's mean, about 3, is added to both sides.
    expect([growthWith(120), growthWith(200)]).toEqual([
      expect.closeTo(123.1 / 103.1, 3),
      expect.closeTo(1.25, 9),
    ]);
  });
});

describe("last year again", () => {
  const demand = record(700, growing(1.2));
  const { growth } = findYearlyCycle(demand);
  const ahead = (day) => {
    const phase = (day - 700) % 365;
    return growing(1.2)(335 + phase) * growth ** (1 - phase / 365);
  };

  it.each([0, 40])("joins on to the record and to itself, for a plan %i days later", (later) => {
    const today = 700 + later;
    const { kind, stretches } = projectRecord(demand, FIRST + today, false);
    const starts = stretches.map(({ from }) => from - FIRST);
    const weeks = range(0, 52).map((week) => today + 7 * week);
    const fourWeeks = range(1, 30).flatMap((year) =>
      range(0, 13).map((part) => today + 365 * year + 28 * part),
    );
    expect([kind, starts]).toEqual(["yearly", [...weeks, ...fourWeeks]]);
    const errors = range(0, 80).map(
      (at) => meanUse(stretches[at].profile) - mean(range(starts[at], starts[at + 1]).map(ahead)),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
  });

  it("comes in whole machines, where the record's last month does and is not money", () => {
    const levels = projectRecord(demand, FIRST + 700, true).stretches.flatMap(
      ({ profile }) => profile.levels,
    );
    expect(levels.filter((level) => !Number.isInteger(level))).toEqual([]);
    const withHalfOn = (odd) => record(60, (day) => (day === odd ? 1.5 : 2));
    expect([
      comesWhole(withHalfOn(29), false),
      comesWhole(withHalfOn(30), false),
      comesWhole(withHalfOn(29), true),
    ]).toEqual([true, false, false]);
  });
});

describe("what the user knows", () => {
  const applied = (given, isSpend = false) =>
    applyExpectations(steadyProjection(steadyProfile(100), FIRST), given, {
      isSpend,
      isWhole: false,
    });
  const levelsOn = (days, ...given) => days.map((day) => levelOn(applied(given), day));
  const between = (from, until) => ({ from: dateOf(from), until: until && dateOf(until) });

  it("changes usage until the day that it names", () => {
    expect(levelsOn([4, 5, 8, 9], { change: -1, ...between(5, 9) })).toEqual([100, 0, 0, 100]);
  });

  it("scales a level that is stated for the same day, and not one for a later day", () => {
    const given = [
      { level: 40, ...between(9) },
      { level: 10, ...between(5) },
      { change: 1, ...between(5) },
    ];
    expect(levelsOn([5, 9], ...given)).toEqual([20, 40]);
  });

  it("grows every four weeks, until its end or for ten years", () => {
    const grown = (days) => days.map((day) => expect.closeTo(100 * 1.2 ** (day / 365), 9));
    expect(levelsOn([27, 28, 400, 3400, 9000], { yearlyGrowth: 0.2 })).toEqual(
      grown([0, 28, 393, 3397, 3650]),
    );
    expect(levelsOn([9000], { yearlyGrowth: 0.2, ...between(0, 100) })).toEqual(grown([100]));
  });

  it("follows rows by the day for 400 days, then by the week, and starts today", () => {
    const rows = { ...daily(range(1, 421)), start: dateOf(-5) };
    expect(levelsOn([0, 394, 395, 401], rows)).toEqual(
      [6, 400, 404, 404].map((level) => expect.closeTo(level, 9)),
    );
    expect(applied([rows])).toMatchObject({ kind: "given", stretches: { 0: { from: FIRST } } });
  });

  it("takes money where the usage is money", () => {
    expect(levelOn(applied([{ level: 4, unit: "spend" }], true), 0)).toBe(4);
  });

  it.each([
    [{ level: 4, unit: "spend" }, "it is money"],
    [{ level: 4, share: 0 }, "a share of the time"],
    [{ level: 4, share: 1.5 }, "a share of the time"],
    [{ change: 101 }, "to +10,000%"],
    [{ yearlyGrowth: -1 }, "more than -100%"],
    [{ yearlyGrowth: 3.5 }, "at most +300%"],
    [{ ...daily([1, 2]), start: dateOf(-2) }, `it ends on ${START}`],
  ])("is refused as %j", (given, message) => {
    expect(() => applied([given])).toThrow(
      expect.objectContaining({ place: "expect", message: expect.stringContaining(message) }),
    );
  });
});
