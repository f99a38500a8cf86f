import { createPriceList, type PriceList } from "@skirental/core";
import { grouped, invalid, LIMITS, overLimit } from "@skirental/core/internal";
import { amountIn } from "../cells/money.ts";
import { nameOf, type ReadOptions, type Warn } from "../source.ts";
import {
  cellAt,
  filled,
  isAside,
  refuseExtraCells,
  refuseFault,
  type Row,
  type Table,
} from "../table/table.ts";
import { currencyOf } from "./currency.ts";
import { layoutOf, type Layout } from "./layout.ts";
import { OptionReader } from "./option-reader.ts";

/** What {@link readPriceList} may be told. */
export interface ListOptions extends ReadOptions {
  /** The length of a month, such as `"28 days"`. It overrides the file's own. */
  readonly month?: string | undefined;
}

// Room for titles and notes, beside the most options that a list may have.
const SPARE_ROWS = 100;

async function allRows(table: Table, options: ReadOptions): Promise<Row[]> {
  let rows: Row[] = [];
  for await (const batch of table.batches) {
    if ((rows = rows.concat(batch)).length <= LIMITS.options + SPARE_ROWS) continue;
    const problem = `it has more than the limit of ${grouped(LIMITS.options)} options`;
    throw overLimit(nameOf(options), problem, "Keep only the options for one product");
  }
  return rows;
}

function optionRows(table: Table, rows: readonly Row[], layout: Layout, warn: Warn): Row[] {
  const heading = layout.header && filled(layout.header).join();
  const width = layout.header?.cells.length ?? rows[layout.first]!.cells.length;
  let lastLine = rows[layout.first]?.line ?? 0;
  for (const row of rows.slice(0, layout.first)) {
    if (amountIn(cellAt(row, layout.cost)) && filled(row).length > 1) {
      warn(`${table.placeOf(row.line)} is above the header, and was left out.`);
    }
  }
  return rows.slice(layout.first).filter((row) => {
    refuseFault(table, row);
    if (!table.settings && filled(row).join() === heading) return false;
    if (!table.settings && isAside(row, lastLine)) {
      warn(`${table.placeOf(row.line)} is no option, and was left out.`);
      return false;
    }
    refuseExtraCells(table, row, width);
    lastLine = row.line;
    return true;
  });
}

export async function listFromTable(
  table: Table,
  options: ListOptions,
  warn: Warn,
): Promise<PriceList> {
  const everything = await allRows(table, options);
  const empty = invalid(
    nameOf(options),
    "the price list is empty",
    "Add a row such as Day,100,1 day",
  );
  if (everything.length === 0) throw empty;
  const layout = layoutOf(table, everything);
  const rows = optionRows(table, everything, layout, warn);
  if (rows.length === 0) throw empty;

  const currency = currencyOf(table, rows, layout);
  const reader = new OptionReader(table, rows, layout, options, warn);
  const data = {
    currency,
    month: options.month ?? table.settings?.get("month"),
    options: rows.map((row) => reader.option(row)),
  };
  const list = createPriceList(data, {
    placeOf: (index, field) => `${table.placeOf(rows[index]!.line)}, ${field}`,
  });
  reader.refuseLikelyThousands(rows, list);
  return list;
}
