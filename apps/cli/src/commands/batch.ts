import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { grouped, invalid, quote } from "@skirental/core/internal";
import { readFleet } from "@skirental/formats";
import { writeCsv } from "@skirental/formats/internal";
import {
  createBatchPlanner,
  type BatchFailure,
  type BatchPlan,
  type BatchRequest,
} from "@skirental/planner";
import { compactSchedule } from "@skirental/planner/internal";
import { Option, type Command } from "commander";
import { loadList, openInput, type ListFlags } from "../files/input.ts";
import { withOutput } from "../files/whole-output.ts";
import {
  addCertaintyFlags,
  addGapFlag,
  addPolicyFlags,
  addReadingFlags,
  examples,
  number,
  policyHelp,
} from "../flags.ts";
import { toJson, warn } from "../terminal/output.ts";
import { endProgress, showProgress } from "../terminal/progress.ts";

type Flags = Omit<BatchRequest, "loadList"> &
  ListFlags & {
    readonly output?: string;
    readonly format?: "csv" | "jsonl";
    readonly lists?: string;
  };
type Result = BatchPlan | BatchFailure;

const COLUMNS = [
  "row",
  "id",
  "next",
  "nextCost",
  "nextUpfront",
  "schedule",
  "consistency",
  "robustness",
  "costIfRight",
  "seed",
  "error",
] as const;
// Results are written this often, which also lets an interrupt through.
const ROWS_PER_WRITE = 200;

function csvLines(results: readonly Result[]): string {
  return writeCsv(
    results.map((result: Partial<BatchPlan & BatchFailure>) =>
      COLUMNS.map((key) =>
        key === "schedule" ? result.schedule && compactSchedule(result.schedule) : result[key],
      ),
    ),
  );
}

function jsonLines(results: readonly Result[]): string {
  return results.map((result) => `${toJson(result)}\n`).join("");
}

async function run(path: string, flags: Flags): Promise<void> {
  const { name, source } = openInput(path);
  if (flags.output !== undefined && path !== "-" && resolve(flags.output) === resolve(path)) {
    throw invalid("output", "it is the input file, which would be lost", "Give another name");
  }
  const folder = flags.lists ?? (path === "-" ? "." : dirname(path));
  const planRow = createBatchPlanner({
    ...flags,
    async loadList(list) {
      const file = resolve(folder, list);
      // A row must not make the whole run wait on a pipe or a device.
      if (isRegularFile(file)) return loadList(file, flags);
      throw invalid(
        "list",
        `there is no file ${quote(list)} in ${quote(folder)}`,
        "Check the name, or give the folder with --lists",
      );
    },
  });
  const isCsv =
    (flags.format ?? (/\.(jsonl|ndjson)$/i.test(flags.output ?? "") ? "jsonl" : "csv")) === "csv";
  let [rows, failures] = [0, 0];
  await withOutput(flags.output, async (write) => {
    if (isCsv) await write(writeCsv([COLUMNS]));
    for await (const batch of readFleet(source, {
      name,
      encoding: flags.encoding,
      onWarning: warn,
    })) {
      for (let at = 0; at < batch.length; at += ROWS_PER_WRITE) {
        const results = [];
        for (const row of batch.slice(at, at + ROWS_PER_WRITE)) {
          const result = await planRow(row);
          rows++;
          if ("error" in result) {
            failures++;
            warn(`${name}, row ${result.row}: ${result.error}`);
          }
          results.push(result);
          showProgress(() => `Planned ${grouped(rows)} rows, ${grouped(failures)} failed`);
        }
        await write((isCsv ? csvLines : jsonLines)(results));
      }
    }
    if (rows === 0)
      throw invalid(name, "it has no rows", "Add a row with an id, a price list and a forecast");
  });
  endProgress();
  if (failures === 0) return;
  warn(`${grouped(failures)} of ${grouped(rows)} rows could not be planned.`);
  process.exitCode = 2;
}

function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("plan a whole fleet, a row for each resource")
    .argument(
      "<file>",
      "CSV with the columns id, list, forecast and bought, or - for standard input",
    )
    .option("--lists <folder>", "where the price lists are (default: beside the file)")
    .option("-o, --output <file>", "write here, whole or not at all (default: standard output)")
    .addOption(
      new Option("--format <format>", "default: jsonl for a .jsonl output, else csv").choices([
        "csv",
        "jsonl",
      ]),
    );
  addCertaintyFlags(command).option(
    "--start <date>",
    "what a date in a row counts from (default: today)",
  );
  addGapFlag(addPolicyFlags(command)).option(
    "--seed <number>",
    "for lotteries (default 1)",
    number,
  );
  addReadingFlags(command)
    .addHelpText("after", policyHelp())
    .addHelpText(
      "after",
      examples(
        "batch fleet.csv --output plans.csv",
        "batch fleet.csv --robustness 2.5 --format jsonl",
      ),
    )
    .action(run);
}
