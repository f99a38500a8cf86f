import type { PriceList } from "@skirental/core";
import {
  expectedTotals,
  modelOf,
  outcomeOf,
  type Belief,
  type Spending,
} from "@skirental/core/internal";
import { bounded } from "./figures.ts";
import type { PlanReport } from "./plan/report.ts";

export function ifRightOf(
  list: PriceList,
  spending: Spending,
  belief: Belief,
): NonNullable<PlanReport["ifRight"]> {
  const model = modelOf(list);
  if (belief.ends) {
    const { cost, optimum } = expectedTotals(model, spending, belief);
    return {
      cost: model.averageMoney(cost),
      optimum: model.averageMoney(optimum),
      ratio: cost / optimum,
    };
  }
  const { cost, optimum, ratio } = outcomeOf(
    model,
    spending,
    spending.peak(belief.from, belief.to),
  );
  return { cost, optimum, ratio: bounded(ratio) };
}
