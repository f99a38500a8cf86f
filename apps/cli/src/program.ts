import { printable } from "@skirental/core/support";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addBacktest } from "./commands/backtest.ts";
import { addBatch } from "./commands/batch.ts";
import { addBounds } from "./commands/bounds.ts";
import { addCompare } from "./commands/compare.ts";
import { addImport } from "./commands/import.ts";
import { addLowerBound } from "./commands/lower-bound.ts";
import { addOptimum } from "./commands/optimum.ts";
import { addPlan } from "./commands/plan.ts";
import { addRead } from "./commands/read.ts";
import { examples } from "./flags.ts";
import { startProgress } from "./terminal/progress.ts";
import { settleDurations } from "./typed-flags.ts";

export function createProgram(): { program: Command; currentCommand: () => Command | undefined } {
  let current: Command | undefined;
  const program = new Command("skirental")
    .description(
      "Says what to rent, commit to or buy, and when, for a need whose end you do not know.",
    )
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("Add --help for usage and examples.")
    .configureOutput({
      outputError: (text, write) =>
        write(
          text
            .replace(/^error/, "skirental")
            .split("\n")
            .map(printable)
            .join("\n"),
        ),
    })
    .hook("preAction", (_, command) => {
      current = command;
      startProgress();
      settleDurations(command);
    })
    .addHelpText(
      "after",
      `\nA price list is a CSV, JSON, YAML or .xlsx file, or - for standard input:\n  name,cost,duration\n  Day,100,1 day\n  Week,300,7 days\n${examples('plan prices.csv --forecast "about 45 days"', "plan --help")}`,
    );
  for (const add of [
    addPlan,
    addOptimum,
    addCompare,
    addBacktest,
    addBatch,
    addRead,
    addImport,
    addBounds,
    addLowerBound,
  ])
    add(program);
  return { program, currentCommand: () => current };
}
