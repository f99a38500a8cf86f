import { textOf } from "../table/table.ts";
import type { Column } from "./columns.ts";
import { unitInHeading } from "./headings.ts";
import { refuseTie, type Pool } from "./pool.ts";

const holdsTime = (column: Column) => column.holdsTerms || column.holdsBareNumbers;
const holdsBareUnits = (column: Column) =>
  column.holdsTerms && !column.cells.some((cell) => /\d/.test(textOf(cell)));

/** The column that states the commitment, if one does. Several plain times are all weighed as periods. */
function termClaims(pool: Pool): Column[] {
  const isOnlyTime = pool.ofKind("term", "period", "billing").length === 1;
  // The only claim is believed whatever it holds, so that its cells are refused one by one.
  const stated = pool
    .ofKind("term")
    .filter(
      (column) =>
        holdsTime(column) || (isOnlyTime && !column.holdsPrices) || column.heading === "duration",
    );
  if (stated.length > 0) return stated;

  const hasFirmTime = pool.free((column) => column.holdsNamesOfTerms).length > 0;
  const periods = pool
    .ofKind("period")
    .filter(
      (column) => holdsTime(column) && !(column.isLoose && column.holdsBareNumbers && hasFirmTime),
    );
  // Beside a plain price, "Month" over whole numbers counts months, and is no second price.
  const hasPlainPrice =
    pool.isNamed("cost") || pool.ofKind("price", "total").some(({ holdsPrices }) => holdsPrices);
  const countsUnits = ({ heading, cells }: Column) =>
    unitInHeading(heading) &&
    !/[ /]/.test(heading) &&
    !(hasFirmTime && cells.some((cell) => /\D/.test(textOf(cell))));
  const counted = hasPlainPrice
    ? pool.ofKind("timed").filter((column) => holdsTime(column) && countsUnits(column))
    : [];
  const numbered = [...periods.filter((column) => !holdsBareUnits(column)), ...counted];
  const isOneOfSeveral = periods.length + pool.ofKind("billing").filter(holdsTime).length > 1;
  return isOneOfSeveral && !numbered[0]?.holdsBareNumbers ? [] : numbered;
}

export function timeColumns(pool: Pool) {
  const per = pool.take("per", undefined);
  const rivals = termClaims(pool);
  refuseTie(pool, "duration", rivals);
  const term = pool.take("duration", rivals[0]);
  const unit = pool.take(
    "unit",
    term?.holdsBareNumbers ? pool.ofKind("period").find(holdsBareUnits) : undefined,
  );
  const others = pool.ofKind("period", "billing", "term").filter(({ holdsTerms }) => holdsTerms);
  // A bill that comes monthly whatever the option says nothing of how long each lasts.
  const isIdle = ({ kind, cells }: Column) =>
    kind === "billing" &&
    !term &&
    others.length > 1 &&
    cells.length > 1 &&
    new Set(cells.map(textOf)).size === 1;
  const rest = others.filter(
    (column) => !isIdle(column) && !(pool.isNamed("duration") && column.kind === "term"),
  );
  for (const column of rest) pool.take(undefined, column);
  const canCount = !term && rest[0] && holdsBareUnits(rest[0]);
  const count = pool.take(
    "count",
    canCount ? pool.ofKind("count").find(({ holdsBareNumbers }) => holdsBareNumbers) : undefined,
  );
  return { term, unit, count, per, periods: rest };
}

/** With no heading to go by, a column of nothing but terms is the term. Names come first, so it is the last such. */
export function termByContent(pool: Pool): Column | undefined {
  const candidates = pool.free(
    (column) => column.kind === "unknown" && column.holdsTerms && !column.holdsPrices,
  );
  return pool.take(undefined, candidates.sort((a, b) => a.index - b.index).at(-1));
}
