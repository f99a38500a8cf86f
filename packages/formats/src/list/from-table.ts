import { createPriceList, type OptionData, type PriceList } from "@skirental/core";
import { grouped, invalid, LIMITS, overLimit, quote } from "@skirental/core/internal";
import { durationIn, learnFromDuration } from "../cells/duration.ts";
import { amountIn, currencyNamed, sameCurrency } from "../cells/money.ts";
import { NumberStyle, twoWays } from "../cells/numbers.ts";
import { nameOf, type ReadOptions } from "../source.ts";
import {
  filled,
  isAside,
  refuseExtraCells,
  refuseFault,
  textOf,
  type Cell,
  type Row,
  type Table,
} from "../table/table.ts";
import { layoutOf, type Layout } from "./layout.ts";

/** What {@link readPriceList} may be told. */
export interface ListOptions extends ReadOptions {
  /** The length of a month, such as `"28 days"`. It overrides the file's own. */
  readonly month?: string | undefined;
}

type Warn = (message: string) => void;

// Room for titles and notes, beside the most options that a list may have.
const SPARE_ROWS = 100;

const cellAt = (row: Row, column: number | undefined): Cell => row.cells[column ?? -1] ?? "";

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

function currencyOf(table: Table, rows: readonly Row[], layout: Layout): string | undefined {
  const declared = table.settings?.get("currency");
  let currency =
    declared === undefined ? layout.headingCurrency : (currencyNamed(declared) ?? declared);
  for (const row of rows) {
    const written = textOf(cellAt(row, layout.currency));
    const signs = [layout.cost, layout.upfront].map(
      (column) => amountIn(cellAt(row, column))?.currency,
    );
    for (const named of [...signs, currencyNamed(written) ?? written]) {
      if (!named) continue;
      const agreed = sameCurrency(currency ?? named, named);
      if (!agreed) throw mixedCurrencies(table.placeOf(row.line), [currency!, named]);
      currency = agreed;
    }
  }
  const [format, ...others] = (table.formatCurrencies ?? []).map(
    (sign) => currencyNamed(sign) ?? sign,
  );
  const clash = others.find((other) => !sameCurrency(format!, other));
  if (clash) throw mixedCurrencies(`${table.placeOf(rows[0]!.line)} and below`, [format!, clash]);
  return currency;
}

function mixedCurrencies(place: string, currencies: readonly string[]): Error {
  return invalid(
    place,
    `two currencies are mixed, ${currencies.map(quote).join(" and ")}`,
    "Give all prices in one",
  );
}

/** Reads the cells of one list, all in one style of numbers. */
class OptionReader {
  readonly #table: Table;
  readonly #layout: Layout;
  readonly #style: NumberStyle;
  readonly #warn: Warn;

  constructor(
    table: Table,
    rows: readonly Row[],
    layout: Layout,
    options: ReadOptions,
    warn: Warn,
  ) {
    [this.#table, this.#layout, this.#warn] = [table, layout, warn];
    this.#style = new NumberStyle(options);
    for (const row of rows) {
      for (const cell of [cellAt(row, layout.cost), cellAt(row, layout.upfront)]) {
        if (typeof cell === "string") this.#style.learn(amountIn(cell)?.digits ?? "");
      }
      learnFromDuration(this.#style, cellAt(row, layout.duration));
    }
  }

  option(row: Row): OptionData {
    const { cost, duration: term, name, unit, upfront, headingUnit } = this.#layout;
    const readNumber = (digits: string) =>
      this.#number(digits, `${this.#table.placeOf(row.line)}, duration`, false);
    const duration = durationIn(
      cellAt(row, term),
      textOf(cellAt(row, unit)) || headingUnit,
      readNumber,
    );
    return {
      name: textOf(cellAt(row, name)) || duration || "unnamed",
      cost: this.#money(row, cost, "cost"),
      duration,
      upfront: cellAt(row, upfront) === "" ? undefined : this.#money(row, upfront!, "upfront"),
    };
  }

  /** "1.200" was read as 1.2. Where a shorter option costs between that and 1200, that is doubtful. */
  refuseLikelyThousands(rows: readonly Row[], list: PriceList): void {
    const wholePrices = list.options.filter(({ cost }) => !cost.includes(".")).slice(0, 100);
    list.options.forEach(({ cost, periods }, index) => {
      const cell = cellAt(rows[index]!, this.#layout.cost);
      const digits = typeof cell === "string" ? amountIn(cell)!.digits : "";
      if (!digits.includes(".") || !this.#style.isUnsure(digits)) return;
      const isBetween = (price: number) => price > Number(cost) && price < 1000 * Number(cost);
      if (wholePrices.some((other) => other.periods < periods && isBetween(Number(other.cost)))) {
        throw twoWays(digits, `${this.#table.placeOf(rows[index]!.line)}, cost`);
      }
    });
  }

  #money(row: Row, column: number, field: string): string {
    const cell = cellAt(row, column);
    const amount = amountIn(cell);
    // Left as it is, for core to refuse in its own words.
    if (!amount) return textOf(cell);
    if (typeof cell === "object") return cell.number;
    const place = `${this.#table.placeOf(row.line)}, ${field}`;
    return amount.sign + this.#number(amount.digits, place, /^[$£]/.test(cell));
  }

  #number(digits: string, place: string, signFavoursPoint: boolean): string {
    const value = this.#style.read(digits, place, this.#table.favoursPoint || signFavoursPoint);
    if (digits.includes(",") && this.#style.isUnsure(digits) && !signFavoursPoint) {
      this.#warn(`${place}: read ${quote(digits)} as ${value}.`);
    }
    return value;
  }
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
