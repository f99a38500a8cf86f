import { copyOfSchedule, type PriceModel } from "@skirental/core/internal";
import { Recent } from "@skirental/core/support";
import { ratioCaps } from "./allowance.ts";
import { bisectDown, type BestFound } from "./bisection.ts";
import { findSchedule } from "./feasibility.ts";
import { worstAhead } from "./measure-plan.ts";
import { continued, finalStep, withoutForecast, type Situation } from "./situation.ts";

// Every search starts from this one, and it does not depend on the forecast.
const remembered = new WeakMap<PriceModel, Recent<BestFound>>();
const REMEMBERED_PER_LIST = 32;

function search(situation: Situation): BestFound {
  return bisectDown(
    continued(situation, [finalStep(situation)]),
    (schedule) => worstAhead(situation, schedule),
    (cap) => findSchedule(situation, ratioCaps(cap), "any"),
  );
}

/** The least worst case from here on, whatever the forecast. */
export function safest(situation: Situation): BestFound {
  const { model, bought, possible } = situation;
  if (!remembered.has(model)) remembered.set(model, new Recent(REMEMBERED_PER_LIST));
  const best = remembered
    .get(model)!
    .get(JSON.stringify([bought, possible]), () => search(withoutForecast(situation, bought)));
  // It may end up in a caller's hands.
  return { ...best, schedule: copyOfSchedule(best.schedule) };
}
