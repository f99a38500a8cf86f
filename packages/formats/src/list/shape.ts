// A price table comes in three shapes. The readers know one, the long one, with a row for each option.
// A transposed table has a column for each. A wide one has a row for each item, and a column for each term.
import { invalid, quote } from "@skirental/core/support";
import type { Account } from "../account.ts";
import { isDuration } from "../cells/duration.ts";
import { withoutMarks } from "../cells/markup.ts";
import { isNotOffered, priceIn } from "../cells/price.ts";
import { termsInName, type Term } from "../cells/term.ts";
import { hasNamedHeading } from "../table/named-columns.ts";
import { filled, textOf, type Cell, type Row, type Table } from "../table/table.ts";
import { describeColumns, holdsNumbers, type Column } from "./columns.ts";
import { headingCurrency } from "./currency.ts";
import { isPercent } from "./discounts.ts";
import { mentionsPrice, readHeading, type Kind } from "./headings.ts";
import type { ItemChoice } from "./items.ts";
import type { Layout } from "./layout.ts";
import type { ListOptions } from "./options.ts";
import { statedTerm } from "./stated-terms.ts";

/** Rows under their header, if they have one. */
export interface Body {
  readonly table: Table;
  readonly header: Row | undefined;
  readonly above: readonly Row[];
  readonly rows: readonly Row[];
}

const MOST_TITLE_ROWS = 50;
const MONEY: readonly Kind[] = ["total", "price", "timed", "upfront"];
const TIME: readonly Kind[] = ["term", "period", "billing"];

const hasPrice = (row: Row) =>
  row.cells.some((cell) => priceIn(cell) !== undefined || isPercent(cell));
const hasCountedTerm = (row: Row) =>
  row.cells.some((cell) => /\d/.test(textOf(cell)) && isDuration(cell));
const kindsIn = (row: Row) => row.cells.map((cell) => readHeading(textOf(cell)).kind);

/** The index of the header, by falling strength of the evidence; -1 if there is none. */
function headerIndex(rows: readonly Row[], { columns }: ListOptions): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const firstPriced = top.findIndex((row) => filled(row).length > 1 && hasPrice(row));
  const pricesBelow = (index: number) => top.slice(index + 1).find(hasPrice);
  const tests: ((row: Row, index: number) => boolean)[] = [
    (row) => hasNamedHeading(row, columns),
    (row) => {
      const kinds = hasCountedTerm(row) ? [] : kindsIn(row);
      return (
        kinds.some((kind) => kind === "price" || kind === "total") &&
        kinds.some((kind) => TIME.includes(kind))
      );
    },
    (row, index) => {
      const below = pricesBelow(index);
      const isWideEnough =
        below &&
        filled(row).length >= Math.max(filled(below).length - 1, Math.min(2, row.cells.length));
      return (
        Boolean(isWideEnough) &&
        kindsIn(row).some(
          (kind, at) => MONEY.includes(kind) && priceIn(below!.cells[at] ?? "") !== undefined,
        )
      );
    },
    (row, index) => index === firstPriced - 1 && filled(row).length > 1 && !hasCountedTerm(row),
  ];
  for (const test of tests) {
    const index = top.findIndex((row, at) => !hasPrice(row) && test(row, at));
    if (index >= 0) return index;
  }
  return -1;
}

/** A table whose first column holds the headings, turned so that its first row does. */
function transposed(table: Table, rows: readonly Row[]): Body | undefined {
  const wide = rows.filter((row) => filled(row).length > 1 && !/^[-=:]{3,}$/.test(filled(row)[0]!));
  if (wide.length < 2 || wide.length > MOST_TITLE_ROWS) return undefined;
  const first = Math.min(...wide.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  const values = (row: Row) =>
    row.cells.slice(first + 1).filter((cell) => cell !== "" && !isNotOffered(cell));
  const labelOf = (row: Row) => textOf(row.cells[first]);
  const holds = (row: Row, test: (cell: Cell) => unknown) =>
    values(row).length > 0 && values(row).every(test);
  const namesTerms = (row: Row) =>
    holds(row, (cell) => !priceIn(cell) && termsInName(textOf(cell)).length > 0);
  const hasTermRow = wide.some(
    (row) => TIME.includes(readHeading(labelOf(row)).kind) && namesTerms(row),
  );
  const isPriceRow = (row: Row) => {
    const { kind } = readHeading(labelOf(row));
    // "Monthly" alone may name an option. It heads a row of rates only where the terms stand elsewhere.
    const isRate =
      kind === "timed" && (hasTermRow || (mentionsPrice(labelOf(row)) && namesTerms(wide[0]!)));
    return (kind === "price" || isRate) && holds(row, priceIn);
  };
  const hasOwnHeader = kindsIn(wide[0]!)
    .slice(first + 1)
    .some((kind) => kind === "price" || kind === "total");
  if (hasOwnHeader || !wide.some(isPriceRow)) return undefined;
  const width = Math.max(...wide.map(({ cells }) => cells.length));
  const [header, ...turned] = Array.from({ length: width - first }, (_, at) => ({
    line: first + at + 1,
    cells: wide.map(({ cells }) => cells[first + at] ?? ""),
  }));
  const placeOf = (line: number) => table.placeOf(line).replace(/row(?= \d+$)/, "column");
  return {
    table: { ...table, placeOf },
    header,
    above: [],
    rows: turned.filter((row) => filled(row).length > 0),
  };
}

/** Lines such as "Day: $100", pasted from a page, as rows of two cells. */
function splitLines(rows: readonly Row[]): readonly Row[] {
  const split = rows.slice(0, MOST_TITLE_ROWS + 1).map((row) => {
    const line = filled(row)
      .join(",")
      .replace(/^[-•] /, "");
    const cuts = [...line.matchAll(/:? +(?:[-–—] +)?|:/g)].map(({ 0: gap, index }) => [
      line.slice(0, index),
      line.slice(index + gap.length),
    ]);
    return {
      ...row,
      cells: cuts.find(([name, price]) => termsInName(name!).length > 0 && priceIn(price!)) ?? [
        line,
      ],
    };
  });
  const hasColumns = rows.some(
    (row) => filled(row).length > 1 && !/^\d{3}\b/.test(filled(row)[1]!),
  );
  return hasColumns || rows.length > MOST_TITLE_ROWS || !split.some(({ cells }) => cells.length > 1)
    ? rows
    : split;
}

export function findBody(
  table: Table,
  given: readonly Row[],
  options: ListOptions,
  account: Account,
): Body {
  if (table.settings) return { table, header: given[0], above: [], rows: given.slice(1) };
  const rows = splitLines(given);
  const turned = transposed(table, rows);
  if (turned) {
    account.note("read each column as an option");
    return turned;
  }
  const index = headerIndex(rows, options);
  if (index >= 0)
    return { table, header: rows[index], above: rows.slice(0, index), rows: rows.slice(index + 1) };
  const first = Math.max(
    0,
    rows.findIndex((row) => filled(row).length > 1 && (hasPrice(row) || hasCountedTerm(row))),
  );
  return { table, header: undefined, above: rows.slice(0, first), rows: rows.slice(first) };
}

/** The columns of prices that their headings give a term, if the terms stand nowhere else. */
function termColumns(
  columns: readonly Column[],
  options: ListOptions,
): { column: Column; terms: readonly Term[] }[] {
  const timed = columns.flatMap((column) => {
    const stated = statedTerm(options, column.heading);
    const isPriced = column.holdsPrices || column.cells.every(isNotOffered);
    return isPriced && (stated || column.kind === "timed")
      ? [{ column, terms: stated ? [stated] : column.terms }]
      : [];
  });
  const others = columns.filter((column) => !timed.some((entry) => entry.column === column));
  const hasTerms = others.some(
    (column) =>
      column.holdsNamesOfTerms ||
      (column.kind === "term" && column.cells.length > 0) ||
      (TIME.includes(column.kind) &&
        !column.isLoose &&
        (column.holdsTerms || column.holdsBareNumbers)),
  );
  const hasPlainPrice = others.some(
    ({ kind, holdsPrices }) => (kind === "price" || kind === "total") && holdsPrices,
  );
  const isNamed = Object.keys(options.columns ?? {}).some((role) =>
    /^(cost|price|duration|term)$/i.test(role.trim()),
  );
  return hasTerms || isNamed || (hasPlainPrice && timed.length < 2) ? [] : timed;
}

function labelsOf(rows: readonly Row[], texts: readonly Column[]): string[] {
  const upTo = (count: number) =>
    rows.map((row) =>
      texts
        .slice(0, count)
        .map(({ index }) => withoutMarks(textOf(row.cells[index])))
        .filter(Boolean)
        .join(" "),
    );
  const enough = texts.findIndex((_, at) => new Set(upTo(at + 1)).size === rows.length);
  return enough >= 0
    ? upTo(enough + 1)
    : upTo(1).map((label, at) => `${label} (row ${rows[at]!.line})`.trim());
}

/** One item of a wide table as a long one, with the layout that reads it. */
export function fromWide(
  body: Body,
  options: ListOptions,
  items: ItemChoice,
  account: Account,
): { body: Body; layout: Layout } | undefined {
  const columns = describeColumns(body.header, body.rows);
  const timed = termColumns(columns, options);
  if (timed.length === 0) return undefined;
  const unused = columns.filter(
    (column) => column.kind !== "currency" && !timed.some((entry) => entry.column === column),
  );
  const texts = unused
    .filter((column) => !column.holdsPrices && column.kind !== "extra" && column.cells.length > 0)
    .sort((a, b) => a.rank - b.rank || a.index - b.index);
  const priced = body.rows.filter((row) =>
    timed.some(({ column }) => textOf(row.cells[column.index]) !== ""),
  );
  const labels = labelsOf(priced, texts.length > 0 ? texts : unused);
  const row = priced[items.choose(labels, "items")];
  if (!row) return undefined;
  const currency = textOf(row.cells[columns.find(({ kind }) => kind === "currency")?.index ?? -1]);
  const rows = timed.flatMap(({ column, terms }) => {
    const cell = row.cells[column.index] ?? "";
    const cells = [
      withoutMarks(column.heading),
      cell,
      terms[0]!.text,
      terms[1]?.text ?? "",
      currency || (headingCurrency(column.heading) ?? ""),
    ];
    return cell === "" ? [] : [{ line: row.line, cells }];
  });
  if (rows.length === 0)
    throw invalid(body.table.placeOf(row.line), "it has no price", "Pick another item");
  account.note(
    `took the terms from the headings: ${rows.map(({ cells }) => `${quote(cells[0])} lasts ${textOf(cells[2])}`).join(", ")}`,
  );
  account.unusedColumns(
    unused
      .filter((column) => holdsNumbers(column) && column !== texts[0])
      .map(({ label }) => label),
  );
  const layout = {
    prices: [{ index: 1 }],
    name: 0,
    term: 2,
    periods: [{ index: 3, isBilling: false }],
    currency: 4,
    isInferred: true,
  };
  return { body: { ...body, rows }, layout };
}
