import { formatDecimal } from "../decimal.ts";
import { DEFAULT_MONTH, SECOND, ticksOf, type Unit } from "./units.ts";

const CLOCK: readonly Unit[] = ["day", "hour", "minute"];

function counted(amount: string, unit: Unit): string {
  return `${amount} ${unit}${amount === "1" ? "" : "s"}`;
}

function split(ticks: bigint, units: readonly Unit[], month: bigint): string[] {
  const parts = [];
  for (const unit of units) {
    const size = ticksOf(unit, month);
    if (ticks >= size) parts.push(counted(String(ticks / size), unit));
    ticks %= size;
  }
  const scale = String(SECOND).length - 1;
  if (ticks > 0n) parts.push(counted(formatDecimal({ digits: ticks, scale }), "second"));
  return parts;
}

/**
 * Writes a duration exactly and in the fewest parts. Weeks, months and years appear only where the
 * user's own list has them, and weeks only on their own.
 */
export function describeTicks(
  ticks: bigint,
  used: ReadonlySet<Unit>,
  month = DEFAULT_MONTH,
): string {
  if (ticks === 0n) return "0 days";
  const ladders: Unit[][] = [];
  const isCalendar = used.has("year") || used.has("month");
  if (isCalendar) ladders.push(["year", ...CLOCK]);
  if (isCalendar && ticks % month === 0n) ladders.push(["month"]);
  if (used.has("week") && ticks % ticksOf("week", month) === 0n) ladders.push(["week"]);
  ladders.push([...CLOCK]);
  if (used.has("month")) ladders.push(["month", ...CLOCK]);
  return ladders
    .map((ladder) => split(ticks, ladder, month))
    .reduce((best, parts) => (parts.length < best.length ? parts : best))
    .join(" ");
}
