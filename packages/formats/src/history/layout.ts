// Decides which column of a history holds what. As with price lists, a heading makes a claim that the
// cells must bear out: "state" over TX and CA is no status, and "engine hours" beside dates is no duration.
import { invalid, printable, quote } from "@skirental/core/support";
import { looksLikeDate } from "../cells/dates.ts";
import { plainWords, unitIn } from "../cells/header.ts";
import { hasNamedHeading, namedColumns, whichColumn } from "../table/named-columns.ts";
import { filled, textOf, type Row, type Table } from "../table/table.ts";
import { isLength, isNoEnd, saysWhetherEnded } from "./cells.ts";
import type { HistoryOptions } from "./spells.ts";

const ROLES = [
  "duration",
  "start",
  "end",
  "ended",
  "censored",
  "status",
  "count",
  "unit",
  "id",
] as const;
export type Role = (typeof ROLES)[number];

/** Which column of a history holds what. */
export interface Layout {
  readonly header: Row | undefined;
  readonly first: number;
  readonly columns: Partial<Record<Role, number>>;
  readonly headingUnit: string | undefined;
  /** How sure it is that `duration` means the whole spell, where there are dates too. */
  readonly durationIs: "named" | "plain" | "loose";
  /** Whether `id` names one thing, which cannot be hired twice at once, and not a customer. */
  readonly idIsOneThing: boolean;
  /** What was chosen among several, as clauses for the account. */
  readonly choices: readonly string[];
}

interface Column {
  readonly index: number;
  readonly label: string;
  readonly words: string;
  readonly texts: readonly string[];
}

const MOST_TITLE_ROWS = 50;
const SAMPLE_ROWS = 500;

/** For each role, the words that mark it, the strongest first. */
const WORDS: Record<Role, readonly RegExp[]> = {
  unit: [/^((duration|time) )?units?$/],
  count: [/^(count|frequency)$/],
  status: [/^status$/, /^state$/],
  censored: [/^(is |still |right )?(censored|running|active|ongoing|open)$/],
  ended: [
    /^(is |has )?(ended|churn|churned|event|observed|finished|completed|cancell?ed|closed|done|returned)$/,
  ],
  start: [
    /\b(start|started|begin|began|beginn|debut|inicio)\b/,
    /\b(from|since|von|launch|launched|pick ?up|picked up|check ?out|checked out|on hire|hired|rented|joined|subscribed|activated)\b|^(date )?out$/,
    /\b(created|creation|opened|sign ?up)\b/,
  ],
  end: [
    /\b(return|returned|terminated|termination|cancell?ed|cancell?ation|churn|churned|off hire|drop ?off|actual)\b/,
    /\b(end|ended|ende|fin|finish|finished|to|until|bis|stop|stopped|closed|deleted|left)\b|^(date )?in$/,
  ],
  duration: [
    /^duration$/,
    /\b(duration|run ?time|tenure|elapsed|dauer|duree)s?\b/,
    /\b(length|life ?time|uptime)s?\b/,
    /\b((second|minute|hour|day|week|month|year)s|secs|mins|hrs|time|period|term)\b/,
  ],
  id: [
    /\b(resource|instance|machine|server|vm|asset|serial|equipment|subscription|contract|vehicle)( ?(id|no|number|name))?$|^id$/,
    /\b(customer|user|member|client|subscriber|tenant)( ?(id|no|number|name))?$/,
  ],
};
const PLANNED = /\b(due|expected|planned|scheduled|estimated|billing|invoice)\b/;

const mostly = ({ texts }: Column, test: (text: string) => boolean) =>
  2 * texts.filter(test).length >= texts.length;
const holdsDates = (column: Column) =>
  column.texts.some(looksLikeDate) &&
  mostly(column, (text) => looksLikeDate(text) || isNoEnd(text));
const hasValue = (row: Row) =>
  row.cells
    .map(textOf)
    .some((text) => isLength(text) || (looksLikeDate(text) && /^\w{0,9}\W{0,2}\d/.test(text)));

/** What a column's cells must look like for its heading to be believed. */
const FITS: Record<Role, (column: Column) => boolean> = {
  unit: (column) => mostly(column, (text) => !/^\d/.test(text)),
  count: (column) => mostly(column, (text) => /^\d/.test(text)),
  status: ({ words, texts }) => words === "status" || texts.some(saysWhetherEnded),
  censored: (column) => !holdsDates(column),
  ended: (column) => !holdsDates(column),
  start: (column) => holdsDates(column) || column.words === "start",
  end: (column) =>
    (holdsDates(column) || mostly(column, isNoEnd) || column.words === "end") &&
    !/^(due|expected|planned|scheduled|estimated)\b|\bdue\b/.test(column.words),
  duration: (column) =>
    !holdsDates(column) && (mostly(column, isLength) || /^(duration|days)$/.test(column.words)),
  id: () => true,
};

function columnsOf(header: Row | undefined, rows: readonly Row[]): Column[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return (header ?? rows[0] ?? { cells: [] }).cells.map((_, index) => {
    const heading = textOf(header?.cells[index]);
    const texts = sample.map(({ cells }) => textOf(cells[index])).filter((text) => text !== "");
    return { index, label: heading || String(index + 1), words: plainWords(heading), texts };
  });
}

function fromHeader(
  table: Table,
  rows: readonly Row[],
  at: number,
  options: HistoryOptions,
): Layout | undefined {
  const header = rows[at]!;
  const place = table.placeOf(header.line);
  const all = columnsOf(header, rows.slice(at + 1));
  const named = namedColumns(options.columns, ROLES, header);
  const columns: Layout["columns"] = {};
  const ranks: Layout["columns"] = {};
  const isFree = ({ index }: Column) =>
    ![...Object.values(named), ...Object.values(columns)].includes(index);
  const choices = [];
  for (const role of [
    "unit",
    "count",
    "status",
    "censored",
    "ended",
    "start",
    "end",
    "duration",
    "id",
  ] as const) {
    if (named[role] !== undefined) {
      columns[role] = named[role] ?? undefined;
      continue;
    }
    const byRank = WORDS[role].map((pattern) =>
      all.filter((column) => isFree(column) && pattern.test(column.words) && FITS[role](column)),
    );
    const [first, second] =
      byRank[(ranks[role] = byRank.findIndex((found) => found.length > 0))] ?? [];
    const hasDates = columns.start !== undefined && columns.end !== undefined;
    const matters = role !== "id" && !(role === "duration" && hasDates);
    if (second && matters) {
      throw whichColumn(
        place,
        `${quote(first!.label)} and ${quote(second.label)} could each be the ${role}`,
        role,
        [first!.label, second.label],
      );
    }
    columns[role] = second && role === "duration" ? undefined : first?.index;
  }

  const dated = all.filter((column) => isFree(column) && holdsDates(column));
  const lacking = (["start", "end"] as const).filter(
    (role) => columns[role] === undefined && named[role] !== null,
  );
  const unplanned = dated.filter(({ words }) => !PLANNED.test(words));
  if (columns.duration === undefined && lacking.length > 0 && dated.length >= lacking.length) {
    if (unplanned.length !== lacking.length) {
      throw whichColumn(
        place,
        `it is not clear which date is the ${lacking[0]}`,
        lacking[0]!,
        dated.map(({ label }) => label),
      );
    }
    lacking.forEach((role, place) => (columns[role] = unplanned[place]!.index));
  }
  const hasDates = columns.start !== undefined && columns.end !== undefined;
  if (!hasDates && columns.duration === undefined) return undefined;
  if (hasDates && dated.length > 0 && !(named.start && named.end)) {
    choices.push(
      `took ${quote(all[columns.start!]!.label)} for the start and ${quote(all[columns.end!]!.label)} for the end`,
    );
  }
  if (!hasDates) for (const role of ["start", "end", "id"] as const) columns[role] = undefined;
  return {
    header,
    first: at + 1,
    columns,
    headingUnit: unitIn(textOf(header.cells[columns.duration ?? -1])),
    durationIs: named.duration !== undefined ? "named" : ranks.duration! <= 1 ? "plain" : "loose",
    idIsOneThing: named.id !== undefined || ranks.id === 0,
    choices,
  };
}

function withoutHeader(
  table: Table,
  rows: readonly Row[],
  first: number,
  options: HistoryOptions,
): Layout {
  const above = first > 0 ? rows[first - 1] : undefined;
  const place = table.placeOf((above ?? rows[0]!).line);
  const common = {
    header: undefined,
    first,
    headingUnit: above && unitIn(filled(above).join(" ")),
    durationIs: "named" as const,
    idIsOneThing: true,
    choices: [],
  };
  const named = Object.entries(namedColumns(options.columns, ROLES, undefined)).filter(
    ([, index]) => index !== null,
  );
  const columns: Layout["columns"] = Object.fromEntries(named);
  if (columns.duration !== undefined || (columns.start !== undefined && columns.end !== undefined))
    return { ...common, columns };
  const all = columnsOf(undefined, rows.slice(first));
  const dated = all.filter(holdsDates);
  if (dated.length > 2)
    throw whichColumn(
      place,
      "it is not clear which dates are the start and the end",
      "start",
      dated.map(({ label }) => label),
    );
  const [start, end = start! + 1] = dated.map(({ index }) => index);
  if (start !== undefined && all.length > end)
    return { ...common, columns: { ...columns, start, end } };
  const texts = rows[first] ? filled(rows[first]) : [];
  if (texts.length === 1 && isLength(texts[0]!))
    return {
      ...common,
      columns: { duration: rows[first]!.cells.findIndex((cell) => cell !== "") },
    };
  throw invalid(
    place,
    `it is not clear which column holds the durations in ${printable(
      filled(above ?? rows[0]!)
        .join(", ")
        .slice(0, 80),
    )}`,
    'Head it "duration", or head two columns "start" and "end", or name them, as in "duration=2"',
    "columns",
  );
}

export function layoutOf(table: Table, rows: readonly Row[], options: HistoryOptions): Layout {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const firstValue = table.settings ? 1 : top.findIndex(hasValue);
  const first = firstValue < 0 ? rows.length : firstValue;
  const named = top.findIndex((row) => hasNamedHeading(row, options.columns));
  // The header is the last row before the values; titles come earlier. A title may hold a date too.
  const wordy = [...top.keys()].filter((index) => !hasValue(rows[index]!));
  const candidates =
    named >= 0
      ? [named]
      : [
          ...wordy.filter((at) => at < first).reverse(),
          ...wordy.filter((at) => at > first && filled(rows[at]!).length > 1),
        ];
  for (const at of candidates) {
    const layout = fromHeader(table, rows, at, options);
    if (layout) return layout;
  }
  return withoutHeader(table, rows, first, options);
}
