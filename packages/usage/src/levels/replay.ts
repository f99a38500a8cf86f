import type { PriceList, Usage } from "@skirental/core";
import { modelOf } from "@skirental/core/internal";
import {
  checkNumber,
  checkEach,
  checkRequest,
  checkType,
  invalid,
  quote,
} from "@skirental/core/support";
import { checkOutlook, LoosenedNet, roundedSpan, withForecast } from "../decide.ts";
import { currencyOf, type HindsightReport, type Outlook, type ReplayReport } from "../reports.ts";
import { hindsight } from "./hindsight.ts";
import { Choices, ladderFor, ordersFor } from "./policy.ts";
import {
  breakEvenRule,
  fixedRule,
  lookBackRules,
  replay,
  WEEK,
  type Order,
  type Rule,
} from "./rules.ts";
import { dated, score } from "./score.ts";
import { prepare, termsOf, type Tariff } from "./tariff.ts";

/** A price list and the usage that there was. */
export interface UsageRecord {
  readonly list: PriceList;
  readonly usage: Usage;
}

/** What to replay. */
export interface UsageBacktestRequest extends UsageRecord, Outlook {
  /** A commitment of the user's own to set beside the rules: bought on the first day, and renewed. */
  readonly commit?: readonly { readonly option: string; readonly count: number }[] | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** The longest look-back. No rule buys, and nothing is scored, before it has passed. */
const WATCHED_DAYS = 60;

/** Exactly what would have been cheapest. With `amortize`, a commitment that outlasts the usage is paid pro rata. */
export async function optimumForUsage(
  request: UsageRecord & { readonly amortize?: boolean | undefined },
): Promise<HindsightReport> {
  checkType("usage", checkRequest("request", request).usage, "an object");
  const { tariff, demand, notes } = prepare(request.list, request.usage);
  const commitments = await hindsight(tariff, demand, 0, request.amortize ?? false);
  return {
    cost: score(tariff, demand, 0, commitments)[request.amortize ? "amortized" : "total"],
    purchases: dated(demand, commitments),
    payAsYouGo: score(tariff, demand, 0, []).total,
    currency: currencyOf(request.list),
    notes,
  };
}

function ourRule(tariff: Tariff, request: Outlook, net: LoosenedNet): Rule {
  let latest: { forecast: Outlook["forecast"]; choices: Choices } | undefined;
  return {
    name: "cheapest",
    everyDays: WEEK,
    decide(past, held) {
      const outlook = withForecast(request, roundedSpan(past.days));
      if (!latest || latest.forecast !== outlook.forecast)
        latest = { forecast: outlook.forecast, choices: new Choices(tariff, outlook, net) };
      return ordersFor(ladderFor(past, latest.choices), held);
    },
  };
}

function ownOrders({ list, commit = [] }: UsageBacktestRequest): Order[] {
  return commit.map(({ option, count }) => {
    const { name } = modelOf(list).offerNamed(option, "commit");
    const term = termsOf(list).find((known) => known.name === name)!;
    if (term.days === 0)
      throw invalid("commit", `${quote(name)} lasts less than a day`, "Name a longer term");
    return {
      term,
      count: checkNumber("commit", count, "a count above zero", (value) => value > 0),
    };
  });
}

/** Replays our policy, the vendors' rules and a proven one on this usage, after watching it for 60 days. */
export async function backtestUsage(request: UsageBacktestRequest): Promise<ReplayReport> {
  checkType("usage", checkRequest("request", request).usage, "an object");
  if (request.commit !== undefined) checkEach("commit", request.commit, "an object");
  const { tariff, demand, notes } = prepare(request.list, request.usage);
  checkOutlook(request.list, request);
  if (demand.days <= WATCHED_DAYS) {
    const problem = `it spans ${demand.days} days, and a backtest only watches for the first ${WATCHED_DAYS}`;
    throw invalid("usage", problem, "Give a longer series, or use optimum or plan");
  }
  const [net, own] = [new LoosenedNet(), ownOrders(request)];
  const rules: Rule[] = [
    ourRule(tariff, request, net),
    ...(own.length > 0 ? [fixedRule(own, WATCHED_DAYS)] : []),
    ...tariff.terms
      .filter(({ days }) => days < Infinity)
      .flatMap((term) => lookBackRules(tariff, term)),
    ...tariff.terms.map((term) => breakEvenRule(tariff, term, WATCHED_DAYS)),
    { name: "pay-as-you-go", everyDays: Infinity, decide: () => [] },
  ];
  const policies = rules.map((rule, done) => {
    request.onProgress?.(done, rules.length);
    const commitments = replay(rule, demand, WATCHED_DAYS);
    return {
      policy: rule.name,
      ...score(tariff, demand, WATCHED_DAYS, commitments),
      purchases: dated(demand, commitments),
    };
  });
  const best = async (isAmortized: boolean) =>
    score(tariff, demand, WATCHED_DAYS, await hindsight(tariff, demand, WATCHED_DAYS, isAmortized));
  return {
    hindsight: (await best(false)).total,
    hindsightAmortized: (await best(true)).amortized,
    from: demand.dateOf(WATCHED_DAYS),
    to: demand.dateOf(demand.days - 1),
    policies,
    currency: currencyOf(request.list),
    notes: [...notes, ...net.notes],
  };
}
