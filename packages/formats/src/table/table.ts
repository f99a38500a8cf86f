import { invalid } from "@skirental/core/internal";

/** Text as it was typed, or a number that the file itself marks as one, and so is never ambiguous. */
export type Cell = string | { readonly number: string };

export interface Row {
  /** As the user's editor counts: the line of a text file, or the row of a sheet. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Set where the line could not be split into cells. */
  readonly fault?: string;
}

/** What every format is read into, so that all of them get the same treatment from then on. */
export interface Table {
  /** Names a row for messages, as in `prices.csv, row 3`. */
  placeOf(line: number): string;
  /** Rows that are not blank, in batches. */
  readonly batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** Whether a point is the decimal mark unless the numbers show otherwise. */
  readonly favoursPoint: boolean;
  /** A JSON or YAML document's other top-level values, by lower-case key. */
  readonly settings?: ReadonlyMap<string, string>;
  /** For a workbook: the sheet's name, and the currencies that cells are formatted in. */
  readonly sheet?: string;
  readonly formatCurrencies?: readonly string[];
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "object" ? cell.number : (cell ?? "");
}

export function filled(row: Row): string[] {
  return row.cells.map(textOf).filter((text) => text !== "");
}

export function refuseFault(table: Table, row: Row): void {
  if (row.fault)
    throw invalid(
      table.placeOf(row.line),
      row.fault,
      'Close the quotes, and double a " inside them',
    );
}

/** A separator inside an unquoted value shifts every later cell, which must never pass unseen. */
export function refuseExtraCells(table: Table, row: Row, width: number): void {
  if (!row.cells.some((cell, at) => at >= width && cell !== "")) return;
  throw invalid(
    table.placeOf(row.line),
    `it has more cells than the ${width} of the header`,
    "Put quotes around a value that contains the separator",
  );
}

const SUMMARY = /^(grand |sub)?(totals?|sum|summe|average|mean)\b:?$/i;

/** Comments, rules, totals, and the notes that people leave under a table after a blank line. */
export function isAside(row: Row, lastDataLine: number): boolean {
  const texts = filled(row);
  if (SUMMARY.test(texts[0]!) && texts.slice(1).every((text) => !/\p{L}{4}|day/iu.test(text)))
    return true;
  if (texts.every((text) => /^[-=:_ ]{3,}$/.test(text))) return true;
  if (texts.length > 1)
    return /^(# |\/\/)/.test(texts[0]!) && !texts.slice(1).some((text) => /^\W?\d/.test(text));
  return /^(#|\/\/)/.test(texts[0]!) || (row.line > lastDataLine + 1 && /^\D+\s\D/.test(texts[0]!));
}

export function cellAt(row: Row, column: number | undefined): Cell {
  return row.cells[column ?? -1] ?? "";
}
