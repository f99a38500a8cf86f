import type { Outcome } from "@skirental/core";
import type { Clock } from "./clock.ts";
import type { PlanReport } from "./report.ts";

type WorstBetween = (from: number, to: number) => Outcome;

const PERCENT_ERRORS = [-50, -25, -10, 10, 25, 50];
/** The rise in the ratio that counts as a cliff. */
const CLIFF = 0.25;

function offBy(forecast: number, percent: number): number {
  return Math.min(Number.MAX_SAFE_INTEGER, Math.ceil((forecast * (100 + percent)) / 100));
}

/** What it costs for a point forecast to be wrong. */
export function risksOf(
  clock: Clock,
  worstBetween: WorstBetween,
  forecast: number,
): Pick<PlanReport, "sensitivity" | "cliff"> {
  const at = (periods: number) => worstBetween(periods, periods);
  // The furthest end first, so that a lottery looks ahead once.
  const sensitivity = PERCENT_ERRORS.toReversed()
    .map((percent) => ({ error: percent / 100, ...clock.ending(at(offBy(forecast, percent))) }))
    .reverse();
  const justPast = worstBetween(forecast, offBy(forecast, 10));
  return {
    sensitivity,
    cliff: justPast.ratio >= at(forecast).ratio + CLIFF ? clock.ending(justPast) : null,
  };
}
