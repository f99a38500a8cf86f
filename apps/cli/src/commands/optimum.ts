import { cheapestCover, longestCover } from "@skirental/core";
import { grouped, invalid } from "@skirental/core/internal";
import { typedAmount } from "@skirental/formats/internal";
import { exactMoney } from "@skirental/planner/internal";
import { Option, type Command } from "commander";
import { loadList, type ListFlags } from "../files/input.ts";
import { addFormatFlags, addReadingFlags, examples, type FormatFlags } from "../flags.ts";
import { doubts, paragraph, printBlocks, printJson, table, warn } from "../terminal/output.ts";

type Flags = ListFlags & FormatFlags & { readonly duration?: string; readonly budget?: string };

export function addOptimum(program: Command): void {
  const command = program
    .command("optimum")
    .description("find the cheapest cover of a known duration, or the longest within a budget")
    .argument("<list>", "the price list, or - for standard input")
    .option("--duration <duration>", 'such as "45 days" or forever')
    .addOption(new Option("--budget <amount>", "the most to spend").conflicts("duration"));
  addFormatFlags(addReadingFlags(command))
    .addHelpText(
      "after",
      examples(
        'optimum prices.csv --duration "45 days"',
        "optimum prices.csv --budget 1000 --json",
      ),
    )
    .action(async (path: string, flags: Flags) => {
      const { duration, budget } = flags;
      if (duration === undefined && budget === undefined) {
        throw invalid("duration", "it is missing", 'Give --duration "45 days", or --budget 1000');
      }
      const list = await loadList(path, flags);
      const { cost, schedule, covers } =
        duration === undefined
          ? longestCover(
              list,
              typedAmount(budget!, "--budget", list, { ...flags, onWarning: warn }),
            )
          : cheapestCover(list, duration);
      const currency = list.currency ?? null;
      if (flags.json)
        return printJson({
          cost,
          schedule,
          covers,
          currency,
          month: list.month,
          notes: list.notes,
        });
      if (schedule.length === 0)
        return printBlocks([["That budget is below the cheapest option."]]);
      const headline =
        duration === undefined
          ? `The longest cover within ${budget}`
          : `The cheapest cover of ${duration}`;
      const usesMonths = /month/.test(
        `${duration} ${covers} ${list.options.map((option) => option.duration).join()}`,
      );
      printBlocks([
        doubts(list.doubts),
        paragraph(`${headline} costs ${exactMoney(cost, currency)} and lasts ${covers}:`),
        table(
          "rl",
          schedule.map(({ option, count }) => [`${grouped(count)} ×`, option]),
        ),
        usesMonths && [`A month counts as ${list.month}.`],
      ]);
    });
}
