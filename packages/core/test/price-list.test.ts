import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { example, listOf, refusalOf } from "../../../test/support/lists.ts";
import { createPriceList, SkirentalError } from "../src/index.ts";

const inSeconds = createPriceList({ options: [{ name: "s", cost: 1, duration: "1 second" }] });
const DAY = 86400;

describe("durations", () => {
  it.each([
    ["45 days", 45 * DAY],
    ["monthly", 730 * 3600],
    ["per week", 7 * DAY],
    ["/month", 730 * 3600],
    ["4wk", 28 * DAY],
    ["1.5 years", 547.5 * DAY],
    ["1,5 Years", 547.5 * DAY],
    ["12 months", 365 * DAY],
    ["P1Y2M", 365 * DAY + 1460 * 3600],
    ["PT672H", 28 * DAY],
    ["PT1M", 60],
    ["1h30min", 5400],
    ["1 year, 2 days and 3 hrs", 367 * DAY + 3 * 3600],
    ["3-month", 2190 * 3600],
    ["quarterly", 2190 * 3600],
    ["a day", DAY],
    ["2 day(s)", 2 * DAY],
    ["8 760 hours", 365 * DAY],
    ["1,000,000 s", 1e6],
    ["1e3 s", 1000],
    ["0.2 s", 1],
    ["semi-annual", 4380 * 3600],
    ["two years", 730 * DAY],
    ["Twenty-four hours", DAY],
    ["one month", 730 * 3600],
    ["half a year", 4380 * 3600],
    ["half-yearly", 4380 * 3600],
    ["half day", DAY / 2],
    ["half an hour", 1800],
    ["a year and a half", 547.5 * DAY],
    ["two and a half days", 2.5 * DAY],
    ["a couple of weeks", 14 * DAY],
    ["lifetime", Infinity],
    ["Forever", Infinity],
  ])("reads %s", (text, seconds) => expect(inSeconds.toPeriods(text)).toBe(seconds));

  it.each([
    ["30m", /minutes or months/],
    ["45", /no unit/],
    ["3 parsecs", /unknown unit "parsecs"/],
    ["5 ms", /unknown unit/],
    ["0 days", /zero/],
    ["-3 days", /negative/],
    ["", /missing/],
    ["1,500 days", /1500 or 1.500/],
    ["day pass", /not a duration/],
    ["1-2 days", /not a duration/],
    ["1e20 years", /limit/],
    ["P", /not a duration/],
  ])("refuses %s", (text, message) => expect(() => inSeconds.toPeriods(text)).toThrow(message));

  it("describes a duration so that it reads back the same", () => {
    const lists = ["prague-transit", "mbta-subway", "aws-m5-large", "equipment"].map(example);
    fc.assert(
      fc.property(fc.constantFrom(...lists), fc.integer({ min: 1, max: 1e6 }), (list, periods) => {
        expect(list.toPeriods(list.describe(periods))).toBe(periods);
      }),
    );
  });

  it("takes the period from the terms, and the month from the list", () => {
    const options = [
      { name: "Week", cost: 1, duration: "1 week" },
      { name: "Month", cost: 3, duration: "1 month" },
    ];
    expect(createPriceList({ options }).period).toBe("2 hours");
    expect(createPriceList({ options, month: "28 days" }).period).toBe("7 days");
  });
});

describe("a price list", () => {
  const day = { name: "Day", cost: "1", duration: "1 day" };

  it.each([
    [[], "price list", /no options/],
    [[day, { ...day, name: "Free", cost: 0 }], "options[1].cost", /zero/],
    [[{ ...day, cost: "-2" }], "options[0].cost", /negative/],
    [[{ ...day, cost: NaN }], "options[0].cost", /not an amount/],
    [[{ ...day, upfront: 2 }], "options[0].upfront", /between zero and the cost/],
    [[day, day], "options[1].name", /already taken/],
    [[null], "options[0].name", /no name/],
    [new Array(100_001).fill(day), "price list", /100,000 options/],
  ])("names the place and cause of fault %#", (options, place, problem) => {
    const error = refusalOf(() => createPriceList({ options }));
    expect(error).toBeInstanceOf(SkirentalError);
    expect(error).toMatchObject({ place, problem: expect.stringMatching(problem) });
  });

  it("names the options that are never worth buying", () => {
    const names = (list) => list.neverWorthBuying().map(({ name }) => name);
    expect(names(example("app-subscription"))).toEqual(["6 months"]);
    expect(names(example("mbta-subway"))).toEqual([]);
    expect(
      names(
        listOf([
          [1, 1],
          [7, 7],
          [1, 1],
          [20, 30],
          [20, Infinity],
          [21, Infinity],
        ]),
      ),
    ).toEqual(["o1", "o2", "o3", "o5"]);
  });
});
