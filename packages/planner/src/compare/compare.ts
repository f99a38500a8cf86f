import { policies } from "@skirental/algorithms";
import { readCap } from "@skirental/bounds/internal";
import type { History, PriceList } from "@skirental/core";
import { modelOf, resolveForecast, spendingOf } from "@skirental/core/internal";
import { acrossPolicies, guaranteeFor, runPolicy, type Skipped } from "../advise.ts";
import { bounded, type Figures } from "../figures.ts";
import { ifRightOf } from "../if-right.ts";
import type { Sample } from "../plan/report.ts";
import { chartHorizon, seriesOf } from "../plan/series.ts";

/** What to compare the policies on. */
export interface CompareRequest {
  readonly list: PriceList;
  readonly forecast: string | History;
  /** The cap for every policy that has a trade-off. By default 1.25. */
  readonly consistency?: number | undefined;
  /** Asks for each row's `series`, with about this many points. */
  readonly samples?: number | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** One policy's exact figures on the list, beside its guarantee for any list. */
export interface ComparedPolicy extends Figures {
  readonly policy: string;
  readonly kind: "schedule" | "lottery";
  /** False for a policy that has no trade-off, and so may exceed the cap. */
  readonly isCapped: boolean;
  readonly parameters: Readonly<Record<string, number>>;
  readonly guarantee: Figures | null;
  readonly costIfRight: string | null;
  readonly series?: readonly Sample[];
}

/** Every policy that applies to a list. */
export interface CompareReport {
  readonly consistency: number;
  readonly currency: string | null;
  readonly policies: readonly ComparedPolicy[];
  readonly skipped: readonly Skipped[];
}

/** Runs every policy at one consistency cap, and prices each with the evaluator. */
export async function compare({
  list,
  forecast,
  consistency,
  samples,
  onProgress,
}: CompareRequest): Promise<CompareReport> {
  const belief = resolveForecast(list, forecast);
  const cap = readCap({ consistency }).value;
  const options = { forecast, consistency };
  const { rows, skipped } = await acrossPolicies(
    policies,
    async (policy): Promise<ComparedPolicy> => {
      const advice = await runPolicy(policy, list, options);
      const spending = spendingOf(modelOf(list), advice.plan);
      const { ratio, cost } = ifRightOf(list, spending, belief);
      const span = {
        horizon: chartHorizon(list, 1.5 * belief.to, 0),
        marks: [belief.from, belief.to],
      };
      return {
        policy: policy.name,
        kind: policy.kind,
        isCapped: policy.takes.includes("consistency"),
        parameters: advice.parameters,
        consistency: ratio,
        robustness: bounded(spending.peak(1, Infinity).ratio),
        guarantee: guaranteeFor(list, advice, options),
        costIfRight: cost,
        ...(samples !== undefined && {
          series: seriesOf(list, advice.plan, spending, { ...span, samples }),
        }),
      };
    },
    onProgress,
  );
  return { consistency: cap, currency: list.currency ?? null, policies: rows, skipped };
}
