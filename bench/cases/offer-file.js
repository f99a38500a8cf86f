import assert from "node:assert/strict";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { awsProduct } from "../../test/support/samples.js";
import { CLI, report, runNode, scratchFolder, timed } from "../measure.js";

const PRODUCTS_IN_A_GIGABYTE = 950_000;
const PER_WRITE = 1000;

function offerFile(products) {
  const path = join(scratchFolder(), "offer.json");
  const section = (opening, partOf) => {
    appendFileSync(path, opening);
    for (let first = 0; first < products; first += PER_WRITE) {
      const entries = Array.from({ length: PER_WRITE }, (_, at) => {
        const sku = `SKU${String(first + at).padStart(13, "0")}`;
        return `"${sku}": ${JSON.stringify(partOf(awsProduct(sku, { instanceType: `x${first + at}.large` })), null, 2)}`;
      });
      appendFileSync(path, (first > 0 ? ",\n" : "") + entries.join(",\n"));
    }
  };
  section('{"products": {', ({ product }) => product);
  section('}, "terms": {"OnDemand": {', ({ terms }) => terms.OnDemand);
  section('}, "Reserved": {', ({ terms }) => terms.Reserved);
  appendFileSync(path, "}}}");
  return path;
}

async function imported(products) {
  const path = offerFile(products);
  const args = [CLI, "import", "aws", path, "--instance-type", `x${products - 1}.large`, "--json"];
  const { ms, result } = await timed(() => runNode(args, { measuresMemory: true }));
  // Only the tenth fits in a string.
  const parsing = `JSON.parse(require("fs").readFileSync(${JSON.stringify(path)}, "utf8"))`;
  const parseMs =
    products < PRODUCTS_IN_A_GIGABYTE && (await timed(() => runNode(["-e", parsing]))).ms;
  assert.deepEqual(
    JSON.parse(result.stdout).options.map(({ cost }) => cost),
    ["0.1", "613.2", "1025.6"],
  );
  return { ms, parseMs, megabytes: result.megabytes, gigabytes: statSync(path).size / 1e9 };
}

const [tenth, whole] = [
  await imported(PRODUCTS_IN_A_GIGABYTE / 10),
  await imported(PRODUCTS_IN_A_GIGABYTE),
];
report(
  `\`import aws\`, a ${tenth.gigabytes.toFixed(2)} GB offer file`,
  "`JSON.parse` of the whole",
  { ms: tenth.ms, baselineMs: tenth.parseMs },
  tenth.megabytes,
  { within: 1.5 },
);
assert.ok(whole.gigabytes >= 1);
report(
  `\`import aws\`, a ${whole.gigabytes.toFixed(2)} GB offer file`,
  "a tenth of it",
  { ms: whole.ms, baselineMs: tenth.ms },
  whole.megabytes,
  { megabytes: 300 },
);
