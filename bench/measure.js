import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readPriceList } from "../packages/formats/dist/index.js";
import { fromRoot } from "../test/support/paths.js";

export const CLI = fromRoot("apps/cli/dist/main.js");

// Extra certificates slow every start of Node alike, which would flatter a ratio to a bare one.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A list as plain data, so that each timed run can build its own and share no staircase. */
export const listData = async (path) => (await readPriceList(readFileSync(path))).toJSON();

export async function timed(action) {
  const start = performance.now();
  const result = await action();
  return { ms: performance.now() - start, result };
}

/** Times two actions in turns, so that a busy moment hits both. The ratio is the median of the pairs'. */
export async function race(ours, baseline, rounds) {
  const pairs = [];
  for (let round = 0; round < rounds; round++)
    pairs.push([(await timed(ours)).ms, (await timed(baseline)).ms]);
  const ratios = pairs.map(([a, b]) => b / a);
  return {
    ms: median(pairs.map(([a]) => a)),
    baselineMs: median(pairs.map(([, b]) => b)),
    speedUp: median(ratios),
    spread: [Math.min(...ratios), Math.max(...ratios)],
  };
}

export function runNode(args, { measuresMemory = false } = {}) {
  const preload = measuresMemory ? ["--require", fromRoot("bench/peak-memory.cjs")] : [];
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    stdio,
    env,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  assert.equal(status, 0, output[2]);
  return { stdout: output[1], megabytes: Number(output[3]) / 1024 };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "skirental-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

const short = (value) => Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en");
const time = (ms) => (ms >= 1000 ? `${short(ms / 1000)} s` : `${short(ms)} ms`);

/** Prints one row. The target is a least speed-up (`faster`), a greatest slow-down (`within`), or memory alone. */
export function report(
  name,
  baseline,
  { ms, baselineMs, speedUp = baselineMs / ms, spread },
  megabytes,
  target,
) {
  const { faster, within, megabytes: most, alsoMet = true } = target;
  const shown = (ratio) => (faster ? ratio : 1 / ratio);
  const range = spread
    ? ` (${spread
        .map(shown)
        .sort((a, b) => a - b)
        .map(short)
        .join(" to ")})`
    : "";
  const goals = [
    faster && `${faster}× as fast`,
    within && `≤ ${within}× the time`,
    most && `< ${most} MB`,
  ].filter(Boolean);
  const isMet =
    speedUp >= (faster ?? 1 / (within ?? Infinity)) && megabytes < (most ?? Infinity) && alsoMet;
  const ratio = `${short(shown(speedUp))}× ${faster ? "as fast" : "the time"}${range}`;
  const cells = [
    name,
    time(ms),
    `${baseline}: ${time(baselineMs)}`,
    ratio,
    `${Math.round(megabytes)} MB`,
    goals.join(", "),
    isMet ? "yes" : "**no**",
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
