// Usage: npm run bench [-- NAME…]. Prints the table of docs/benchmarks.md.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fromRoot } from "../test/support/paths.js";

const all = readdirSync(fromRoot("bench/cases")).map((file) => file.replace(".js", ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
if (!wanted.every((name) => all.includes(name))) {
  console.error(`The benchmarks are: ${all.join(", ")}`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| Case | Time | Baseline | Ratio | Peak memory | Target | Met |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
for (const name of wanted) {
  // A process each, so that one case's memory and compiled code do not count for the next.
  const { status } = spawnSync(process.execPath, [fromRoot(`bench/cases/${name}.js`)], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
