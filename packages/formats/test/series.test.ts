import { describe, expect, it } from "vitest";
import { example } from "../../../test/support/lists.ts";
import {
  readPriceList,
  readSavingsPlans,
  readUsage,
  readVisits,
  writePriceListCsv,
} from "../src/index.ts";
import { parseCommitment, parseHeld, parseVisitRate } from "../src/internal.ts";

const optionsOf = (list) =>
  list.toJSON().options.map(({ name, cost, duration }) => `${name}: ${cost} for ${duration}`);

describe("a price list", () => {
  it.each([
    [
      "name,cost,duration\nRide,2.4,1 use\nCard,20,10 rides\nWeek,22,7 days",
      ["Ride: 2.4 for 1 use", "Card: 20 for 10 uses", "Week: 22 for 7 days"],
    ],
    [
      "Ticket,Fare\nSingle,2.4\n10-ride card,20\n7-Day Pass,22",
      ["Single: 2.4 for 1 use", "10-ride card: 20 for 10 uses", "7-Day Pass: 22 for 7 days"],
    ],
    [
      "Plan,Price\nPAYG,$15 per visit\nMember,$60/month",
      ["PAYG: 15 for 1 use", "Member: 60 for 1 month"],
    ],
    [
      "Plan,Price,Valid\n10 class pack,120,3 months\nSingle,3,90 minutes",
      ["10 class pack: 120 for 10 uses", "Single: 3 for 90 minutes"],
    ],
    [
      "1 year, 28%\n3 years, 50%",
      ["On demand: 1 for 1 hour", "1 year: 6307.2 for 1 year", "3 years: 13140 for 3 years"],
    ],
    ["term,discount\n1 year,0.28", ["On demand: 1 for 1 hour", "1 year: 6307.2 for 1 year"]],
    [
      "name,duration,discount\nOn-Demand,1 hour,0%\nCompute,1 year,28%",
      ["On demand: 1 for 1 hour", "Compute 1 year: 6307.2 for 1 year"],
    ],
    [
      "name,cost,duration\nHour,0.1,1 hour\n1yr,28% off,1 year",
      ["Hour: 0.1 for 1 hour", "1yr: 630.72 for 1 year"],
    ],
  ])("may count uses or give discounts: %j", async (text, options) => {
    const list = await readPriceList(text);
    expect(optionsOf(list)).toEqual(options);
    expect((await readPriceList(writePriceListCsv(list))).toJSON()).toEqual(list.toJSON());
  });

  it.each([
    ["name,cost,duration\nRide,2,1 use", /every option counts uses/],
    ["1 year,120%", /row 1.*below 100%/],
  ])("is refused: %j", (text, message) => expect(readPriceList(text)).rejects.toThrow(message));
});

describe("usage", () => {
  const hours = (...rows) =>
    `time,servers\n${rows.map(([hour, amount]) => `2027-01-04 ${hour}:00,${amount}`).join("\n")}`;
  const read = async (text, options) => {
    const { start, step, amounts, notes } = await readUsage(text, options);
    return [`${start} by the ${step}: ${amounts.join(" ")}`, notes.join("\n")];
  };

  it.each([
    [hours([22, 1], [23, 2.5]), {}, "2027-01-04T22:00 by the hour: 1 2.5", /^$/],
    [
      "Tag;Kosten\n04.01.2027;1,5 €\n05.01.2027;1.200,00 €",
      {},
      "2027-01-04 by the day: 1.5 1200",
      /^$/,
    ],
    [
      "date,hour,n\n2027-01-04,22,1\n2027-01-04,23,2",
      {},
      "2027-01-04T22:00 by the hour: 1 2",
      /^$/,
    ],
    ["1799020800,4\n1799107200,5", {}, "2027-01-04 by the day: 4 5", /^$/],
    [
      "day,n\n2027-03-27T00:00+01:00,1\n2027-03-28T00:00+01:00,2\n2027-03-29T00:00+02:00,3",
      {},
      "2027-03-27 by the day: 1 2 3",
      /^$/,
    ],
    [hours([23, 3], [21, 1], [22, 2]), {}, "2027-01-04T21:00 by the hour: 1 2 3", /in order/],
    [
      hours([20, 1], [21, 2], [23, 3]),
      {},
      "2027-01-04T20:00 by the hour: 1 2 2 3",
      /1 missing hour took the amount before, from 2027-01-04T22:00/,
    ],
    [
      hours([21, 1], [22, ""], [23, 3]),
      { gaps: "zero" },
      "2027-01-04T21:00 by the hour: 1 0 3",
      /count as zero/,
    ],
    [
      hours([22, 1], [22, 1], [23, 3]),
      {},
      "2027-01-04T22:00 by the hour: 1 3",
      /1 row that only repeats/,
    ],
    [hours([9, 1], [10, 3]), {}, "2027-01-04T09:00 by the hour: 1 3", /last day has only 11 hours/],
    [
      "t,n\n2027-01-04 23:00,1\n2027-01-04 23:30,2",
      {},
      "2027-01-04T23:00 by the hour: 1.5",
      /mean/,
    ],
    [
      "t,n\n2027-03-28 00:00,1\n2027-03-28 01:00,2\n2027-03-28 03:00,4",
      { gaps: "zero" },
      "2027-03-28 by the hour: 1 2 2 4",
      /clocks go forward/,
    ],
    [
      "t,n\n2027-10-31 01:00,1\n2027-10-31 02:00,2\n2027-10-31 02:00,7",
      {},
      "2027-10-31T01:00 by the hour: 1 2",
      /clocks go back/,
    ],
    ["day,eu,us\n2027-01-04,1,2", { column: "US" }, "2027-01-04 by the day: 2", /^$/],
    [
      "day,region,n\n2027-01-04,eu,1\n2027-01-04,us,2",
      { series: "us" },
      "2027-01-04 by the day: 2",
      /^$/,
    ],
    [
      "day,region,n\n2027-01-04,eu,1\n2027-01-04,us,2\nTotal,,3",
      { series: "all" },
      "2027-01-04 by the day: 3",
      /row 4: left out[^]*added up the 2 series/,
    ],
  ])("reads %j with %j", async (text, options, series, notes) => {
    expect(await read(text, options)).toEqual([series, expect.stringMatching(notes)]);
  });

  it.each([
    [
      hours([1, 1], [2, 1], [9, 1]),
      /row 4: the 6 hours before it, from 2027-01-04T03:00 on, are missing/,
      "gaps",
    ],
    [hours([1, 1], [1, 2]), /row 3: .* has 2 here, and 1 in row 2/, "series"],
    [hours([1, 1], [2, -2]), /row 3: .*negative/],
    [hours([1, 1], [2, 1], [3, "lots"]), /row 4: "lots" is not an amount/],
    ["day,eu,us\n2027-01-04,1,2", /2 columns of amounts/, "column"],
    ["day,region,n\n2027-01-04,eu,1\n2027-01-04,us,2", /labels 2 series/, "series"],
    ["day,n\n2027-01-01,1\n2027-02-01,1\n2027-03-01,1", /a week or more apart/],
    ["day,n\n2027-01-01,1\n9999-01-01,1", /limit of 3,660 days/],
    ["n\n1\n2", /no column holds dates/],
    ["day\n2027-01-01", /no column holds amounts/],
    ["", /empty/],
  ])("refuses %j", async (text, message, setting) => {
    await expect(readUsage(text)).rejects.toMatchObject({
      message: expect.stringMatching(message),
      setting,
    });
  });
});

describe("visits", () => {
  it.each([
    ["2027-01-05\n2027-01-04\n2027-01-05", {}, "2027-01-04 x1, 2027-01-05 x2"],
    ["date,legs,fare\n2027-01-04,3,7.20\n2027-01-05,0,0", {}, "2027-01-04 x3"],
    [
      "Date,Start Time,Journey,Charge\n04-Jan-2027,08:15,Bank to Oval,2.80",
      {},
      "2027-01-04T08:15 x1",
    ],
    ["person,date\n1,2027-01-04\n2,2027-01-05", { series: "2" }, "2027-01-05 x1"],
    ['{"visits":[{"time":"2027-01-04T08:00","count":2}]}', {}, "2027-01-04T08:00 x2"],
  ])("reads %j", async (text, options, expected) => {
    expect(
      (await readVisits(text, options)).visits
        .map(({ time, count }) => `${time} x${count}`)
        .join(", "),
    ).toBe(expected);
  });

  it.each([
    ["person,date\n1,2027-01-04\n2,2027-01-05", /"person" labels 2 series/],
    ["date,visits\n2027-01-04,-1", /row 2: the count "-1"/],
    ["date\n2027-01-04\n2027-02-30", /row 3.*not a date/],
  ])("refuses %j", (text, message) => expect(readVisits(text)).rejects.toThrow(message));

  it.each([
    ["3 a week", { days: 3, per: 7, count: 1 }],
    ["Twice a week", { days: 2, per: 7, count: 1 }],
    ["3x/week", { days: 3, per: 7, count: 1 }],
    ["three days a week, 2 rides a day", { days: 3, per: 7, count: 2 }],
    ["weekdays, twice a day", { days: 5, per: 7, count: 2 }],
    ["once every 2 weeks", { days: 1, per: 14, count: 1 }],
    ["2 a day", { days: 1, per: 1, count: 2 }],
    ["visits.csv", undefined],
  ])("reads the pace %s", (text, rate) => expect(parseVisitRate(text)).toEqual(rate));
});

describe("what is committed", () => {
  const aws = example("aws-m5-large");
  const [year, three] = aws.options.slice(1).map(({ name }) => name);

  it("is typed with its ends", () => {
    expect(
      parseHeld(
        aws,
        "10 until 2027-06-01, 4 x 1yr until 1 July 2027; $2.50/hour 3 years until 2029-01-31",
      ),
    ).toEqual([
      { count: 10, until: "2027-06-01" },
      { count: 4, option: year, until: "2027-07-01" },
      { commitment: 2.5, option: three, until: "2029-01-31" },
    ]);
    expect(parseCommitment(aws, "3 years x12")).toEqual({ option: three, count: 12 });
    expect(() => parseHeld(aws, "10 x 1 year")).toThrow(/has no end/);
  });

  it("is read from describe-savings-plans, without plans that are over or for other things", async () => {
    const plan = (state, savingsPlanType = "Compute") => ({
      state,
      savingsPlanType,
      commitment: "2.5",
      termDurationInSeconds: 31536000,
      end: "2027-06-01T10:00:00.000Z",
    });
    const source = JSON.stringify({
      savingsPlans: [plan("active"), plan("retired"), plan("active", "SageMaker")],
    });
    expect(await readSavingsPlans(source)).toEqual([
      { commitment: 2.5, term: "31536000 seconds", until: "2027-06-01" },
    ]);
  });
});
