import type { History, PriceList } from "@skirental/core";
import { describeTicks, grouped, modelOf, parseSpan } from "@skirental/core/internal";
import { writePriceListCsv } from "@skirental/formats";
import { writeCsv } from "@skirental/formats/internal";
import { exactMoney } from "@skirental/planner/internal";
import { Option, type Command } from "commander";
import { loadHistory, loadList, type HistoryFlags, type ListFlags } from "../files/input.ts";
import { refuseOverwriting, withOutput } from "../files/whole-output.ts";
import {
  addFormatFlags,
  addHistoryFlags,
  addReadingFlags,
  examples,
  type FormatFlags,
} from "../flags.ts";
import { doubts, printBlocks, table, toJson } from "../terminal/output.ts";

type Flags = ListFlags &
  HistoryFlags &
  FormatFlags & { readonly as: "list" | "history"; readonly output?: string };

/** A file as it was read: for the screen, as clean CSV, and as clean JSON. */
interface Reading {
  readonly blocks: string[][];
  readonly csv: () => string;
  readonly json: object;
}

const MOST_SPELLS_SHOWN = 40;

function listReading(list: PriceList): Reading {
  const model = modelOf(list);
  const currency = list.currency ?? null;
  const isDeferred = list.options.some(({ cost, upfront }) => cost !== upfront);
  const isShort = list.options.every(
    ({ periods }) => periods * list.periodSeconds < 86_400 || periods === Infinity,
  );
  const unit = isShort ? { name: "hour", seconds: 3600 } : { name: "day", seconds: 86_400 };
  const rows = list.options.map(({ name, cost, upfront, periods }) => {
    const rate = (Number(cost) * unit.seconds) / (periods * list.periodSeconds);
    return [
      name,
      model.describe(periods),
      exactMoney(cost, currency),
      ...(isDeferred ? [exactMoney(upfront, currency)] : []),
      rate > 0
        ? exactMoney(rate >= 1 ? rate.toFixed(2) : String(Number(rate.toPrecision(3))), currency)
        : "",
    ];
  });
  const header = [
    "Option",
    "Lasts",
    "Costs in all",
    ...(isDeferred ? ["Due at once"] : []),
    `Per ${unit.name}`,
  ];
  return {
    blocks: [doubts(list.doubts), table("llr", [header, ...rows])],
    csv: () => writePriceListCsv(list),
    json: { ...list.toJSON(), notes: list.notes },
  };
}

function historyReading({ spells, notes = [] }: History): Reading {
  const rows = spells
    .slice(0, MOST_SPELLS_SHOWN)
    .map(({ duration, censored, count = 1 }) => [
      describeTicks(parseSpan(duration, "duration").ticks!, new Set()),
      censored ? "still running" : "ended",
      grouped(count),
    ]);
  const more = spells.length - rows.length;
  return {
    blocks: [
      table("llr", [["Spell", "State", "Count"], ...rows]),
      more > 0 ? [`and ${grouped(more)} more; --csv lists them all.`] : [],
    ],
    csv: () =>
      writeCsv([
        ["duration", "ended", "count"],
        ...spells.map(({ duration, censored, count }) => [
          duration,
          censored ? "no" : "yes",
          count,
        ]),
      ]),
    json: { spells, notes },
  };
}

export function addRead(program: Command): void {
  const command = program
    .command("read")
    .description("show a file as it is read, or write it as a clean list")
    .argument("<file>", "a price list or a history, or - for standard input")
    .addOption(
      new Option("--as <kind>", "what the file is").choices(["list", "history"]).default("list"),
    );
  addFormatFlags(addHistoryFlags(addReadingFlags(command)), "print it as clean CSV")
    .option("-o, --output <file>", "write it there: as JSON to a .json file, and else as CSV")
    .addHelpText(
      "after",
      examples(
        "read vendor.xlsx",
        "read vendor.csv --item Mixer --per month -o prices.csv",
        "read hires.csv --as history",
      ),
    )
    .action(async (path: string, flags: Flags) => {
      refuseOverwriting(path, flags.output);
      const forHistory = {
        ...flags,
        columns: {},
        historySheet: flags.historySheet ?? flags.sheet,
        historyColumns: { ...flags.columns, ...flags.historyColumns },
      };
      const reading =
        flags.as === "list"
          ? listReading(await loadList(path, flags))
          : historyReading(await loadHistory(path, forHistory));
      const isJson = flags.json ?? (!flags.csv && /\.json$/i.test(flags.output ?? ""));
      if (!isJson && !flags.csv && flags.output === undefined) return printBlocks(reading.blocks);
      await withOutput(flags.output, (write) =>
        write(isJson ? `${toJson(reading.json, 2)}\n` : reading.csv()),
      );
    });
}
