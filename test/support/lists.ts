import { readFileSync } from "node:fs";
import fc from "fast-check";
import { createPriceList } from "../../packages/core/src/index.ts";
import { fromRoot } from "./paths.js";

export * from "./paths.js";

export function plainCsvList(path) {
  const rows = readFileSync(path, "utf8").trim().split("\n").slice(1);
  const options = rows
    .map((row) => row.split(","))
    .map(([name, cost, duration]) => ({ name, cost, duration }));
  return createPriceList({ options });
}

export const example = (name) => plainCsvList(fromRoot(`examples/${name}.csv`));

/** A list from [price, days] pairs. Options are named by their place. */
export function listOf(pairs) {
  const options = pairs.map(([cost, days], index) => ({
    name: `o${index}`,
    cost: String(cost),
    duration: days === Infinity ? "forever" : `${days} days`,
  }));
  return createPriceList({ options });
}

/** Prices grow more slowly than terms, give or take, so that most options are worth having. */
export function smallLists({ buy = "sometimes", longest = 12, rentals = 4, dearest = 40 } = {}) {
  const rental = fc
    .tuple(fc.integer({ min: 1, max: longest }), fc.integer({ min: 15, max: 40 }))
    .map(([days, scale]) => [Math.round((scale / 10) * days ** 0.7), days]);
  const purchase = fc.integer({ min: 1, max: dearest }).map((price) => [[price, Infinity]]);
  const ending = {
    always: purchase,
    never: fc.constant([]),
    sometimes: fc.oneof(purchase, fc.constant([])),
  }[buy];
  return fc
    .tuple(fc.array(rental, { minLength: 1, maxLength: rentals, size: "max" }), ending)
    .map(([finite, last]) => [...finite, ...last]);
}

export const ratios = (min, max) =>
  fc.integer({ min: Math.round(min * 100), max: Math.round(max * 100) }).map((n) => n / 100);

export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("It was not refused");
}

/** Four in five of its spells have only just begun. */
export const youngHistory = {
  spells: [
    { duration: "20 days", count: 19 },
    { duration: "720 days" },
    { duration: "2 days", censored: true, count: 80 },
  ],
};
