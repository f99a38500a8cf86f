import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { fromRoot } from "../../../test/support/lists.ts";

export const MAIN = fromRoot("apps/cli/dist/main.js");

/** Runs the built command. Double quotes in `line` group words. */
export function skirental(line, { input, cwd = fromRoot("examples") } = {}) {
  const args = [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  return spawnSync(process.execPath, [MAIN, ...args], {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
}

export function json(line, options) {
  const { status, stdout, stderr } = skirental(`${line} --json`, options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "skirental-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
