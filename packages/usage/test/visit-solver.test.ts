// The solver for visits on its own: what lies past its horizon, and cards that hold part of a day.
import { createPriceList } from "@skirental/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { listFares } from "../src/visits/fares.ts";
import { habitFromPace } from "../src/visits/from-pace.ts";
import { inVisitDays, solve } from "../src/visits/solve.ts";

function faresOf(rows, usesADay = 1) {
  const options = rows.map(([cost, duration, joiningFee], at) => ({
    name: `f${at}`,
    cost,
    duration,
    joiningFee,
  }));
  const habit = habitFromPace({ days: 1, per: 2, count: usesADay });
  return inVisitDays(listFares(createPriceList({ options }), false).fares, habit);
}

/** After day 0 the habit goes on with this chance, and then up to day 1,000. */
const lasting = (chance) => ({
  survival: (day) => (day < 1 ? 1 : day < 1000 ? chance : 0),
  expectedDays: (from) => chance * Math.max(0, 1000 - from),
});

describe("past the horizon, visits are paid at the best rate", () => {
  // One sure visit today, and then one every other day.
  const today = { days: [0], chances: [1], horizon: 1, pace: 0.5 };
  const visitsFrom = (day) => (1000 - day) / 2;
  const single = [10, "1 use"];

  it.each([
    ["singles", [single], [10 + 10 * visitsFrom(1)]],
    [
      "a pass, which covers its first visit and half of its other days",
      [single, [66, "21 days"]],
      [10 + 6 * visitsFrom(1), 66 + 6 * visitsFrom(21)],
    ],
    [
      "a card, whose nine other uses take 18 days",
      [single, [50, "10 uses"]],
      [10 + 5 * visitsFrom(1), 50 + 5 * visitsFrom(19)],
    ],
    [
      "a card that is used up before it expires",
      [single, [20, "4 uses in 30 days"]],
      [10 + 5 * visitsFrom(1), 20 + 5 * visitsFrom(7)],
    ],
    [
      "a card that expires first",
      [single, [42, "10 uses in 11 days"]],
      [10 + 7 * visitsFrom(1), 42 + 7 * visitsFrom(11)],
    ],
    ["a purchase", [single, [300, "forever"]], [310, 300]],
    ["a purchase that never pays", [single, [6000, "forever"]], [10 + 10 * visitsFrom(1), 6000]],
    [
      "a fee that is worth paying",
      [single, [66, "21 days", 100]],
      [10 + 100 + 6 * visitsFrom(1), 166 + 6 * visitsFrom(21)],
    ],
    [
      "a fee that is not",
      [single, [66, "21 days", 3000]],
      [10 + 10 * visitsFrom(1), 3066 + 6 * visitsFrom(21)],
    ],
  ])("%s", (_, rows, costs) => {
    const { firstCosts, cost } = solve(faresOf(rows), today, lasting(1));
    expect(firstCosts).toEqual(costs.map((one) => expect.closeTo(one, 9)));
    expect(cost).toBeCloseTo(Math.min(...costs), 9);
  });

  it("a later purchase or fee is paid only if the habit goes on", () => {
    const costAfterSingle = (other) =>
      solve(faresOf([single, other]), today, lasting(0.25)).firstCosts[0] - 10;
    expect(costAfterSingle([300, "forever"])).toBe(75);
    expect(costAfterSingle([66, "21 days", 100])).toBeCloseTo((100 + 6 * visitsFrom(1)) / 4, 9);
  });
});

describe("at two uses a day", () => {
  it("a card with an odd use lasts one more day half of the time", () => {
    const cards = fc.record({
      price: fc.integer({ min: 8, max: 30 }),
      uses: fc.integer({ min: 3, max: 7 }),
      lasts: fc.constantFrom(3, 4, 6, Infinity),
    });
    const chances = fc.array(fc.constantFrom(0, 0.3, 0.8, 1), { minLength: 8, maxLength: 8 });
    fc.assert(
      fc.property(cards, chances, ({ price, uses, lasts }, each) => {
        const search = (day, daysLeft, end) => {
          if (day === 8) return 0;
          const withCard = (days) => price + search(day + 1, days - 1, day + lasts);
          const visit =
            daysLeft > 0 && day < end
              ? search(day + 1, daysLeft - 1, end)
              : Math.min(
                  14 + search(day + 1, 0, 0),
                  (withCard(Math.floor(uses / 2)) + withCard(Math.ceil(uses / 2))) / 2,
                );
          return each[day] * visit + (1 - each[day]) * search(day + 1, daysLeft, end);
        };
        const card = [price, `${uses} uses${lasts < Infinity ? ` in ${lasts} days` : ""}`];
        const { cost } = solve(
          faresOf([[7, "1 use"], card], 2),
          { days: [...each.keys()], chances: each, horizon: 8, pace: 0.5 },
          { survival: (day) => (day < 8 ? 1 : 0), expectedDays: () => 0 },
        );
        expect(cost).toBeCloseTo(search(0, 0, 0), 9);
      }),
      { numRuns: 40 },
    );
  });

  it("a day takes two singles, and at four a day two cards of two", () => {
    const perDay = (row, uses) =>
      faresOf([row], uses).map(({ price, visitDays }) => [price, visitDays]);
    expect([perDay([7, "1 use"], 2), perDay([10, "2 uses"], 4)]).toEqual([[[14, 1]], [[20, 1]]]);
  });

  it("only the cheaper way through one day is kept, and on a tie the day pass", () => {
    const kept = (dayPrice) =>
      faresOf(
        [
          [7, "1 use"],
          [dayPrice, "1 day"],
        ],
        2,
      ).map(({ fare }) => fare.name);
    expect([13, 14, 15].map(kept)).toEqual([["f1"], ["f1"], ["f0"]]);
  });
});

it("of two fares that cost the same in all, buys the shorter", () => {
  const { firstCosts, choices } = solve(
    faresOf([
      [0.1, "1 day"],
      [0.3, "3 days"],
    ]),
    { days: [0, 1, 2], chances: [1, 1, 1], horizon: 3, pace: 1 },
    { survival: (day) => (day < 3 ? 1 : 0), expectedDays: () => 0 },
  );
  // Floats make the three days dearer by a hair.
  expect([firstCosts, choices[0]]).toEqual([[0.1 + 0.1 + 0.1, 0.3], 0]);
});
