import { existsSync } from "node:fs";
import type { Holding, PriceList, Usage, VisitRate, Visits } from "@skirental/core";
import { invalid, quote } from "@skirental/core/support";
import { readSavingsPlans, readUsage, readVisits, type UsageOptions } from "@skirental/formats";
import { parseHeld, parseVisitRate } from "@skirental/formats/internal";
import { columnsFor, openInput, type HistoryFlags, type ListFlags } from "../files/input.ts";
import { warn } from "../terminal/output.ts";
import type { RecordFlags } from "./flags.ts";

export type LoadFlags = ListFlags & HistoryFlags & RecordFlags;

const isFile = (text: string) => text === "-" || existsSync(text);
const looksLikePath = (text: string) => /\.[a-z]{2,7}$/i.test(text);

function optionsOf(name: string, flags: LoadFlags): UsageOptions {
  const { decimal, encoding, dateOrder, column, series, gaps, usageSheet: sheet } = flags;
  const columns = columnsFor("record", flags);
  return {
    name,
    decimal,
    encoding,
    dateOrder,
    column,
    series,
    gaps,
    sheet,
    columns,
    onWarning: warn,
  };
}

export function loadUsage(path: string, flags: LoadFlags): Promise<Usage> {
  const { name, source } = openInput(path);
  return readUsage(source, optionsOf(name, flags));
}

export function loadVisits(path: string, flags: LoadFlags): Promise<Visits> {
  if (!isFile(path) && parseVisitRate(path)) {
    throw invalid(
      "visits",
      "a pace has no dates to look back on",
      "Give a file of the dates, or use plan",
    );
  }
  const { name, source } = openInput(path);
  return readVisits(source, optionsOf(name, flags));
}

export async function loadVisitsOrRate(
  text: string,
  flags: LoadFlags,
): Promise<Visits | VisitRate> {
  if (isFile(text) || looksLikePath(text)) return loadVisits(text, flags);
  const rate = parseVisitRate(text);
  if (rate) return rate;
  throw invalid(
    "visits",
    `${quote(text)} is neither a file nor a pace`,
    'Write it like "3 a week" or "3 days a week, 2 a day"',
  );
}

export async function loadHeld(list: PriceList, given: readonly string[] = []): Promise<Holding[]> {
  const held: Holding[] = [];
  for (const text of given) {
    if (!isFile(text) && !looksLikePath(text)) held.push(...parseHeld(list, text));
    else {
      const { name, source } = openInput(text);
      held.push(...(await readSavingsPlans(source, { name, onWarning: warn })));
    }
  }
  return held;
}
