import { SkirentalError } from "@skirental/core";
import { attempt, parseSpan } from "@skirental/core/support";
import { isNumberCell, textOf, type Cell } from "../table/table.ts";
import type { NumberStyle } from "./numbers.ts";

const LEADING_NUMBER = /^(\d(?:[\d.,'’\s]*\d)?(?:e[+-]?\d+)?)(.*)$/is;

export function learnFromDuration(style: NumberStyle, cell: Cell): void {
  const digits = typeof cell === "string" ? LEADING_NUMBER.exec(cell)?.[1] : undefined;
  if (digits) style.learn(digits);
}

/** A duration cell in the spelling that core reads. A bare number takes `unit`, if there is one. */
export function durationIn(
  cell: Cell,
  unit: string | undefined,
  readNumber: (digits: string) => string,
): string {
  const text = textOf(cell).normalize("NFKC");
  const [, digits, rest] = LEADING_NUMBER.exec(text) ?? [];
  if (digits === undefined) return text;
  const amount = isNumberCell(cell) ? digits : readNumber(digits);
  return rest === "" && unit ? `${amount} ${unit}` : amount + rest;
}

export function isDuration(cell: Cell): boolean {
  const span = attempt(() =>
    parseSpan(
      durationIn(cell, undefined, () => "1"),
      "",
    ),
  );
  // "30m" is a duration, though one that will be refused with its row.
  return !(span instanceof SkirentalError) || span.problem.includes("minutes or months");
}
