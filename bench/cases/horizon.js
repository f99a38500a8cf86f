import assert from "node:assert/strict";
import { tailored } from "../../packages/algorithms/dist/index.js";
import { createPriceList, evaluate } from "../../packages/core/dist/index.js";
import { fromRoot } from "../../test/support/paths.js";
import { CLI, listData, race, report, runNode } from "../measure.js";

for (const [name, periods] of [
  ["aws-m5-large", 900_001],
  ["equipment", 90_001],
]) {
  const path = fromRoot(`examples/${name}.csv`);
  const data = await listData(path);
  const list = createPriceList(data);
  const solving = (forecast) => () => tailored(createPriceList(data), { forecast }).plan;
  const [near, far] = [periods, 10 * periods].map((forecast) => {
    assert.ok(evaluate(list, solving(forecast)()).consistency(forecast) <= 1.25);
    return runNode([CLI, "plan", path, "--forecast", list.describe(forecast), "--json"], {
      measuresMemory: true,
    }).megabytes;
  });
  const times = await race(solving(10 * periods), solving(periods), 7);
  const baseline = `a tenth of it (${Math.round(near)} MB)`;
  report(
    `\`tailored\`, ${(10 * periods).toLocaleString("en")} periods (${name})`,
    baseline,
    times,
    far,
    { within: 12, alsoMet: far <= 12 * near },
  );
}
