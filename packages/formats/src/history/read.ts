import type { History } from "@skirental/core";
import { grouped, invalid, overLimit } from "@skirental/core/internal";
import type { Account } from "../account.ts";
import { nameOf, type Source } from "../source.ts";
import { readTable } from "../table/open.ts";
import {
  filled,
  isAside,
  refuseExtraCells,
  refuseFault,
  textOf,
  type Row,
  type Table,
} from "../table/table.ts";
import { layoutOf, type Layout } from "./layout.ts";
import { SpellReader, type HistoryOptions } from "./spells.ts";

const MOST_DISTINCT = 1_000_000;

/** In a file of one column, a comma can only be part of the number. */
function rejoined(table: Table, layout: Layout, row: Row): Row {
  const isSplit = layout.header?.cells.length === 1 && table.favoursPoint && row.cells.length > 1;
  return isSplit && /^\d+(,\d+)+\b/.test(row.cells.join(","))
    ? { ...row, cells: [filled(row).join(",")] }
    : row;
}

/** Streams the rows, keeping one of each kind and how often it occurs. */
async function distinctRows(table: Table, options: HistoryOptions, account: Account) {
  const distinct = new Map<string, { row: Row; times: number }>();
  let layout: Layout | undefined;
  let lastLine = Infinity;
  for await (const batch of table.batches) {
    if (batch.length === 0) continue;
    const skipped = layout ? 0 : (layout = layoutOf(table, batch)).first;
    const used = Object.values(layout.columns).filter((column) => column !== undefined);
    const heading = layout.header && filled(layout.header).join();
    const width = layout.header?.cells.length ?? Math.max(...used) + 1;
    for (const given of batch.slice(skipped)) {
      refuseFault(table, given);
      const row = rejoined(table, layout, given);
      if (!table.settings && !/^\d/.test(textOf(row.cells[0]))) {
        if (filled(row).join() === heading) continue;
        if (isAside(row, lastLine)) {
          account.note("left out, as it is no spell", table.placeOf(row.line));
          continue;
        }
      }
      refuseExtraCells(table, row, width);
      lastLine = row.line;
      const key = JSON.stringify(used.map((column) => row.cells[column]));
      const known = distinct.get(key);
      if (known) known.times++;
      else if (distinct.set(key, { row, times: 1 }).size > MOST_DISTINCT) {
        const problem = `it has more than the limit of ${grouped(MOST_DISTINCT)} different spells`;
        throw overLimit(nameOf(options), problem, "Round the durations, or take a sample");
      }
    }
  }
  if (layout && distinct.size > 0) return { layout, rows: [...distinct.values()] };
  throw invalid(nameOf(options), "the history is empty", "Add a row for each past duration");
}

/**
 * Reads past durations, or start and end dates, from any format that `readPriceList` takes. CSV is
 * streamed, and equal rows become one spell with a count.
 */
export function readHistory(source: Source, options: HistoryOptions = {}): Promise<History> {
  return readTable(source, "spells", options, async (table, account) => {
    const { layout, rows } = await distinctRows(table, options, account);
    const reader = new SpellReader(table, layout, options);
    for (const { row } of rows) reader.learn(row);
    const spells = rows
      .map(({ row, times }) => reader.spell(row, times))
      .filter(({ count }) => count! > 0);
    for (const assumption of reader.assumptions) account.note(assumption);
    if (layout.ignored.length > 0 && !spells.some(({ censored }) => censored)) {
      account.note(
        `every spell counts as ended. No use was made of ${layout.ignored.slice(0, 5).join(", ")}`,
      );
    }
    return { spells };
  });
}
