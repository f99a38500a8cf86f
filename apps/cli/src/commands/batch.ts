import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { SkirentalError } from "@skirental/core";
import { grouped, invalid, quote } from "@skirental/core/internal";
import { readFleet, type FleetRow } from "@skirental/formats";
import { typedDuration, writeCsv } from "@skirental/formats/internal";
import {
  createBatchPlanner,
  type BatchFailure,
  type BatchPlan,
  type BatchRequest,
} from "@skirental/planner";
import { compactSchedule } from "@skirental/planner/internal";
import { Option, type Command } from "commander";
import { loadList, openInput, type ListFlags } from "../files/input.ts";
import { refuseOverwriting, withOutput } from "../files/whole-output.ts";
import {
  addCertaintyFlags,
  addGapFlag,
  addPolicyFlags,
  addReadingFlags,
  examples,
  number,
  pairs,
  policyHelp,
} from "../flags.ts";
import { toJson, warn } from "../terminal/output.ts";
import { endProgress, showProgress } from "../terminal/progress.ts";

type Flags = Omit<BatchRequest, "loadList"> &
  ListFlags & {
    readonly output?: string;
    readonly format?: "csv" | "jsonl";
    readonly lists?: string;
    readonly fleetSheet?: string;
    readonly fleetColumns?: ListFlags["columns"];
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

function withSettledNumbers(row: FleetRow, { decimal }: Flags): FleetRow {
  try {
    const settled = (text: string | undefined) =>
      text && typedDuration(text, "forecast", { decimal });
    return {
      ...row,
      forecast: settled(row.forecast)!,
      atLeast: settled(row.atLeast),
      atMost: settled(row.atMost),
    };
  } catch (error) {
    if (error instanceof SkirentalError) return { error, ...row };
    throw error;
  }
}

async function run(path: string, flags: Flags): Promise<void> {
  const { name, source } = openInput(path);
  refuseOverwriting(path, flags.output);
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
      sheet: flags.fleetSheet,
      columns: flags.fleetColumns,
      onWarning: warn,
    })) {
      for (let at = 0; at < batch.length; at += ROWS_PER_WRITE) {
        const results = [];
        for (const row of batch.slice(at, at + ROWS_PER_WRITE)) {
          const result = await planRow(withSettledNumbers(row, flags));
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
      "a table with the columns id, list, forecast and bought, or - for standard input",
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
    .option("--fleet-sheet <name>", "the fleet's worksheet in an .xlsx file")
    .option(
      "--fleet-columns <role=heading,...>",
      'as --columns, for the fleet: "forecast=Needed for"',
      pairs("role=heading"),
    )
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
