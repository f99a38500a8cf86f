// Decides which column of a long table holds what. A heading makes a claim, and the cells must bear
// it out. Where two readings are left, the user is asked; whatever was a choice goes into the account.
import { quote } from "@skirental/core/support";
import type { Account } from "../account.ts";
import { plainWords } from "../cells/header.ts";
import { holdsNumbers, type Column } from "./columns.ts";
import { headingCurrency } from "./currency.ts";
import { mentionsPrice, unitInHeading } from "./headings.ts";
import type { ItemChoice } from "./items.ts";
import type { ListOptions } from "./options.ts";
import { Pool, refuseTie } from "./pool.ts";
import { priceColumns, refuseScaledPrices, type PriceColumn } from "./price-columns.ts";
import type { Body } from "./shape.ts";
import { termByContent, timeColumns } from "./time-columns.ts";

/** Which column of a price list holds what, by index. */
export interface Layout {
  /** A row's price is in the first of these that it fills. */
  readonly prices: readonly PriceColumn[];
  /** A second column that should say the same as the first, in other terms. */
  readonly crossCheck?: (PriceColumn & { readonly allowsFees: boolean }) | undefined;
  readonly upfront?: number | undefined;
  /** The commitment. Bare numbers in it count the column `unit`, or else `headingUnit`. */
  readonly term?: number | undefined;
  readonly unit?: number | undefined;
  readonly headingUnit?: string | undefined;
  /** Other times: each may be the term, or what the price pays for. `count` multiplies the first. */
  readonly periods: readonly { readonly index: number; readonly isBilling: boolean }[];
  readonly count?: number | undefined;
  readonly per?: number | undefined;
  readonly name?: number | undefined;
  readonly item?: number | undefined;
  /** Columns of text that may tell items apart. */
  readonly groups?: readonly { readonly index: number; readonly isItem: boolean }[];
  readonly currency?: number | undefined;
  readonly headingCurrency?: string | undefined;
  /** The columns are called cost and duration, as in a list of our own. */
  readonly isPlain?: boolean;
  /** The terms come from headings or names, and not from a column. */
  readonly isInferred: boolean;
}

function nameColumn(pool: Pool, needsTerms: boolean): Column | undefined {
  const filled = pool.free(({ cells, heading }) => cells.length > 0 || heading === "name");
  const headed = filled.filter(
    ({ kind, heading }) => kind === "name" || (kind === "item" && /product|item/i.test(heading)),
  );
  const byPlace = filled
    .filter(
      ({ holdsPrices, kind, heading }) =>
        kind !== "extra" && (!holdsPrices || /^(id|sku|code)$/i.test(heading)),
    )
    .sort((a, b) => a.index - b.index);
  const withTerms = needsTerms
    ? [...headed, ...byPlace].find(({ holdsNamesOfTerms }) => holdsNamesOfTerms)
    : undefined;
  return pool.take("name", withTerms ?? headed[0] ?? byPlace[0]);
}

export function layoutOf(
  body: Body,
  options: ListOptions,
  items: ItemChoice,
  account: Account,
): Layout {
  const pool = new Pool(body, options);
  const currency = pool.take("currency", pool.ofKind("currency")[0]);
  const time = timeColumns(pool);
  const term =
    time.term ??
    (time.periods.length === 0 && !pool.isNamed("duration") ? termByContent(pool) : undefined);
  const { main, prices, crossCheck } = priceColumns(pool, body, items);
  refuseScaledPrices(main, pool.place);
  refuseTie(pool, "upfront", pool.ofKind("upfront"));
  const upfront = pool.take("upfront", pool.ofKind("upfront")[0]);
  const item = pool.take("item", undefined);
  const groups = pool
    .free(
      ({ holdsPrices, cells, kind }) =>
        cells.length > 0 && (!holdsPrices || kind === "item" || kind === "figure"),
    )
    .filter(
      ({ kind, heading, index }) =>
        ["item", "name"].includes(kind) ||
        /zone/i.test(heading) ||
        (kind === "unknown" && index < main.index),
    );
  const isInferred = !term && time.periods.length === 0;
  const name = nameColumn(pool, isInferred);

  const unused = pool.free(holdsNumbers);
  const isGuessed =
    body.header &&
    !pool.isNamed("cost") &&
    (main.kind !== "price" ||
      unused.some(({ kind }) => ["price", "timed", "total"].includes(kind)));
  if (isGuessed) account.note(`took ${quote(main.label)} for the price`);
  if (term?.isLoose) account.note(`took ${quote(term.label)} for the term`);
  if (time.count)
    account.note(
      `took ${quote(time.count.label)} for the number of each ${quote(time.periods[0]?.label ?? term?.label)}`,
    );
  const hasFees = unused.some(({ kind, heading }) => kind === "extra" && mentionsPrice(heading));
  account.unusedColumns(
    unused.map(({ label }) => label),
    hasFees ? ". Add to the prices any fee that you would pay" : "",
  );
  return {
    prices,
    crossCheck,
    upfront: upfront?.index === main.index ? undefined : upfront?.index,
    term: term?.index,
    unit: time.unit?.index,
    headingUnit: term && unitInHeading(term.heading),
    periods: time.periods.map(({ index, kind }) => ({ index, isBilling: kind === "billing" })),
    count: time.count?.index,
    per: time.per?.index,
    name: name?.index,
    item: item?.index,
    groups: [...(item ? [item] : []), ...groups].map(({ index, kind }) => ({
      index,
      isItem: kind === "item",
    })),
    currency: currency?.index,
    headingCurrency: headingCurrency(main.heading),
    isPlain: plainWords(main.heading) === "cost" && plainWords(term?.heading ?? "") === "duration",
    isInferred,
  };
}
