import assert from "node:assert/strict";
import { tailoredRandomized } from "../../packages/algorithms/dist/index.js";
import { createPriceList, evaluate } from "../../packages/core/dist/index.js";
import { createProgram } from "../../packages/lp/dist/index.js";
import { eachPeriod, fillFlowLp } from "../../test/support/flow-lp.js";
import { optTable, termsOf } from "../../test/support/oracles.js";
import { fromRoot, reference } from "../../test/support/paths.js";
import { listData, median, peakMegabytes, report, timed } from "../measure.js";

const { forecast, consistency, atLeast, atMost } = reference.tailoredRandomized.find(
  (row) => row.list === "aws-m5-large",
);
const data = await listData(fromRoot("examples/aws-m5-large.csv"));
const list = createPriceList(data);
const ours = () => tailoredRandomized(createPriceList(data), { forecast, consistency });
const { robustness } = evaluate(list, (await ours()).plan);
assert.ok(robustness >= atLeast && robustness <= 1.01 * atMost);

const times = [];
for (let round = 0; round < 5; round++) times.push((await timed(ours)).ms);
const megabytes = peakMegabytes();

const end = list.toPeriods(forecast);
const horizon = end + list.options.at(-1).periods;
const program = await createProgram();
fillFlowLp(program, termsOf(list), optTable(list, horizon), horizon, [
  ...eachPeriod(end, end, consistency),
  ...eachPeriod(1, horizon),
]);
const { ms: baselineMs, result } = await timed(() => program.solve({ timeLimitSeconds: 60 }));
assert.ok(
  result.status === "optimal" ? result.objective <= robustness + 1e-6 : baselineMs >= 60_000,
);
const baseline = `one flow LP${result.status === "optimal" ? "" : ", stopped unsolved"}`;
report(
  "`tailored-randomized` (aws-m5-large)",
  baseline,
  { ms: median(times), baselineMs },
  megabytes,
  { faster: 30, megabytes: 500 },
);
