import { tradeOffCurve, type PolicyOptions } from "@skirental/algorithms";
import type { Guarantee } from "@skirental/bounds";
import { SkirentalError, type PriceList } from "@skirental/core";
import { checkNumber, invalid, modelOf } from "@skirental/core/internal";
import { figuresOf } from "../figures.ts";
import type { PlanReport, PlanRequest } from "./report.ts";
import { boughtSteps } from "./situation.ts";

/** A fixed schedule that no other improves on. `plan` with this `trust` gives it. */
export interface TradeOffPoint extends Guarantee {
  readonly trust: number;
}

interface Ends {
  readonly safest: Guarantee;
  readonly trusting: Guarantee;
}

// Beyond this many useful options, two more tailored searches are not a free extra.
const MOST_OPTIONS_FOR_ENDS = 60;

function endsOfCurve(curve: readonly Guarantee[]): Ends {
  return { safest: curve[0]!, trusting: curve.at(-1)! };
}

function trustAt({ safest, trusting }: Ends, consistency: number): number {
  const share = (safest.consistency - consistency) / (safest.consistency - trusting.consistency);
  return share > 0 ? Math.min(1, share) : 0;
}

export function endsOf(
  list: PriceList,
  { forecast, bought }: PolicyOptions,
  isTailored: boolean,
): Ends | undefined {
  if (forecast === undefined) return undefined;
  try {
    if (!isTailored && modelOf(list).staircase.usefulOffers().length > MOST_OPTIONS_FOR_ENDS)
      return undefined;
    return endsOfCurve(tradeOffCurve(list, { forecast, bought, points: 2 }));
  } catch (error) {
    // A list past the tailored limits still gets its plan from another policy.
    if (!isTailored && error instanceof SkirentalError && error.code === "limit") return undefined;
    throw error;
  }
}

export function capForTrust(
  ends: Ends | undefined,
  { trust, consistency, robustness }: PlanRequest,
): number | undefined {
  const share = checkNumber(
    "trust",
    trust,
    "a number from 0 to 1",
    (value) => value >= 0 && value <= 1,
  );
  if ((consistency ?? robustness) !== undefined)
    throw invalid("trust", "a cap is given too", "Give only one");
  return ends && (1 - share) * ends.safest.consistency + share * ends.trusting.consistency;
}

export function tradeOffOf(ends: Ends, consistency: number): PlanReport["tradeOff"] {
  return {
    safest: figuresOf(ends.safest),
    trusting: figuresOf(ends.trusting),
    trust: trustAt(ends, consistency),
  };
}

/** This list's own trade-off from the safest plan on, thinned to at most `points` if that is given. */
export function tradeOffPoints(
  { list, forecast, bought }: Pick<PlanRequest, "list" | "forecast" | "bought">,
  points?: number,
): TradeOffPoint[] {
  const curve = tradeOffCurve(list, { forecast, bought: boughtSteps(list, bought), points });
  const ends = endsOfCurve(curve);
  return curve.map((point) => ({ ...point, trust: trustAt(ends, point.consistency) }));
}
