import assert from "node:assert/strict";
import { checkCertificate, solveButtons } from "../../packages/bounds/dist/index.js";
import { createProgram } from "../../packages/lp/dist/index.js";
import { fillPrintedLp } from "../../test/support/printed-lp.js";
import { median, peakMegabytes, report, timed } from "../measure.js";

const lambda = 0.3;

async function measured(buttons, rounds) {
  const { value, certificate } = await solveButtons({ buttons, lambda });
  assert.ok(Math.abs(checkCertificate({ buttons, lambda }, certificate).value - value) < 1e-7);
  const times = [];
  for (let round = 0; round < rounds; round++)
    times.push((await timed(() => solveButtons({ buttons, lambda }))).ms);
  return { value, ms: median(times), megabytes: peakMegabytes() };
}

const [small, large] = [await measured(200, 9), await measured(2000, 3)];
const printed = await createProgram();
fillPrintedLp(
  printed,
  Array.from({ length: 200 }, (_, at) => at + 1),
  lambda,
);
const { ms: baselineMs, result } = await timed(() => printed.solve());
assert.ok(Math.abs(result.objective - small.value) < 1e-6);

const baseline = "as printed, J = 200";
report("button LP, J = 200", baseline, { ms: small.ms, baselineMs }, small.megabytes, {
  faster: 200,
});
report("button LP, J = 2000", baseline, { ms: large.ms, baselineMs }, large.megabytes, {
  faster: 1,
  megabytes: 1000,
});
