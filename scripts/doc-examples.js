// Two kinds of example in the docs are run:
//   a `console` block, in which each `$ command` is followed by its output, and
//   a `js` block followed by a `text` block, which is what it prints.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./workspace.js";

const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const CLI = 'skirental() { node apps/cli/dist/main.js "$@"; }';

export const documents = [
  "README.md",
  "examples/README.md",
  ...inside("docs").filter((path) => path.endsWith(".md")),
  ...[...inside("packages"), ...inside("apps")].map((folder) => `${folder}/README.md`),
];

function runCommand(command) {
  return execFileSync("bash", ["-c", `set -o pipefail; ${CLI}; ${command}`], {
    cwd: root,
    encoding: "utf8",
    stdio: "pipe",
  });
}

function runProgram(code) {
  const folder = mkdtempSync(join(tmpdir(), "skirental-docs-"));
  try {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(join(root, "packages"), join(folder, "node_modules/@skirental"));
    writeFileSync(join(folder, "example.mjs"), code);
    return execFileSync(process.execPath, [join(folder, "example.mjs")], {
      cwd: root,
      encoding: "utf8",
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The document with every example's output as it is today. */
export function withFreshOutput(markdown) {
  return markdown
    .replace(/(?<=^```console\n)[^]*?(?=^```$)/gm, (block) =>
      [...block.matchAll(/^\$ (.*)$/gm)]
        .map(([line, command]) => `${line}\n${runCommand(command)}`)
        .join(""),
    )
    .replace(
      /^```js\n((?:(?!```)[^])*)```\n\n```text\n[^]*?^```$/gm,
      (_, code) => `\`\`\`js\n${code}\`\`\`\n\n\`\`\`text\n${runProgram(code)}\`\`\``,
    );
}
