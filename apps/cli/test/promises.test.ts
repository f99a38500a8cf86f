// Scripts and stored seeds rely on all of this. Snapshots here may gain lines, and never lose one.
import { expect, it } from "vitest";
import { json, skirental } from "./run.ts";

const COMMANDS = [
  "plan",
  "optimum",
  "compare",
  "backtest",
  "batch",
  "read",
  "import aws",
  "import azure",
  "bounds",
  "lower-bound",
];

function keysOf(value, path = "") {
  if (Array.isArray(value))
    return [...new Set(value.flatMap((entry) => keysOf(entry, `${path}[]`)))];
  if (typeof value !== "object" || value === null)
    return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, entry]) => keysOf(entry, `${path}.${key}`));
}

it.each(COMMANDS)("keeps the flags of %s, and shows examples", (command) => {
  const { stdout } = skirental(`${command} --help`);
  expect(stdout).toContain(`Examples:\n  skirental ${command}`);
  expect(stdout.match(/(?<=^ {2})(-\w, )?--[\w-]+( <.*?>)?/gm).sort()).toMatchSnapshot();
});

it.each([
  'optimum equipment.csv --duration "45 days"',
  'plan equipment.csv --forecast "45 days" --start 2027-01-01 --bought Day',
  'plan classic.csv --forecast "150 days" --policy tailored-randomized --seed 1',
  'plan classic.csv --forecast "150 days" --policy deterministic',
  'plan equipment.csv --forecast "about 45 days" --robustness 2 --at-most "1 year"',
  'compare equipment.csv --forecast "9 days" --noise --forecasts 1',
  "backtest equipment.csv --history data/history.csv",
  "import aws data/aws-product.json",
  "bounds --policy randomized",
  "bounds",
  "bounds --curves",
  "lower-bound --buttons 10 --lambda 0.1",
])("keeps the JSON keys of %s", (line) => {
  expect(keysOf(json(line)).sort()).toMatchSnapshot();
});

it.each([
  "batch data/fleet.csv",
  "batch data/fleet.csv --format jsonl",
  'compare equipment.csv --forecast "9 days" --csv',
  "backtest equipment.csv --history data/history.csv --csv",
  "bounds --csv",
  "bounds --curves --csv",
])("keeps the columns of %s", (line) => {
  const [first] = skirental(line).stdout.split("\n");
  expect(first.startsWith("{") ? keysOf(JSON.parse(first)) : first.split(",")).toMatchSnapshot();
});

it.each([
  ["randomized", "equipment"],
  ["frontier", "equipment"],
  ["randomized-doubling", "equipment"],
  ["randomized-threshold", "classic"],
  ["tailored-randomized", "equipment"],
  ["tailored-randomized", "classic"],
  ["tailored-randomized", "breast-pump-rental"],
])("keeps what fixed seeds draw from %s on %s", (policy, list) => {
  const draws = [0, 7, 4294967295].map((seed) => {
    const { schedule } = json(
      `plan ${list}.csv --forecast "120 days" --policy ${policy} --seed ${seed}`,
    );
    return schedule.map(({ option, count }) => `${option} x${count}`).join(", ");
  });
  expect(draws).toMatchSnapshot();
});

it("keeps what a fixed seed does in batch, backtest and the noise experiment", () => {
  expect({
    batch: skirental(
      "batch data/fleet.csv --policy tailored-randomized --seed 7 --format jsonl",
    ).stdout.match(/"seed":\d+/g),
    backtest: json("backtest equipment.csv --history data/history.csv --seed 7").hindsight,
    noise: json('compare equipment.csv --forecast "9 days" --noise --forecasts 2 --seed 7')
      .noise.policies.at(-1)
      .meanRatios.map((mean) => mean.toFixed(9)),
  }).toMatchSnapshot();
});
