import type { PriceList, Step } from "@skirental/core";
import { modelOf, type Belief } from "@skirental/core/internal";
import { parseBought } from "@skirental/formats";
import type { PlanRequest } from "./report.ts";

export function boughtSteps(
  list: PriceList,
  bought: PlanRequest["bought"],
): readonly Step[] | undefined {
  const steps = typeof bought === "string" ? parseBought(list, bought) : bought;
  return steps?.length ? steps : undefined;
}

export function periodsOf(list: PriceList, steps: readonly Step[] = []): number {
  const model = modelOf(list);
  return steps.reduce(
    (sum, { option, count }) =>
      sum + (count === "forever" ? Infinity : count) * model.offerNamed(option).periods,
    0,
  );
}

/** The longest finite term, in periods. */
export function longestTerm(list: PriceList): number {
  return list.options.reduce(
    (most, { periods }) => (periods < Infinity ? Math.max(most, periods) : most),
    1,
  );
}

/** Well past the forecast, the purchases so far and the longest term. */
export function defaultUntil(list: PriceList, belief: Belief | undefined, paid: number): number {
  const landmarks = [belief?.ends?.at(-1)?.periods ?? belief?.to ?? 0, paid].filter(
    Number.isFinite,
  );

  return Math.min(
    Number.MAX_SAFE_INTEGER,
    Math.max(4 * Math.max(0, ...landmarks), 2 * longestTerm(list)),
  );
}
