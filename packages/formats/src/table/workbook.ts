import { SkirentalError } from "@skirental/core";
import { invalid, quote } from "@skirental/core/internal";
import readWorkbook from "read-excel-file/universal";
import { nameOf, type ReadOptions } from "../source.ts";
import type { Cell, Table } from "./table.ts";
import { guardedWorkbook } from "./workbook-guard.ts";

// Spreadsheets store 14.1 as 14.099999999999999 and show fifteen digits.
const SHOWN_DIGITS = 15;

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return { number: String(Number(value.toPrecision(SHOWN_DIGITS))) };
  if (!(value instanceof Date)) return String(value ?? "").trim();
  return Number.isNaN(value.getTime()) ? "#DATE" : value.toISOString();
}

async function sheetsOf(bytes: Uint8Array, name: string) {
  try {
    const { archive, currencies } = guardedWorkbook(bytes, name);
    return { sheets: await readWorkbook(archive.slice().buffer), currencies };
  } catch (error) {
    if (error instanceof SkirentalError) throw error;
    throw invalid(name, "it is not a readable .xlsx workbook", "Save it again, or as CSV");
  }
}

/** The sheets of an .xlsx file that hold anything, or the one that was asked for. */
export async function workbookTables(bytes: Uint8Array, options: ReadOptions): Promise<Table[]> {
  const name = nameOf(options);
  const { sheets, currencies } = await sheetsOf(bytes, name);
  const wanted = sheets.filter(
    ({ sheet }) => options.sheet === undefined || sheet === options.sheet,
  );
  if (wanted.length === 0) {
    const names = sheets.map(({ sheet }) => quote(sheet)).join(", ");
    throw invalid(
      "sheet",
      `${name} has none called ${quote(options.sheet)}`,
      `Use one of ${names}`,
    );
  }
  const used = wanted.filter(({ data }) => data.length > 0);
  return (used.length > 0 ? used : wanted).map(({ sheet, data }) => ({
    sheet,
    placeOf: (line) => `${name}, ${sheets.length > 1 ? `sheet ${quote(sheet)}, ` : ""}row ${line}`,
    batches: [
      data
        .map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) }))
        .filter(({ cells }) => cells.some((cell) => cell !== "")),
    ],
    favoursPoint: false,
    formatCurrencies: currencies,
  }));
}
