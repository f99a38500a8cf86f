import type { PriceList } from "@skirental/core";
import { printable } from "@skirental/core/internal";
import Papa from "papaparse";

/** A value in a CSV file. Null and infinite numbers are written as empty cells. */
export type CsvValue = string | number | boolean | null | undefined;

const FORMULA = /^\s*[=+\-@]/;

function csvCell(value: CsvValue): CsvValue {
  if (typeof value === "string") return printable(value);
  return typeof value === "number" && !Number.isFinite(value) ? null : value;
}

/** CSV lines in which text stays text: no formula for a spreadsheet, no escape for a terminal. */
export function writeCsv(rows: readonly (readonly CsvValue[])[]): string {
  if (rows.length === 0) return "";
  return `${Papa.unparse(
    rows.map((row) => row.map(csvCell)),
    { newline: "\n", escapeFormulae: FORMULA },
  )}\n`;
}

/** A price list as CSV. `upfront` and `currency` get columns only where the list has them. */
export function writePriceListCsv({ options: terms, useOptions, currency }: PriceList): string {
  const options = [...useOptions.map((option) => ({ ...option, upfront: option.cost })), ...terms];
  const hasUpfront = options.some(({ cost, upfront }) => cost !== upfront);
  const line = (usual: string[], upfront: string, money: string) => [
    ...usual,
    ...(hasUpfront ? [upfront] : []),
    ...(currency ? [money] : []),
  ];
  return writeCsv([
    line(["name", "cost", "duration"], "upfront", "currency"),
    ...options.map(({ name, cost, duration, upfront }) =>
      line([name, cost, duration], upfront, currency ?? ""),
    ),
  ]);
}
