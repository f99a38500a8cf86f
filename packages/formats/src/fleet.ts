import type { SkirentalError } from "@skirental/core";
import { attempt, checkReading, invalid, quote } from "@skirental/core/support";
import { unitIn } from "./cells/header.ts";
import { FLEET_ROLES } from "./roles.ts";
import { nameOf, type ReadOptions, type Source } from "./source.ts";
import { describeColumns, type Column } from "./table/column.ts";
import { Matching } from "./table/matching.ts";
import { hasNamedHeading } from "./table/named-columns.ts";
import { openTables } from "./table/open.ts";
import { findClaim } from "./table/role.ts";
import {
  cellAt,
  filled,
  isRule,
  MOST_TITLE_ROWS,
  refuseExtraCells,
  refuseFault,
  textOf,
  type Row,
  type Table,
} from "./table/table.ts";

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
  readonly atLeast?: string | undefined;
  readonly atMost?: string | undefined;
  /** The unused cell after `bought`, into which a comma without quotes would have pushed a purchase. */
  readonly afterBought?: string;
  /** Set where the row could not be read. */
  readonly error?: SkirentalError;
}

const FIELDS = ["id", "list", "forecast", "bought"] as const;
type Role = keyof typeof FLEET_ROLES;

interface Layout {
  readonly header: Row | undefined;
  readonly columns: Partial<Record<Role, number>>;
  readonly width: number;
}

const WITHOUT_HEADER: Layout = {
  header: undefined,
  columns: { id: 0, list: 1, forecast: 2, bought: 3 },
  width: FIELDS.length,
};

function isHeader(row: Row, options: ReadOptions): boolean {
  const marksFleet = (column: Column) =>
    ["list", "forecast"].includes(findClaim(FLEET_ROLES, column).role ?? "");
  return (
    hasNamedHeading(row, options.columns) ||
    (filled(row).length > 1 && describeColumns(row, []).some(marksFleet))
  );
}

function headerLayout(table: Table, header: Row, options: ReadOptions): Layout {
  const place = table.placeOf(header.line);
  const matching = Matching.of(FLEET_ROLES, describeColumns(header, []), {
    header,
    place,
    given: options.columns,
  });
  const roles = Object.keys(FLEET_ROLES) as Role[];
  const columns: Layout["columns"] = Object.fromEntries(
    roles.map((role) => [role, matching.match(role)?.index]),
  );
  if (columns.list === undefined)
    throw invalid(place, "no column names the price list", `Head the columns ${FIELDS.join(", ")}`);
  const unused = matching.free(({ heading }) => heading !== "").map(({ heading }) => heading);
  // A misspelt "bought" would silently plan every row from scratch.
  if (unused.length > 0 && columns.bought === undefined && !matching.isNamed("bought")) {
    throw invalid(
      place,
      `the column ${quote(unused[0])} is not known`,
      `Head the columns ${FIELDS.join(", ")}; others may follow those four`,
    );
  }
  if (unused.length > 0)
    options.onWarning?.(
      `${nameOf(options)}: made no use of ${unused.slice(0, 20).map(quote).join(", ")}.`,
    );
  return { header, columns, width: header.cells.length };
}

function fleetRow(table: Table, { header, columns, width }: Layout, row: Row): FleetRow {
  const textAt = (role: Role) => textOf(row.cells[columns[role] ?? -1]);
  const withUnit = (role: Role) => {
    const unit = unitIn(textOf(header?.cells[columns[role] ?? -1]));
    return unit && /^[^-/]*\d$|^\d+-\d+$/.test(textAt(role))
      ? `${textAt(role)} ${unit}`
      : textAt(role);
  };
  const next = (columns.bought ?? NaN) + 1;
  const afterBought =
    textAt("bought") !== "" && !Object.values(columns).includes(next) && textOf(row.cells[next]);
  const read = {
    row: row.line,
    id: textAt("id"),
    list: textAt("list"),
    forecast: withUnit("forecast"),
    bought: textAt("bought"),
    ...(columns.atLeast !== undefined && { atLeast: withUnit("atLeast") }),
    ...(columns.atMost !== undefined && { atMost: withUnit("atMost") }),
    ...(afterBought && !table.sheet && !table.settings && { afterBought }),
  };
  const error = attempt(() => {
    refuseFault(table, row);
    refuseExtraCells(table, row, width);
    for (const column of Object.values(columns)) cellAt(row, column);
  });
  return error ? { ...read, error } : read;
}

/** Of a workbook's sheets, the one with a fleet's header. */
function fleetTable(tables: readonly Table[], options: ReadOptions): Table {
  if (tables.length === 1) return tables[0]!;
  const hasHeader = ({ batches }: Table) =>
    [...(batches as Iterable<Row[]>)][0]!
      .slice(0, MOST_TITLE_ROWS)
      .some((row) => isHeader(row, options));
  const [only, second] = tables.filter(hasHeader);
  if (only && !second) {
    options.onWarning?.(`${nameOf(options)}: read the sheet ${quote(only.sheet)}, and no other.`);
    return only;
  }
  const sheets = tables.map(({ sheet }) => sheet);
  throw invalid(
    nameOf(options),
    `the sheets ${sheets.map(quote).join(", ")} could each be meant`,
    "Name the sheet to read",
    "fleetSheet",
    sheets,
  );
}

/**
 * Reads a file of resources in batches, from any format that `readPriceList` takes. CSV is streamed.
 * Without a header the columns are id, list, forecast and bought, so any part of a file with that
 * order can be read alone.
 */
export async function* readFleet(
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<FleetRow[]> {
  checkReading(options);
  const table = fleetTable(await openTables(source, "resources", options), options);
  for (const note of table.notes ?? []) options.onWarning?.(note);
  let layout: Layout | undefined;
  for await (let batch of table.batches) {
    if (!layout && batch.length > 0) {
      const at = batch.slice(0, MOST_TITLE_ROWS).findIndex((row) => isHeader(row, options));
      // A part of a split file may meet a header after rows of its own, which are no title.
      const hasTitle =
        at >= 0 &&
        batch
          .slice(0, at)
          .every(
            (row) =>
              filled(row).length < 3 && !/\.(csv|tsv|json|ya?ml|xlsx)$/.test(textOf(row.cells[1])),
          );
      layout = hasTitle ? headerLayout(table, batch[at]!, options) : WITHOUT_HEADER;
      batch = batch.slice(hasTitle ? at : 0);
    }
    const heading = layout?.header?.cells.map(textOf).join();
    yield batch
      .filter(
        (row) => row.cells.map(textOf).join() !== heading && !(table.isMarkdown && isRule(row)),
      )
      .map((row) => fleetRow(table, layout!, row));
  }
}
