// The worst case of three policies on each example list, at consistency 1.25.
import { deterministic, tailored, tailoredRandomized } from "../packages/algorithms/dist/index.js";
import { createPriceList, evaluate } from "../packages/core/dist/index.js";
import { fromRoot, reference } from "../test/support/paths.js";
import { listData, median } from "./measure.js";

const POLICIES = [deterministic, tailored, tailoredRandomized];
const print = (name, forecast, cells) =>
  console.log(
    name.padEnd(21) + forecast.padEnd(10) + cells.map((cell) => cell.padStart(15)).join(""),
  );

print("list", "forecast", ["deterministic", "tailored", "the lottery"]);
const columns = POLICIES.map(() => []);
for (const { list: name, duration: forecast } of reference.optimum) {
  const list = createPriceList(await listData(fromRoot(`examples/${name}.csv`)));
  for (const [at, policy] of POLICIES.entries()) {
    columns[at].push(evaluate(list, (await policy(list, { forecast })).plan).robustness);
  }
  print(
    name,
    forecast,
    columns.map((column) => column.at(-1).toFixed(2)),
  );
}
print(
  "median",
  "",
  columns.map((column) => median(column).toFixed(2)),
);
