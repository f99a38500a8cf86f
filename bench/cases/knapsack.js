import assert from "node:assert/strict";
import { seededRandom } from "../../packages/algorithms/dist/internal.js";
import { createPriceList, longestCover } from "../../packages/core/dist/index.js";
import { hasOutsideData, outsideData } from "../../test/support/paths.js";
import { listData, peakMegabytes, race, report } from "../measure.js";

/** Prices and terms both rise, so that no option simply dominates another. */
function generated() {
  const { below } = seededRandom(1);
  const prices = new Set();
  while (prices.size < 2000) prices.add(2000 + below(8000));
  let days = 0;
  const options = [...prices]
    .sort((a, b) => a - b)
    .map((cost) => {
      days = Math.max(days + 1, Math.floor(1.1 * cost) - 200 + below(30));
      return { name: `item ${cost}`, cost, duration: `${days} days` };
    });
  return { options };
}

function textbookTable(items, budget) {
  const longest = new Int32Array(budget + 1);
  for (const [price, days] of items) addItem(longest, price | 0, days | 0);
  return longest[budget];
}

// Apart, so that the baseline's inner loop is compiled for whole numbers.
function addItem(longest, price, days) {
  for (let spent = price; spent < longest.length; spent++) {
    const cover = longest[spent - price] + days;
    if (cover > longest[spent]) longest[spent] = cover;
  }
}

const instances = [["generated", generated(), 900_000]];
const published = { exnsd16: 889304, exnsd26: 934160, exnsdbis18: 917598 };
if (!hasOutsideData) console.error("Skipped the published knapsack instances: no outside data.");
for (const [name, budget] of hasOutsideData ? Object.entries(published) : []) {
  instances.push([name, await listData(outsideData(`knapsack/${name}.csv`)), budget]);
}

for (const [name, data, budget] of instances) {
  const items = data.options.map(({ cost, duration }) => [Number(cost), parseInt(duration)]);
  const ours = () => longestCover(createPriceList(data), budget).periods;
  assert.equal(ours(), textbookTable(items, budget));
  const megabytes = peakMegabytes();
  const times = await race(ours, () => textbookTable(items, budget), 5);
  report(`\`optimum\`, 2,000 options (${name})`, "textbook table", times, megabytes, {
    faster: 50,
  });
}
