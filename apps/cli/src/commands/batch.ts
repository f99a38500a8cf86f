import { Option, type Command } from "commander";
import type { BatchFlags } from "../batch/run.ts";
import {
  addCertaintyFlags,
  addGapFlag,
  addPolicyFlags,
  addInterestFlag,
  addMaxLossFlag,
  addReadingFlags,
  examples,
  number,
  pairs,
  policyHelp,
} from "../flags.ts";

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("plan a whole fleet, a row for each resource")
    .argument(
      "<file>",
      "a table with the columns id, list, forecast and bought, or - for standard input",
    )
    .option("--lists <folder>", "where the price lists are (default: beside the file)")
    .option("--jobs <count>", "how many rows to plan at once (default: one for each core)", number)
    .option("-o, --output <file>", "write here, whole or not at all (default: standard output)")
    .addOption(
      new Option("--format <format>", "default: jsonl for a .jsonl output, else csv").choices([
        "csv",
        "jsonl",
      ]),
    );
  addInterestFlag(addCertaintyFlags(command)).option(
    "--start <date>",
    "what a date in a row counts from (default: today)",
  );
  addGapFlag(addPolicyFlags(addMaxLossFlag(command))).option(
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
    .action(async (path: string, flags: BatchFlags) =>
      (await import("../batch/run.ts")).runBatch(path, flags),
    );
}
