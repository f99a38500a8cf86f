import assert from "node:assert/strict";
import { tailored } from "../../packages/algorithms/dist/index.js";
import { createPriceList, evaluate } from "../../packages/core/dist/index.js";
import { termsOf } from "../../test/support/oracles.js";
import { fromRoot } from "../../test/support/paths.js";
import { listData, peakMegabytes, race, report } from "../measure.js";

const data = await listData(fromRoot("examples/aws-m5-large.csv"));
const options = { forecast: "14 months", consistency: 1.25 };
const list = createPriceList(data);
const forecast = list.toPeriods(options.forecast);
// A dense pass has to stop somewhere. This is the forecast plus three of the longest term.
const horizon = forecast + 3 * list.options.at(-1).periods;

function denseBisection() {
  const prices = Float64Array.from(termsOf(list), ({ price }) => price);
  const terms = Int32Array.from(termsOf(list), ({ periods }) => periods);
  const opt = new Float64Array(horizon + 1).fill(Infinity, 1);
  for (let t = 1; t <= horizon; t++) {
    for (let i = 0; i < terms.length; i++)
      opt[t] = Math.min(opt[t], prices[i] + opt[Math.max(0, t - terms[i])]);
  }
  const spent = new Float64Array(horizon + 1);
  const isFeasible = (ratio) => {
    spent.fill(Infinity)[0] = 0;
    for (let covered = 0; covered < horizon; covered++) {
      const allowed = Math.min(
        ratio * opt[covered + 1],
        covered < forecast ? options.consistency * opt[forecast] : Infinity,
      );
      for (let i = 0; i < terms.length; i++) {
        const [total, next] = [spent[covered] + prices[i], Math.min(horizon, covered + terms[i])];
        if (total <= allowed && total < spent[next]) spent[next] = total;
      }
    }
    return spent[horizon] < Infinity;
  };
  let [low, high] = [1, 1e4];
  for (let step = 0; step < 50; step++) {
    if (isFeasible((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return high;
}

const ours = () => tailored(createPriceList(data), options).plan;
const { robustness } = evaluate(list, ours());
const megabytes = peakMegabytes();
assert.ok(Math.abs(robustness - denseBisection()) < 1e-6);
report(
  "`tailored` (aws-m5-large)",
  "50 dense bisection steps",
  await race(ours, denseBisection, 41),
  megabytes,
  { faster: 10, megabytes: 500 },
);
