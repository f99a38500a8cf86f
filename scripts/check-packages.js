// Installs skirental as its users will, in empty folders outside the checkout: from packed tarballs,
// and from the committed repository.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { pnpm, root } from "./workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "skirental-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function emptyProject(name, ...packages) {
  const cwd = join(scratch, name);
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  run("npm", "install", "--no-audit", "--no-fund", ...packages);

  // The lottery also shows that the solver's WebAssembly file is found.
  const list = join(root, "examples/classic.csv");
  const args = [
    "plan",
    list,
    "--forecast",
    "150 days",
    "--policy",
    "tailored-randomized",
    "--json",
  ];
  const { robustness } = JSON.parse(run(join(cwd, "node_modules/.bin/skirental"), ...args));
  assert.ok(Math.abs(robustness / 2.64444281 - 1) < 0.01);
  console.log(`The command works when installed from ${name}.`);
  return { cwd, run };
}

pnpm(
  "--filter",
  "./packages/*",
  "--filter",
  "@skirental/cli",
  "pack",
  "--pack-destination",
  scratch,
);
const tarballs = readdirSync(scratch).map((name) => join(scratch, name));
for (const tarball of tarballs) {
  const { messages, pkg } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    level: "warning",
  });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg)),
    [],
  );
}
console.log(`All ${tarballs.length} packages pass publint.`);

// In one command, since they depend on each other's unpublished versions.
const { cwd, run } = emptyProject("tarballs", ...tarballs);
copyFileSync(join(root, "scripts/consumer.ts"), join(cwd, "consumer.ts"));
const strictest = [
  "--strict",
  "--exactOptionalPropertyTypes",
  "--module",
  "nodenext",
  "--target",
  "es2022",
];
run(process.execPath, join(root, "node_modules/typescript/bin/tsc"), ...strictest, "consumer.ts");
assert.equal(
  run(process.execPath, "consumer.js").trim(),
  "100 4.81 Rent 6.25 4.00 optimal tailored",
);
console.log("A strict TypeScript program compiles and runs against the tarballs.");

emptyProject("git", `git+${pathToFileURL(root).href}`);
