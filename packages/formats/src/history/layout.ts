import { invalid, printable, quote } from "@skirental/core/internal";
import { isDuration } from "../cells/duration.ts";
import { columnFor, rolesIn, unitIn, type Vocabulary } from "../cells/header.ts";
import { isNumeral } from "../cells/numbers.ts";
import { filled, textOf, type Cell, type Row, type Table } from "../table/table.ts";

const ROLES = ["duration", "start", "end", "ended", "censored", "status", "count", "unit"] as const;
export type Role = (typeof ROLES)[number];

/** Which column of a history holds what. */
export interface Layout {
  readonly header: Row | undefined;
  readonly first: number;
  readonly columns: Partial<Record<Role, number>>;
  readonly headingUnit: string | undefined;
  /** Headings of the columns that play no part. */
  readonly ignored: readonly string[];
}

const VOCABULARY: Vocabulary<Role> = [
  ["duration", /^duration$/],
  ["unit", /^((duration|time) )?units?$/],
  ["count", /^(count|frequency|weight)$/],
  ["status", /^(status|state)$/],
  ["censored", /^(is |still |right )?(censored|running|active|ongoing|open)$/],
  [
    "ended",
    /^(is |has )?(ended|churn|churned|event|observed|finished|completed|cancell?ed|closed|done|returned)$/,
  ],
  ["duration", /\b(duration|run ?time|tenure|length|life ?time|elapsed|uptime|dauer|duree)s?\b/],
  ["start", /\b(start|started|begin|began|from|since|launch|launched|created|opened|beginn)\b/],
  [
    "end",
    /\b(end|ended|finish|finished|to|until|stop|stopped|terminated|closed|cancell?ed|returned|ende)\b/,
  ],
  ["duration", /\b((second|minute|hour|day|week|month|year)s|secs|mins|hrs|time|period|term)\b/],
];

const MOST_TITLE_ROWS = 50;
const DATE_LIKE = /\d[-/.]\s?\d+[-/.]\s?\d|\d[ -][a-z]{3,}[ -]\d{2,4}$|^[a-z]{3,}\.? \d+, \d{4}/i;

const isDate = (cell: Cell | undefined) => DATE_LIKE.test(textOf(cell).slice(0, 80));
const isLength = (cell: Cell) =>
  isNumeral(textOf(cell)) ||
  (/\d/.test(textOf(cell)) && isDuration(textOf(cell).replace(/^>|\+$/, "")));
const hasValue = (row: Row) =>
  row.cells.some((cell) => isLength(cell) || (isDate(cell) && /^\w{0,9}\W?\d/.test(textOf(cell))));

function fromHeader(table: Table, rows: readonly Row[], index: number): Layout | undefined {
  const header = rows[index]!;
  const roles = rolesIn(header, VOCABULARY);
  const columns: Layout["columns"] = {};
  for (const role of ROLES)
    columns[role] = columnFor(roles, role, header, table.placeOf(header.line));
  // "ended" heads a flag in some files and a date in others.
  if (
    columns.start !== undefined &&
    columns.end === undefined &&
    rows.some(({ cells }) => isDate(cells[columns.ended ?? -1]))
  ) {
    [columns.end, columns.ended] = [columns.ended, undefined];
  }
  if (columns.duration === undefined && (columns.start === undefined || columns.end === undefined))
    return undefined;
  const used = Object.values(columns);
  return {
    header,
    first: index + 1,
    columns,
    headingUnit: unitIn(textOf(header.cells[columns.duration ?? -1])),
    ignored: header.cells.flatMap((cell, at) =>
      used.includes(at) || cell === "" ? [] : [quote(textOf(cell))],
    ),
  };
}

export function layoutOf(table: Table, rows: readonly Row[]): Layout {
  const firstValue = table.settings ? 1 : rows.slice(0, MOST_TITLE_ROWS).findIndex(hasValue);
  const first = firstValue < 0 ? rows.length : firstValue;
  // The header is the last row before the values; titles come earlier. A title may hold a date too.
  const candidates = [...rows.slice(0, MOST_TITLE_ROWS).keys()].filter(
    (index) => !hasValue(rows[index]!),
  );
  for (const index of [
    ...candidates.filter((at) => at < first).reverse(),
    ...candidates.filter((at) => at > first && filled(rows[at]!).length > 1),
  ]) {
    const layout = fromHeader(table, rows, index);
    if (layout) return layout;
  }
  const cells = rows[first]?.cells ?? [];
  const [start, end = start! + 1] = [...cells.keys()].filter((column) => isDate(cells[column]));
  const above = first > 0 ? rows[first - 1] : undefined;
  const headerless = {
    header: undefined,
    first,
    headingUnit: above && unitIn(filled(above).join(" ")),
    ignored: [],
  };
  if (start !== undefined && cells.length > end) return { ...headerless, columns: { start, end } };
  const lengths = [...cells.keys()].filter((column) => isLength(cells[column]!));
  if (lengths.length === 1 && filled(rows[first]!).length === 1)
    return { ...headerless, columns: { duration: lengths[0]! } };
  throw invalid(
    table.placeOf((above ?? rows[0]!).line),
    `it is not clear which column holds the durations in ${printable(
      filled(above ?? rows[0]!)
        .join(", ")
        .slice(0, 80),
    )}`,
    'Head it "duration", or head two columns "start" and "end". Head a flag "ended" or "censored"',
  );
}
