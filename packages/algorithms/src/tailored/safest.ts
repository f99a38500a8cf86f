import type { PriceModel } from "@skirental/core/internal";
import { capsOf } from "./allowance.ts";
import { lower, type Least } from "./bisection.ts";
import { findSchedule } from "./feasibility.ts";
import { worstAhead } from "./figures.ts";
import { continued, finalStep, situationFrom, type Situation } from "./situation.ts";

const fromScratch = new WeakMap<PriceModel, Least>();

/** The least worst case from here on, whatever the forecast. */
export function safest({ model, bought }: Pick<Situation, "model" | "bought">): Least {
  const known = bought.length === 0 ? fromScratch.get(model) : undefined;
  if (known) return known;
  const situation = situationFrom(model, undefined, bought);
  const least = lower(
    continued(situation, [finalStep(situation)]),
    (schedule) => worstAhead(situation, schedule),
    (cap) => findSchedule(situation, capsOf(cap), "any"),
  );
  if (bought.length === 0) fromScratch.set(model, least);
  return least;
}
