import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { cheapestCover, createPriceList } from "../../packages/core/dist/index.js";
import { optTable } from "../../test/support/oracles.js";
import { fromRoot } from "../../test/support/paths.js";
import { listData, peakMegabytes, race, report } from "../measure.js";

const results = [];
for (const file of readdirSync(fromRoot("examples")).filter((name) => name.endsWith(".csv"))) {
  const data = await listData(fromRoot(`examples/${file}`));
  const list = createPriceList(data);
  const near = Number(cheapestCover(list, 1e6).cost);
  assert.ok(Math.abs(near / optTable(list, 1e6)[1e6] - 1) < 1e-9);
  const rate = Math.min(...list.options.map(({ cost, periods }) => cost / periods));
  assert.ok(
    Math.abs(cheapestCover(list, 1e15).cost / (list.canBuy ? near : rate * 1e15) - 1) < 1e-9,
  );

  // Warm lookups: building the staircase costs the same for both, and would hide a difference.
  const lookups = (periods) => () => {
    for (let more = 0; more < 5000; more++) cheapestCover(list, periods + more);
  };
  results.push({ file, ...(await race(lookups(1e15), lookups(1e6), 15)) });
}
const [slowest] = results.toSorted((a, b) => a.speedUp - b.speedUp);
report(
  `5,000 × opt at 10^15 periods, worst example (${slowest.file})`,
  "at 10^6",
  slowest,
  peakMegabytes(),
  { within: 2 },
);
