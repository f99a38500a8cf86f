// Finds a series' header and its rows, among titles and totals, also where time runs across the top.
import { invalid, overLimit } from "@skirental/core/support";
import { isMonth, isTime } from "../cells/dates.ts";
import { nameOf, type ReadOptions } from "../source.ts";
import { settlePreamble } from "../table/ledger.ts";
import type { Reading } from "../table/open.ts";
import {
  filled,
  isAside,
  MOST_TITLE_ROWS,
  refuseExtraCells,
  refuseFault,
  textOf,
  turn,
  type Row,
  type Table,
} from "../table/table.ts";

const MOST_ROWS = 1_000_000;

const startsWithTime = (text: string) =>
  (isTime(text) || isMonth(text)) && /^(\p{L}{3,9}\W{1,2}){0,2}\W?\d/u.test(text);

async function allRows(table: Table, options: ReadOptions): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of table.batches) {
    for (const row of batch) rows.push(row);
    if (rows.length <= MOST_ROWS) continue;
    throw overLimit(
      nameOf(options),
      "it has more than the limit of 1,000,000 rows",
      'Keep one series, or sum a bill with "import usage"',
    );
  }
  if (rows.length > 0) return rows;
  throw invalid(nameOf(options), "it is empty", "Add a row for each date");
}

function upright({ table, account, ledger }: Reading, rows: readonly Row[]) {
  const timesIn = (row: Row) => filled(row).filter(startsWithTime).length;
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const at = top.findIndex((row) => timesIn(row) >= Math.max(2, filled(row).length - 2));
  if (at < 0 || at + 1 === rows.length || top.slice(at + 1).some(timesIn)) return { table, rows };
  account.note("read each column as a time");
  const turned = turn(table, rows.slice(at));
  settlePreamble(rows.slice(0, at), undefined, ledger);
  ledger.settle(rows.slice(at));
  return { table: turned.table, rows: ledger.enter(turned.table, turned.rows) };
}

export async function findRows(reading: Reading, options: ReadOptions) {
  const { ledger } = reading;
  const { table, rows: everything } = upright(reading, await allRows(reading.table, options));
  const hasTime = (row: Row) => filled(row).some(startsWithTime);
  const lastWidth = filled(everything.findLast(hasTime) ?? everything.at(-1)!).length;
  // A title may hold a date too. It is narrower than the table, or has a header under it.
  const startsTable = (row: Row, at: number) =>
    hasTime(row) &&
    (filled(row).length >= lastWidth - 1 ||
      (filled(row).length > 2 && hasTime(everything[at + 1] ?? row)));
  const found = table.settings ? 1 : everything.findIndex(startsTable);
  const first = found < 0 ? Math.min(1, everything.length - 1) : found;
  const width = filled(everything[first] ?? everything[0]!).length;
  const above = everything.slice(0, first);
  const header = above.findLast(
    (row) => !isAside(row, Infinity) && !hasTime(row) && (filled(row).length > 1 || width === 1),
  );
  settlePreamble(above, header, ledger);

  const heading = header && filled(header).join();
  const isRemark = (row: Row) =>
    filled(row).length === 1 && /^\p{L}[^:\d]*:/u.test(filled(row)[0]!);
  const rows = everything.slice(first).filter((row, at, all) => {
    refuseFault(table, row);
    if (table.settings || /^\d/.test(textOf(row.cells[0]))) return true;
    if (filled(row).join() === heading) ledger.settle(row);
    else if (!hasTime(row) && (isAside(row, all[at - 1]?.line ?? Infinity) || isRemark(row)))
      ledger.leaveOut(row, "left out, as it has no date");
    else return true;
    return false;
  });
  for (const row of rows) refuseExtraCells(table, row, (header ?? rows[0]!).cells.length);
  return { table, header, rows, place: table.placeOf((header ?? everything[first]!).line) };
}
