import type { Plan } from "@skirental/core";
import { consistencyOf, spendingOf } from "@skirental/core/internal";
import { stretchOf, type RatioCaps } from "./allowance.ts";
import { continued, finalStep, type Situation } from "./situation.ts";

/** The worst ratio over the ends that purchases can still influence. */
export function worstAhead({ model, covered }: Situation, plan: Plan): number {
  return spendingOf(model, plan).peak(covered + 1, Infinity).ratio;
}

export function worstIn(situation: Situation, zone: keyof RatioCaps, plan: Plan): number {
  const stretch = stretchOf(situation, zone);
  return stretch ? spendingOf(situation.model, plan).peak(...stretch).ratio : 1;
}

export function consistencyIn({ model, belief }: Situation, plan: Plan): number {
  return consistencyOf(model, spendingOf(model, plan), belief!);
}

/** The part of the consistency that past purchases have already fixed. */
export function consistencyFloor({ model, belief, covered }: Situation, anyPlan: Plan): number {
  if (!belief || belief.ends || belief.from > covered) return 1;
  return spendingOf(model, anyPlan).peak(belief.from, Math.min(belief.to, covered)).ratio;
}

/** Under a history: the expected cost of what is bought already. */
export function expectedSunk(situation: Situation): number {
  const { model, belief, covered } = situation;
  const past = spendingOf(model, continued(situation, [finalStep(situation)]));
  return belief!.ends!.reduce(
    (sum, end) => sum + end.probability * past.at(Math.min(end.periods, covered)),
    0,
  );
}
