import { typedAmount } from "@skirental/formats/internal";
import { plan, type PlanRequest } from "@skirental/planner";
import { Option, type Command } from "commander";
import { loadForecast, loadList, type HistoryFlags, type ListFlags } from "../files/input.ts";
import {
  addCertaintyFlags,
  collect,
  addFormatFlags,
  addGapFlag,
  addHistoryFlags,
  addPolicyFlags,
  addInterestFlag,
  addMaxLossFlag,
  addReadingFlags,
  examples,
  historyOption,
  number,
  policyHelp,
  type FormatFlags,
} from "../flags.ts";
import { addRecordFlags, commitOption, hasRecord, type RecordFlags } from "../records/flags.ts";
import { tuneForShortRun } from "../short-run.ts";
import { printBlocks, printJson, warn } from "../terminal/output.ts";
import { planBlocks } from "../terminal/plan-view.ts";
import { showProgress } from "../terminal/progress.ts";

type Flags = Omit<PlanRequest, "list"> &
  ListFlags &
  HistoryFlags &
  RecordFlags &
  FormatFlags & { readonly history?: string };

const CHART_SAMPLES = 128;

export function addPlan(program: Command): void {
  const command = program
    .command("plan")
    .description("say what to pay for and when, and what that can cost")
    .argument("<list>", "the price list, or - for standard input")
    .optionsGroup("Your need:")
    .option(
      "--forecast <duration>",
      'how long it will last: a guess such as "about 14 months", or exactly "45 days", "10..20 months" or a date',
    )
    .addOption(historyOption());
  addInterestFlag(addCertaintyFlags(command))
    .option(
      "--bought <purchases>",
      'what you have paid for already: "Day x3, Week"; may be repeated',
      (text, earlier?: string) => (earlier ? `${earlier}, ${text}` : text),
    )
    .option(
      "--start <date>",
      "when it began or begins, to show dates: 2027-01-31, today or tomorrow",
    );
  const ofUnbrokenNeeds = [
    "history",
    "bought",
    "until",
    "consistency",
    "lambda",
    "delta",
    "s",
    "epsilon",
    "gap",
    "seed",
  ];
  addRecordFlags(command, ofUnbrokenNeeds, true)
    .option(
      "--held <commitments>",
      'what is already paid for: "10 until 2027-06-01", "6 rides left", or a file from describe-savings-plans; may be repeated',
      collect,
    )
    .addOption(
      new Option(
        "--expect <change>",
        'what you know of usage ahead: "4 from 2027-04-01", "-30% from 2027-04-01", "+20% a year", or a file of future rows; may be repeated',
      )
        .argParser<string[]>(collect)
        .conflicts("visits"),
    )
    .addOption(commitOption("your own purchase, to price beside the plan's"));
  addGapFlag(addPolicyFlags(addMaxLossFlag(command))).option(
    "--seed <number>",
    "repeats a lottery's draw",
    number,
  );
  addHistoryFlags(addReadingFlags(command));
  addFormatFlags(command)
    .option("--until <duration>", "list the schedule at least this far")
    .addHelpText("after", policyHelp())
    .addHelpText(
      "after",
      examples(
        'plan prices.csv --forecast "about 8 months" --start today',
        'plan prices.csv --forecast "about 14 months (1 year..3 years)" --at-least "6 months"',
        'plan prices.csv --forecast "about 2 years" --max-loss 300',
        'plan fares.csv --visits "3 days a week, 2 a day" --forecast "about 1 year"',
        'plan prices.csv --usage servers.csv --held "4 until 2027-06-01"',
        'plan prices.csv --usage 12 --expect "4 from 2027-04-01" --forecast "about 3 years"',
        'plan prices.csv --forecast "45 days"',
        'plan prices.csv --forecast "10 months..20 months" --robustness 2.5',
        'plan prices.csv --forecast "2 months" --bought "Day x3, Week"',
        "plan prices.csv --history past.csv --policy tailored-randomized --seed 7",
      ),
    )
    .action(async (path: string, flags: Flags) => {
      tuneForShortRun();
      const list = await loadList(path, flags);
      if (typeof flags.maxLoss === "string") {
        const maxLoss = typedAmount(flags.maxLoss, "--max-loss", list, {
          ...flags,
          onWarning: warn,
        });
        flags = { ...flags, maxLoss };
      }
      if (hasRecord(flags)) return (await import("../records/actions.ts")).planRecord(list, flags);
      const report = await plan({
        ...flags,
        list,
        forecast: await loadForecast(flags),
        samples: flags.json ? undefined : CHART_SAMPLES,
        onProgress: ({ round, lowerBound, upperBound }) =>
          showProgress(
            () =>
              `Round ${round}: the best lottery lies between ${lowerBound.toFixed(4)} and ${upperBound.toFixed(4)}`,
          ),
      });
      if (flags.json) printJson(report);
      else printBlocks(planBlocks(report, flags.until !== undefined));
    });
}
