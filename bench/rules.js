// Usage: node bench/rules.js. Replays every rule on other people's usage and visits, for the tables
// in docs/backtests.md. It needs the outside data that docs/architecture.md describes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createPriceList } from "../packages/core/dist/index.js";
import { readUsage, readVisits } from "../packages/formats/dist/index.js";
import { backtestUsage, backtestVisits } from "../packages/usage/dist/index.js";
import { fromRoot, outsideData } from "../test/support/paths.js";
import { listData } from "./measure.js";

const file = (name) => readFileSync(outsideData(`usage/${name}.csv`), "utf8");
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** For each rule, its cost over hindsight in each report. */
function ratiosOf(reports, key) {
  const ratios = new Map();
  for (const { policies, hindsight, hindsightAmortized } of reports) {
    for (const rule of policies) {
      const name = rule.policy.replace(" standard All Upfront", "");
      const least = key === "total" ? hindsight : hindsightAmortized;
      ratios.set(name, [...(ratios.get(name) ?? []), rule[key] / least]);
    }
  }
  return ratios;
}

function printTable(headings, columns) {
  console.log();
  row("Rule", ...headings);
  row(...Array(headings.length + 1).fill("---"));
  const cell = (ratios) =>
    ratios
      ? mean(ratios).toFixed(3) + (ratios.length > 1 ? ` (${Math.max(...ratios).toFixed(2)})` : "")
      : "";
  for (const rule of new Set(columns.toReversed().flatMap((column) => [...column.keys()])))
    row(rule, ...columns.map((column) => cell(column.get(rule))));
}

function bestRival(ratios, pattern) {
  const rivals = [...ratios].filter(([name]) => pattern.test(name));
  const [name, theirs] = rivals.sort(([, a], [, b]) => mean(a) - mean(b))[0];
  assert.ok(mean(ratios.get("cheapest")) < mean(theirs), name);
  return [name, theirs];
}

const hours = file("snowflake-hourly");
const names = hours.split("\n")[0].trim().split(",").slice(1);
const forwards = await Promise.all(names.map((column) => readUsage(hours, { column })));
const backwards = forwards.map((usage) => ({ ...usage, amounts: usage.amounts.toReversed() }));
const { options } = await listData(fromRoot("examples/aws-m5-large.csv"));
const [headings, amortized, totals] = [[], [], []];
for (const [terms, count, forecast] of [
  ["1 year", 2, "about 1 year"],
  ["1 and 3 years", 3, "about 2 years"],
]) {
  const list = createPriceList({ options: options.slice(0, count) });
  for (const [direction, all] of Object.entries({ forwards, backwards })) {
    const [guessed, unguessed] = [[], []];
    for (const usage of all) {
      guessed.push(await backtestUsage({ list, usage, forecast }));
      unguessed.push(await backtestUsage({ list, usage }));
    }
    const [ratios, inFull] = ["amortized", "total"].map((key) =>
      ratiosOf(guessed, key).set("cheapest, no forecast", ratiosOf(unguessed, key).get("cheapest")),
    );
    const [rival, theirs] = bestRival(ratios, /^aws-30/);
    const lost = names.flatMap((name, at) => {
      const ours = ratios.get("cheapest")[at];
      return ours > theirs[at]
        ? [`${name} ${ours.toFixed(3)} against ${theirs[at].toFixed(3)}`]
        : [];
    });
    console.log(`${terms}, ${direction}: loses to ${rival} on ${lost.join("; ")}`);
    headings.push(`${terms}, ${direction}`);
    amortized.push(ratios);
    totals.push(inFull);
  }
}
printTable(headings, amortized);
printTable(headings, totals);

const charging = file("workplace-charging-days");
const byPerson = new Map();
for (const [person, time] of charging
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(",")))
  byPerson.set(person, [...(byPerson.get(person) ?? []), { time }]);
const people = [...byPerson.values()]
  .filter(({ length }) => length >= 20)
  .map((visits) => ({ visits }));
const groups = { "41 people": people };
for (const name of ["gym-days", "vienna-transit-days", "central-park-wet-days"])
  groups[name] = [await readVisits(file(name))];
for (const pairs of [
  { 1: 100, 7: 300, 28: 800 },
  { 1: 15, 30: 60, 365: 480 },
]) {
  const list = createPriceList({
    options: Object.entries(pairs).map(([days, cost]) => ({
      name: days,
      cost,
      duration: `${days} days`,
    })),
  });
  const columns = Object.values(groups).map((records) =>
    ratiosOf(
      records.map((visits) => backtestVisits({ list, visits })),
      "total",
    ),
  );
  printTable(Object.keys(groups), columns);
  const [, theirs] = bestRival(columns[0], /^calculator/);
  const lost = columns[0].get("cheapest").filter((ours, at) => ours > theirs[at] + 1e-9);
  console.log(`\n${JSON.stringify(pairs)}: loses to the calculator for ${lost.length} people`);
}
