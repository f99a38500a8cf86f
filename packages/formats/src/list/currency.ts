import { invalid, quote } from "@skirental/core/internal";
import { amountIn, currencyNamed, sameCurrency } from "../cells/money.ts";
import { cellAt, isNumberCell, textOf, type Row, type Table } from "../table/table.ts";
import type { Layout } from "./layout.ts";

/** The list's one currency, from wherever the file states it. */
export function currencyOf(table: Table, rows: readonly Row[], layout: Layout): string | undefined {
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
  let shown = currency;
  for (const row of rows) {
    const cell = cellAt(row, layout.cost);
    const format = isNumberCell(cell) ? cell.currency : undefined;
    if (format && !sameCurrency(shown ?? format, format))
      throw mixedCurrencies(table.placeOf(row.line), [shown!, format]);
    shown ??= format;
  }
  return currency;
}

function mixedCurrencies(place: string, currencies: readonly string[]): Error {
  return invalid(
    place,
    `two currencies are mixed, ${currencies.map(quote).join(" and ")}`,
    "Give all prices in one",
  );
}
