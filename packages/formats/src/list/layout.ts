import { invalid, quote } from "@skirental/core/internal";
import { isDuration } from "../cells/duration.ts";
import { columnFor, plainWords, rolesIn, unitIn, type Vocabulary } from "../cells/header.ts";
import { amountIn, currencyNamed } from "../cells/money.ts";
import { filled, textOf, type Row, type Table } from "../table/table.ts";

/** Which column of a price list holds what. */
export interface Layout {
  readonly header: Row | undefined;
  /** The index of the first row of options. */
  readonly first: number;
  readonly cost: number;
  readonly duration: number;
  readonly name?: number | undefined;
  readonly upfront?: number | undefined;
  readonly currency?: number | undefined;
  readonly unit?: number | undefined;
  /** What the headings say for their whole column. */
  readonly headingUnit?: string | undefined;
  readonly headingCurrency?: string | undefined;
}

const PRICE =
  "cost|price|amount|fee|rate|fare|charge|total|preis|kosten|prix|tarif|precio|prezzo|preco|prijs|pris|cena";
const UNITS = "(second|minute|hour|day|week|month|year)s?";
const PER_UNIT =
  /\bper (s|sec|min|h|hr|d|wk|mo|yr|second|minute|hour|day|week|month|year|annum)\b|\b(hourly|daily|weekly|monthly|yearly|annual)\b/;

const VOCABULARY: Vocabulary<
  "name" | "cost" | "duration" | "upfront" | "currency" | "unit" | "rate"
> = [
  ["name", /^name$/],
  ["cost", /^cost$/],
  ["duration", /^duration$/],
  ["upfront", /^up ?front\b|^due now$/],
  ["currency", /^(currency|currency code|ccy|wahrung|devise)$/],
  ["unit", /^((duration|term|period|time) )?units?$/],
  ["rate", PER_UNIT],
  ["name", /\bname\b/],
  ["cost", new RegExp(`\\b(${PRICE})s?\\b`)],
  [
    "duration",
    /\b(duration|term|period|length|validity|valid|lasts|dauer|laufzeit|duree|duracion|durata|doba)s?\b/,
  ],
  ["duration", new RegExp(`\\b(${UNITS}|time|interval|billing|cycle|frequency)\\b`)],
  ["name", /\b(option|plan|ticket|pass|tier|offer|package)s?\b/],
  ["name", /\b(product|item|label|title|type|description|bezeichnung|nom|nombre|nazev)s?\b/],
];

const MOST_TITLE_ROWS = 50;

function hasValue(row: Row): boolean {
  return row.cells.some(
    (cell) => amountIn(cell) !== undefined || (/\d/.test(textOf(cell)) && isDuration(cell)),
  );
}

/** Notes on a price's heading can change what its numbers mean. */
function checkPriceHeading(heading: string, place: string): void {
  if (PER_UNIT.test(plainWords(heading))) {
    throw invalid(
      place,
      `${quote(heading)} is a rate`,
      'Give what each option costs over its whole term, in a column called "cost"',
    );
  }
  if (/\b(cents?|pence|thousands?|millions?|k|000s?)\b/.test(plainWords(heading))) {
    throw invalid(
      place,
      `${quote(heading)} scales its prices`,
      "Write the prices in whole currency units",
    );
  }
}

function fromHeader(table: Table, header: Row, first: number): Layout | undefined {
  const roles = rolesIn(header, VOCABULARY);
  const place = table.placeOf(header.line);
  if (!roles.has("duration") || !(roles.has("cost") || roles.has("rate"))) return undefined;
  const column = (role: Parameters<typeof roles.get>[0]) => columnFor(roles, role, header, place);
  const [cost, duration] = [column("cost") ?? roles.get("rate")![0]!, column("duration")!];
  const heading = textOf(header.cells[cost]);
  checkPriceHeading(heading, place);
  return {
    header,
    first,
    cost,
    duration,
    name:
      roles.get("name")?.[0] ??
      header.cells.findIndex((_, at) => ![...roles.values()].flat().includes(at)),
    upfront: column("upfront"),
    currency: column("currency"),
    unit: column("unit"),
    headingUnit: unitIn(textOf(header.cells[duration])),
    headingCurrency: heading
      .split(/[\s_()[\],]+/)
      .map(currencyNamed)
      .find(Boolean),
  };
}

/** Without a header that we know, the columns are told apart by what they hold. */
function fromContent(table: Table, rows: readonly Row[]): Layout {
  const first = rows.findIndex((row) => filled(row).length > 1 && hasValue(row));
  const sample = rows
    .slice(Math.max(0, first), first + 200)
    .filter((row) => filled(row).length > 1);
  const columns = [...(sample[0]?.cells.keys() ?? [])];
  const mostly = (test: (cell: Row["cells"][number]) => boolean) =>
    columns.filter(
      (column) =>
        2 * sample.filter(({ cells }) => test(cells[column] ?? "")).length >= sample.length,
    );
  const amounts = mostly((cell) => amountIn(cell) !== undefined);
  // Names such as "Week" read as durations too. The usual order has the duration after the name.
  const [cost, duration] = [amounts[0], mostly(isDuration).at(-1)];
  const above = rows[first - 1];
  if (amounts.length !== 1 || duration === undefined || table.settings) {
    throw invalid(
      table.placeOf((rows[Math.max(0, first - 1)] ?? rows[0]!).line),
      "it is not clear which column is the cost and which the duration",
      'Head them "name", "cost" and "duration", and give each duration its unit',
    );
  }
  if (above && filled(above).length > 1)
    checkPriceHeading(textOf(above.cells[cost!]), table.placeOf(above.line));
  const name = mostly((cell) => cell !== "").find(
    (column) => column !== cost && column !== duration,
  );
  return { header: undefined, first, cost: cost!, duration, name };
}

export function layoutOf(table: Table, rows: readonly Row[]): Layout {
  for (const [index, row] of rows.slice(0, table.settings ? 1 : MOST_TITLE_ROWS).entries()) {
    const layout = hasValue(row) ? undefined : fromHeader(table, row, index + 1);
    if (layout) return layout;
  }
  return fromContent(table, rows);
}
