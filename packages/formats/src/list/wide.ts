// A wide table has a row for each item, and a column for each term.
import { invalid, quote } from "@skirental/core/support";
import { headingCurrency } from "../cells/header.ts";
import { withoutMarks } from "../cells/markup.ts";
import { isNotOffered, priceIn } from "../cells/price.ts";
import { isUnclearOfTime, saysOnDemand } from "../cells/term.ts";
import { spellLimit, usesInName } from "../cells/uses.ts";
import type { Reading } from "../table/open.ts";
import { textOf, type Row } from "../table/table.ts";
import { isSideColumn, type ListColumn, type ListMatching } from "./columns.ts";
import { TIME_ROLES } from "./heading.ts";
import type { ItemChoice } from "./items.ts";
import type { Body, Layout } from "./layout.ts";
import type { ListOptions } from "./options.ts";
import { askHowLong, statedText } from "./stated-terms.ts";

/** The columns of prices that their headings give a term, if the terms stand nowhere else. */
function termColumns(matching: ListMatching, options: ListOptions) {
  const columns = matching.all;
  const timed = columns.flatMap((column) => {
    const { heading, role, holdsPrices, cells } = column;
    const limit = !isSideColumn(column) && role !== "period" ? usesInName(heading) : undefined;
    const terms = role === "timed" ? column.terms.map(({ text }) => text) : [];
    const stated =
      statedText(options, heading) ??
      (saysOnDemand(heading) && terms.length === 0
        ? priceIn(cells[0] ?? "")?.per?.text
        : undefined) ??
      (limit && (limit.uses > 1 || terms.length === 0) ? spellLimit(limit) : undefined);
    const isPriced = holdsPrices || cells.every(isNotOffered);
    return isPriced && (stated ?? terms[0]) ? [{ column, terms: stated ? [stated] : terms }] : [];
  });
  const others = columns.filter((column) => !timed.some((entry) => entry.column === column));
  const hasTerms = others.some(
    (column) =>
      column.holdsNamesOfTerms ||
      (column.role === "duration" && column.cells.length > 0) ||
      (TIME_ROLES.includes(column.role) &&
        !column.isLoose &&
        (column.holdsTerms || column.holdsBareNumbers)),
  );
  const hasPlainPrice = others.some(
    ({ role, holdsPrices }) => (role === "cost" || role === "total") && holdsPrices,
  );
  const isNamed = matching.isNamed("cost") || matching.isNamed("duration");
  return hasTerms || isNamed || (hasPlainPrice && timed.length < 2) ? [] : timed;
}

function labelRows(rows: readonly Row[], texts: readonly ListColumn[]): string[] {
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
  matching: ListMatching,
  body: Body,
  items: ItemChoice,
  options: ListOptions,
  { account, ledger }: Reading,
): { body: Body; layout: Layout; source: Row } | undefined {
  const timed = termColumns(matching, options);
  if (timed.length === 0) return undefined;
  for (const { column } of timed) matching.take(undefined, column);
  const currencies = matching.take("currency", matching.claiming("currency")[0]);
  const unused = matching.free();
  const texts = unused.filter(
    (column) => !column.holdsPrices && !isSideColumn(column) && column.cells.length > 0,
  );
  const priced = body.rows.filter((row) =>
    timed.some(({ column }) => textOf(row.cells[column.index]) !== ""),
  );
  const labels = labelRows(priced, texts.length > 0 ? texts : unused);
  const row = priced[items.choose(labels, "items")];
  if (!row) return undefined;
  const currency = textOf(row.cells[currencies?.index ?? -1]);
  const rows = timed.flatMap(({ column, terms }) => {
    const cell = row.cells[column.index] ?? "";
    const cells = [
      withoutMarks(column.heading),
      cell,
      terms[0]!,
      terms[1] ?? "",
      currency || (headingCurrency(column.heading) ?? ""),
    ];
    return cell === "" ? [] : [{ line: row.line, cells }];
  });
  if (rows.length === 0)
    throw invalid(body.table.placeOf(row.line), "it has no price", "Pick another item");
  account.note(
    `took the terms from the headings: ${rows.map(({ cells }) => `${quote(cells[0])} lasts ${textOf(cells[2])}`).join(", ")}`,
  );
  matching.take(undefined, texts[0]);
  // "Weekend" is an option like the others, but for its length.
  const isOption = ({ heading, role, cells }: ListColumn) =>
    isUnclearOfTime(heading) || (!role && cells.some((cell) => priceIn(cell)?.currency));
  for (const column of matching.free((column) => column.holdsPrices && isOption(column)))
    account.doubt(
      `made no use of the column ${quote(matching.take(undefined, column)!.label)}. ${askHowLong(column.label)}.`,
    );
  ledger.settle(priced);
  ledger.enter(body.table, rows);
  const layout = {
    prices: [{ index: 1 }],
    name: 0,
    term: 2,
    periods: [3],
    currency: 4,
    isInferred: true,
  };
  return { body: { ...body, rows }, layout, source: row };
}
