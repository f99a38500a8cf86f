import type { OptionData, PriceList } from "@skirental/core";
import { quote } from "@skirental/core/internal";
import { durationIn, learnFromDuration } from "../cells/duration.ts";
import { amountIn } from "../cells/money.ts";
import { NumberStyle, twoWays } from "../cells/numbers.ts";
import type { ReadOptions, Warn } from "../source.ts";
import { cellAt, textOf, type Row, type Table } from "../table/table.ts";
import type { Layout } from "./layout.ts";

/** Reads the cells of one list, all in one style of numbers. */
export class OptionReader {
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
    if (typeof cell === "object") return amount.sign + amount.digits;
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
