import assert from "node:assert/strict";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { billCsv, focusRow } from "../../test/support/samples.js";
import { CLI, report, runNode, scratchFolder, timed } from "../measure.js";

const MACHINES = 100;
const DAYS_IN_A_GIGABYTE = 900;

async function imported(days, isPacked) {
  const path = join(scratchFolder(), "bill.csv");
  writeFileSync(path, "");
  let bytes = 0;
  for (let day = 0; day < days; day++) {
    const rows = Array.from({ length: 24 * MACHINES }, (_, at) =>
      focusRow(24 * day + Math.floor(at / MACHINES), {
        ResourceId: `arn:aws:ec2:us-east-1:123456789012:instance/i-${at % MACHINES}`,
        Tags: JSON.stringify({ team: "web", note: "x".repeat(200) }),
      }),
    );
    const text = billCsv(rows, day === 0);
    bytes += text.length;
    appendFileSync(path, isPacked ? gzipSync(text) : text);
  }
  const args = [CLI, "import", "usage", path, "--json"];
  const { ms, result } = await timed(() => runNode(args, { measuresMemory: true }));
  const { usage } = JSON.parse(result.stdout);
  assert.equal(usage.length, 24 * days);
  assert.ok(usage.every(({ amount }) => amount === MACHINES / 4));
  return { ms, megabytes: result.megabytes, gigabytes: bytes / 1e9 };
}

for (const isPacked of [false, true]) {
  const tenth = await imported(DAYS_IN_A_GIGABYTE / 10, isPacked);
  const whole = await imported(DAYS_IN_A_GIGABYTE, isPacked);
  assert.ok(whole.gigabytes >= 1);
  report(
    `\`import usage\`, a ${whole.gigabytes.toFixed(2)} GB bill${isPacked ? ", gzipped" : ""}`,
    "a tenth of it",
    { ms: whole.ms, baselineMs: tenth.ms },
    whole.megabytes,
    { within: 12, megabytes: 300 },
  );
}
