import { createPriceList } from "@skirental/core";
import { expect, it } from "vitest";
import { planUsage } from "../src/index.ts";

const list = createPriceList({
  options: [
    { name: "Hour", cost: 1, duration: "1 hour" },
    { name: "Year", cost: 0.8 * 8760, duration: "1 year" },
    { name: "Year, prepaid", cost: 0.75 * 8760, duration: "1 year" },
    { name: "Three", cost: 0.5 * 3 * 8760, duration: "3 years" },
  ],
});
/** Daily spend. */
const daily = (amounts) => ({
  start: "2027-01-01",
  step: "day",
  amounts: amounts.map((hourly) => 24 * hourly),
});
const steady = daily(Array(30).fill(10));

it.each([
  [{ option: "Three" }, 12],
  [{ option: "Year, prepaid" }, 8],
  // Of two options with that term, the one that covers less is assumed.
  [{ term: "365 days" }, 7.5],
])("counts 6 an hour on %j as %d units held", (term, units) => {
  const held = [{ commitment: 6, until: "2028-01-01", ...term }];
  expect(planUsage({ list, usage: steady, held }).held).toBeCloseTo(units);
});

it("leaves out a last day that is cut short, and names it", () => {
  const plan = planUsage({ list, usage: daily([...Array(30).fill(10), 2]) });
  expect(plan.usage).toMatchObject({ least: 10, mean: 10 });
  expect(plan.notes.join()).toContain("The last day, 2027-01-31,");
});

it("draws the least and the most of each stretch of days", () => {
  const seriesOf = (samples) =>
    planUsage({ list, usage: daily([3, 1, 4, 6, 5, 9]), samples }).series;
  expect(seriesOf(2)).toEqual([
    { date: "2027-01-01", least: 1, most: 4 },
    { date: "2027-01-04", least: 5, most: 9 },
  ]);
  expect(seriesOf(50)).toHaveLength(6);
  for (const samples of [0, 1.5, 10_001]) expect(() => seriesOf(samples)).toThrow(/samples/);
});
