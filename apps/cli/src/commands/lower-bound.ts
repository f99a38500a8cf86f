import { invalid } from "@skirental/core/support";
import { lowerBound } from "@skirental/planner";
import { Option, type Command } from "commander";
import { addFormatFlags, examples, number, type FormatFlags } from "../flags.ts";
import { figure, paragraph, printBlocks, printJson, table } from "../terminal/output.ts";
import { showProgress } from "../terminal/progress.ts";

type Flags = FormatFlags & {
  readonly buttons?: number;
  readonly prices?: number[];
  readonly lambda: number;
};

export function addLowerBound(program: Command): void {
  const command = program
    .command("lower-bound")
    .description("solve the button LP behind the paper's lower bound for lotteries")
    .option("--buttons <count>", "J: the buttons are priced 1 to J", number)
    .addOption(
      new Option("--prices <list>", "other prices, which never fall: 1,2,5,10")
        .argParser((text) => text.split(",").map(number))
        .conflicts("buttons"),
    )
    .requiredOption("--lambda <number>", "λ: the consistency is 1 + λ", number);
  addFormatFlags(command)
    .addHelpText(
      "after",
      examples(
        "lower-bound --buttons 200 --lambda 0.1",
        "lower-bound --prices 1,2,5,10 --lambda 0.3 --json",
      ),
    )
    .action(async (flags: Flags) => {
      const buttons = flags.prices ?? flags.buttons;
      if (buttons === undefined)
        throw invalid("buttons", "it is missing", "Give a count such as 200");
      showProgress(() => "Solving the first round");
      const report = await lowerBound({
        buttons,
        lambda: flags.lambda,
        onProgress: ({ round, lowerBound: floor, value }) =>
          showProgress(
            () =>
              `Round ${round}: the optimum lies between ${floor.toFixed(8)} and ${value.toFixed(8)}`,
          ),
      });
      if (flags.json) return printJson(report);
      const values = [
        report.certificate ?? undefined,
        report.value,
        report.limit ?? undefined,
        report.frontier,
      ];
      printBlocks([
        paragraph(
          `The least robustness of any lottery with consistency 1 + ${report.lambda}, on ${report.buttons} buttons:`,
        ),
        table("r", [
          ["Paper's certificate", "LP optimum", "Paper's limit", "Frontier"],
          values.map((value) => figure(value, 8)),
        ]),
        paragraph(
          `As buttons are added, the paper's certificate tends to its limit (1 + λ)²/2λ, and the optimum climbs toward the frontier. Checked in exact arithmetic, the LP's duals prove ${figure(report.verified, 8)}. The optimum mixes ${report.sequences.length} sequences of buttons, which --json lists.`,
        ),
      ]);
    });
}
