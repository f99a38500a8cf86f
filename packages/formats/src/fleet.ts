import { SkirentalError } from "@skirental/core";
import { invalid, quote } from "@skirental/core/internal";
import { columnFor, rolesIn, unitIn, type Vocabulary } from "./cells/header.ts";
import type { ReadOptions, Source } from "./source.ts";
import { delimitedTable } from "./table/delimited.ts";
import { refuseExtraCells, refuseFault, textOf, type Row, type Table } from "./table/table.ts";

/** One resource of a fleet, as written. Cells that are left out are empty. */
export interface FleetRow {
  /** The line in the file. */
  readonly row: number;
  readonly id: string;
  /** Names a price list; what the name means is up to the caller. */
  readonly list: string;
  readonly forecast: string;
  readonly bought: string;
  /** What is certain. They are there only if the file has such columns. */
  readonly atLeast?: string;
  readonly atMost?: string;
  /** Set where the row could not be read. */
  readonly error?: SkirentalError;
}

const FIELDS = ["id", "list", "forecast", "bought"] as const;
const CERTAINTIES = ["atLeast", "atMost"] as const;
type Field = (typeof FIELDS | typeof CERTAINTIES)[number];

const VOCABULARY: Vocabulary<Field> = [
  ["id", /^id$/],
  ["atLeast", /^at ?least\b/],
  ["atMost", /^at ?most\b/],
  ["list", /^(price ?list|list|prices|menu)( file| path)?$/],
  ["forecast", /^(forecast|expected|duration)\b/],
  ["bought", /^(already )?(bought|paid|purchased|owned)( already| so far)?$/],
  ["id", /\b(id|resource|name)\b/],
];

interface Layout {
  readonly columns: readonly number[];
  readonly width: number;
  readonly unit?: string | undefined;
}

function headerLayout(table: Table, row: Row): Layout | undefined {
  const roles = rolesIn(row, VOCABULARY);
  if (!roles.has("forecast") && !roles.has("list")) return undefined;
  const place = table.placeOf(row.line);
  const columns = [...FIELDS, ...CERTAINTIES].map(
    (field) => columnFor(roles, field, row, place) ?? -1,
  );
  const unknown = row.cells.find((cell, at) => cell !== "" && !columns.includes(at));
  if (!roles.has("list"))
    throw invalid(place, "no column names the price list", `Head the columns ${FIELDS.join(", ")}`);
  // A misspelt "bought" would silently plan every row from scratch.
  if (unknown !== undefined && !roles.has("bought")) {
    throw invalid(
      place,
      `the column ${quote(textOf(unknown))} is not known`,
      `Head the columns ${FIELDS.join(", ")}; others may follow those four`,
    );
  }
  return { columns, width: row.cells.length, unit: unitIn(textOf(row.cells[columns[2]!])) };
}

function fleetRow(table: Table, { columns, width, unit }: Layout, row: Row): FleetRow {
  const [id = "", list = "", given = "", bought = ""] = columns.map((column) =>
    textOf(row.cells[column]),
  );
  const forecast = unit && /\d$/.test(given) ? `${given} ${unit}` : given;
  const certainties = CERTAINTIES.flatMap((key, at) => {
    const column = columns[FIELDS.length + at] ?? -1;
    return column < 0 ? [] : [[key, textOf(row.cells[column])] as const];
  });
  const read = { row: row.line, id, list, forecast, bought, ...Object.fromEntries(certainties) };
  try {
    refuseFault(table, row);
    refuseExtraCells(table, row, width);
    return read;
  } catch (error) {
    if (error instanceof SkirentalError) return { ...read, error };
    throw error;
  }
}

/**
 * Streams a CSV file of resources, in batches. Without a header the columns are id, list, forecast
 * and bought, so any part of a file with that order can be read alone.
 */
export async function* readFleet(
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<FleetRow[]> {
  const table = await delimitedTable(source, options);
  let layout: Layout | undefined;
  let header: string | undefined;
  for await (const batch of table.batches) {
    if (!layout && batch[0]) {
      layout = headerLayout(table, batch[0]);
      header = layout && batch[0].cells.join();
      layout ??= { columns: [0, 1, 2, 3], width: FIELDS.length };
    }
    yield batch
      .filter(({ cells }) => cells.join() !== header)
      .map((row) => fleetRow(table, layout!, row));
  }
}
