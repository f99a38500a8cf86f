import { invalid } from "@skirental/core/support";
import { writeCsv } from "@skirental/formats/internal";
import {
  compare,
  compareUnderNoise,
  type CompareReport,
  type NoiseReport,
  type NoiseRequest,
} from "@skirental/planner";
import { describeSkipped, inWords, money, percent } from "@skirental/planner/internal";
import type { Command } from "commander";
import { loadForecast, loadList, type HistoryFlags, type ListFlags } from "../files/input.ts";
import {
  addCertaintyFlags,
  addFormatFlags,
  addHistoryFlags,
  addInterestFlag,
  addReadingFlags,
  examples,
  historyOption,
  number,
  type FormatFlags,
} from "../flags.ts";
import {
  bullets,
  doubts,
  figure,
  paragraph,
  print,
  printBlocks,
  printJson,
  table,
} from "../terminal/output.ts";
import { countingPolicies } from "../terminal/progress.ts";

type Flags = Partial<NoiseRequest> &
  ListFlags &
  HistoryFlags &
  FormatFlags & { readonly history?: string; readonly noise?: boolean };

function csv({ policies }: CompareReport, noise: NoiseReport | undefined): string {
  const means = (name: string) => noise?.policies.find(({ policy }) => policy === name)?.meanRatios;
  const errors = noise?.errors ?? [];
  return writeCsv([
    [
      "policy",
      "kind",
      "consistency",
      "robustness",
      "guaranteedConsistency",
      "guaranteedRobustness",
      "costIfRight",
      ...errors.map((error) => `meanRatioAtError${error}`),
    ],
    ...policies.map(({ policy, kind, consistency, robustness, guarantee, costIfRight }) => [
      policy,
      kind,
      consistency,
      robustness,
      guarantee?.consistency,
      guarantee?.robustness,
      costIfRight,
      ...errors.map((_, at) => means(policy)?.[at]),
    ]),
  ]);
}

function comparisonBlocks(
  { policies, skipped, consistency, currency, pricedAt }: CompareReport,
  month: string,
): string[][] {
  const rows = policies.map((row) => [
    row.policy + (row.isCapped ? "" : " *"),
    money(row.costIfRight, currency, true),
    ...[row.consistency, row.robustness, row.guarantee?.consistency, row.guarantee?.robustness].map(
      (ratio) => figure(ratio),
    ),
  ]);
  const ifRight = pricedAt === null ? "on average" : "if right";
  const relaxed = policies.filter(({ parameters }) => (parameters.consistency ?? 0) > consistency);
  return [
    paragraph(`Cost over the best in hindsight, with consistency capped at ${consistency}:`),
    table("lr", [
      ["", "Cost", "This list", "This list", "Any list", "Any list"],
      ["Policy", ifRight, ifRight, "at worst", "if right", "at worst"],
      ...rows,
    ]),
    bullets([
      "* is not held to the cap: it has no trade-off, or plans for one end of many.",
      `Lotteries show their averages.${pricedAt === null ? "" : ` Every cost is for a need of ${inWords(pricedAt, month)}.`}`,
      ...relaxed.map(
        ({ policy }) => `${policy} cannot meet the cap, and uses the tightest that it can.`,
      ),
      ...describeSkipped(skipped),
    ]),
  ];
}

function noiseBlocks({ policies, errors, seed, trials }: NoiseReport): string[][] {
  return [
    paragraph(
      `Mean ratio against forecast error, whose standard deviation is given as a share of your forecast (${trials} trials, seed ${seed}):`,
    ),
    table("lr", [
      ["Policy", ...errors.map(percent)],
      ...policies.map(({ policy, meanRatios }) => [
        policy,
        ...meanRatios.map((mean) => figure(mean)),
      ]),
    ]),
  ];
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("set every policy side by side on one price list")
    .argument("<list>", "the price list, or - for standard input")
    .option("--forecast <duration>", "a guess, a duration, a range or a date")
    .addOption(historyOption());
  addInterestFlag(addCertaintyFlags(command))
    .option("--start <date>", "what a date counts from (default: today)")
    .option("--consistency <ratio>", "the cap for every policy (default 1.25)", number)
    .option("--noise", "add the mean ratio against forecast error")
    .option("--seed <number>", "for --noise (default 1)", number)
    .option("--forecasts <count>", "how many forecasts --noise plans for (default 12)", number);
  addFormatFlags(addHistoryFlags(addReadingFlags(command)), "print CSV")
    .addHelpText(
      "after",
      examples(
        'compare prices.csv --forecast "45 days"',
        'compare prices.csv --forecast "45 days" --noise --seed 7 --csv',
      ),
    )
    .action(async (path: string, flags: Flags) => {
      const list = await loadList(path, flags);
      const forecast = await loadForecast(flags);
      if (forecast === undefined)
        throw invalid("forecast", "it is missing", 'Give one such as "45 days", or a history');
      const report = await compare({
        ...flags,
        list,
        forecast,
        onProgress: countingPolicies("Comparing"),
      });
      const noise = flags.noise
        ? await compareUnderNoise({
            ...flags,
            list,
            forecast,
            onProgress: countingPolicies("Adding noise"),
          })
        : undefined;
      if (flags.json) printJson({ ...report, noise });
      else if (flags.csv) print(csv(report, noise));
      else
        printBlocks([
          doubts(report.doubts),
          ...comparisonBlocks(report, list.month),
          ...(noise ? noiseBlocks(noise) : []),
        ]);
    });
}
