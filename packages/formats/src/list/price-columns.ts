import { invalid, quote } from "@skirental/core/support";
import { plainWords } from "../cells/header.ts";
import { priceIn } from "../cells/price.ts";
import type { Term } from "../cells/term.ts";
import { whichColumn } from "../table/named-columns.ts";
import type { Column } from "./columns.ts";
import { mentionsPrice, type Kind } from "./headings.ts";
import type { ItemChoice } from "./items.ts";
import type { Layout } from "./layout.ts";
import type { Pool } from "./pool.ts";
import type { Body } from "./shape.ts";

/** A column of prices, each for the time `per` if its heading says so. */
export interface PriceColumn {
  readonly index: number;
  readonly per?: Term | undefined;
  readonly label?: string;
}

const asPrice = ({ index, label, kind, terms }: Column): PriceColumn => ({
  index,
  label,
  per:
    kind === "timed" || kind === "extra"
      ? terms.findLast(({ seconds }) => seconds < Infinity)
      : undefined,
});

/** Whether no row has a price in two of them. */
function takeTurns(body: Body, columns: readonly Column[]): boolean {
  return body.rows.every(
    (row) => columns.filter(({ index }) => priceIn(row.cells[index] ?? "")).length <= 1,
  );
}

/** The columns that claim to be the price, the strongest kind of claim only. */
function priceClaims(pool: Pool): Column[] {
  const priced = (...kinds: Kind[]) =>
    pool.ofKind(...kinds).filter(({ holdsPrices }) => holdsPrices);
  const unknown = priced("unknown").filter(
    ({ countsRows, index }) => !(countsRows && index === pool.all[0]!.index),
  );
  const plain = priced("price");
  const claims = [
    priced("total", "billing"),
    plain.filter(({ rank }) => rank === plain[0]!.rank),
    priced("timed"),
    // A column that claims the price and holds none is refused cell by cell.
    pool
      .ofKind("price")
      .filter(
        ({ heading, holdsNamesOfTerms }) =>
          plainWords(heading) === "cost" || (!holdsNamesOfTerms && unknown.length === 0),
      )
      .slice(-1),
    priced("extra").filter(
      ({ heading }) =>
        mentionsPrice(heading) && /service|support|regular|renewal|effective/i.test(heading),
    ),
    unknown,
    priced("name", "item").filter(
      ({ heading, cells }) => heading !== "name" && cells.some((cell) => priceIn(cell)?.currency),
    ),
  ];
  return claims.find((columns) => columns.length > 0) ?? [];
}

export function priceColumns(
  pool: Pool,
  body: Body,
  items: ItemChoice,
): Pick<Layout, "prices" | "crossCheck"> & { main: Column } {
  const claims = pool.isNamed("cost") ? [] : priceClaims(pool);
  const units = new Set(claims.map((column) => asPrice(column).per?.seconds));
  // Rates in different units say one thing, and the coarsest has lost least to rounding.
  const coarsestFirst = claims.toSorted(
    (a, b) => (asPrice(b).per?.seconds ?? 0) - (asPrice(a).per?.seconds ?? 0),
  );
  const isOneThing = units.size === claims.length || takeTurns(body, claims);
  if (!isOneThing && !body.header)
    throw whichColumn(
      pool.place,
      "more than one column could be the cost",
      "cost",
      claims.map(({ label }) => label),
    );
  const guess = isOneThing
    ? coarsestFirst[0]
    : claims[
        items.choose(
          claims.map(({ label }) => label),
          "columns of prices",
        )
      ];
  const main = pool.take("cost", guess ?? pool.take("upfront", pool.ofKind("upfront")[0]));
  if (!main) {
    const numeric = pool
      .free(
        ({ holdsPrices, countsRows, kind }) => holdsPrices && !(countsRows && kind === "figure"),
      )
      .map(({ label }) => label);
    if (numeric.length > 0)
      throw whichColumn(pool.place, "no column is headed as the price", "cost", numeric);
    throw invalid(
      pool.place,
      "no column holds prices",
      'Add one called "cost", with what each option costs in all',
    );
  }
  if (pool.isNamed("cost") || !isOneThing) return { main, prices: [asPrice(main)] };
  const seconds = pool
    .ofKind("price", "timed", "total")
    .filter((column) => column.holdsPrices && (column.kind !== "price" || main.kind !== "price"));
  const fallbacks = seconds.filter(() => main.cells.length < Math.min(body.rows.length, 200));
  for (const column of fallbacks) pool.take(undefined, column);
  const isOwn = plainWords(main.heading) === "cost";
  const allowsFees = main.kind === "total" && pool.ofKind("extra", "upfront").length > 0;
  const crossCheck = seconds[0] && !isOwn ? { ...asPrice(seconds[0]), allowsFees } : undefined;
  return { main, prices: [main, ...fallbacks].map(asPrice), crossCheck };
}

export function refuseScaledPrices({ heading }: Column, place: string): void {
  if (!/\b(cents?|pence|thousands?|millions?|k|000s?)\b/.test(plainWords(heading))) return;
  throw invalid(
    place,
    `${quote(heading)} scales its prices`,
    "Write the prices in whole currency units",
  );
}
