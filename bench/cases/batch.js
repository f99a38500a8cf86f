import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../packages/algorithms/dist/internal.js";
import { CLI, report, runNode, scratchFolder, timed } from "../measure.js";

const folder = scratchFolder();
const { below } = seededRandom(1);
for (let list = 0; list < 100; list++) {
  const buy = list % 2 === 0 ? `Buy,${5000 + below(5000)},forever\n` : "";
  writeFileSync(
    join(folder, `${list}.csv`),
    `name,cost,duration\nDay,${80 + below(40)},1 day\nWeek,${250 + below(150)},7 days\nMonth,${700 + below(250)},28 days\n${buy}`,
  );
}

// 146,000 different requests: more than the batch planner remembers, so most rows are solved afresh.
const fleet = Array.from(
  { length: 1_000_000 },
  (_, id) => `r${id},${below(100)}.csv,${1 + below(730)} days,${below(2) ? "Day x2" : ""}`,
);

async function planned(rows, ...flags) {
  const [input, output] = ["fleet.csv", "plans.csv"].map((name) => join(folder, name));
  const lines = fleet.slice(0, rows);
  writeFileSync(input, lines.join("\n"));
  const { ms, result } = await timed(() =>
    runNode([CLI, "batch", input, "-o", output, ...flags], { measuresMemory: true }),
  );

  const results = readFileSync(output, "utf8").trimEnd().split("\n");
  const [, list, forecast, bought] = lines.at(-1).split(",");
  const alone = JSON.parse(
    runNode([CLI, "plan", join(folder, list), "--forecast", forecast, "--bought", bought, "--json"])
      .stdout,
  );
  assert.equal(results.length, rows + 1);
  assert.ok(results.at(-1).includes(`,${alone.consistency},${alone.robustness},`));
  return { ms, megabytes: result.megabytes, results };
}

const [alone, tenth] = [await planned(100_000, "--jobs", "1"), await planned(100_000)];
assert.deepEqual(tenth.results, alone.results);
report(
  "`batch`, 100,000 rows on two cores",
  "`--jobs 1`",
  { ms: tenth.ms, baselineMs: alone.ms },
  tenth.megabytes,
  { faster: 1.6 },
);
const whole = await planned(1_000_000);
report(
  "`batch`, a million rows over 100 lists",
  "100,000 rows",
  { ms: whole.ms, baselineMs: tenth.ms },
  whole.megabytes,
  { within: 12, megabytes: 300 },
);
