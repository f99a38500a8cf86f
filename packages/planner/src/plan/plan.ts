import { drawSchedule, type Advice, type Policy } from "@skirental/algorithms";
import type { Cap } from "@skirental/bounds";
import {
  isLottery,
  stepsUntil,
  type PriceList,
  type PriceListData,
  type Schedule,
} from "@skirental/core";
import {
  billedModelOf,
  checkedList,
  copyOfSchedule,
  priceOutcome,
  spendingOf,
  type Spending,
  type Stretch,
} from "@skirental/core/internal";
import { checkRequest } from "@skirental/core/support";
import { choosePolicy, freshSeed, guaranteeFor, runPolicy } from "../shared/advise.ts";
import { doubtPolicy } from "../shared/blindness.ts";
import { bounded, toFigures, priceIfRight, unlessOverLimit } from "../shared/figures.ts";
import { chartHorizon, defaultUntil } from "../shared/horizons.ts";
import { boughtSteps, needSeenBy, resolveNeed, type Need } from "../shared/need.ts";
import { sampleSeries } from "../shared/series.ts";
import { alternativesTo } from "./alternatives.ts";
import { planAsGuess } from "./as-guess.ts";
import { Clock } from "./clock.ts";
import { explainDecision } from "./decision.ts";
import { findBreakEvens, reportCertainties, reportForecast, likelyEndings } from "./forecast.ts";
import { gatherDoubts, gatherNotes } from "./notes.ts";
import type { PlanReport, PlanRequest } from "./report.ts";
import { priceWrongForecasts, priceSafetyNet, findWorstLoss } from "./risks.ts";
import { findLeastLoss } from "./safety.ts";
import { isEndless, dateSteps } from "./dated-steps.ts";
import { areExtremesFree, capForTrust, findExtremes, placeOnTradeOff } from "./trade-off.ts";

function worstIn({ model }: Need, spending: Spending, { from, to }: Stretch) {
  return priceOutcome(model, spending, spending.peak(from, to));
}

function priceDraw(need: Need, clock: Clock, drawn: Schedule, seed: number) {
  const spending = spendingOf(need.model, drawn);
  const worst = worstIn(need, spending, need.possible);
  const figures = toFigures({
    robustness: worst.ratio,
    consistency: need.belief?.consistency(spending),
  });
  return { seed, drawn: { ...figures, worst: clock.ending(worst) } };
}

function gatherEvidence(list: PriceList, { plan, proof }: Advice, until: number, holds: boolean) {
  if (!proof) return {};
  const tickets = isLottery(plan) ? [...plan.tickets(until)] : undefined;
  const lottery = tickets?.map(({ probability, schedule }) => ({
    probability,
    schedule: stepsUntil(list, schedule, until),
  }));
  return {
    ...(lottery && { lottery }),
    ...(holds && { lowerBound: proof.lowerBound, lowerBoundOn: proof.figure, gap: proof.gap }),
  };
}

/** Runs the policy under the request's cap, and finds the extremes of the trade-off around it. */
async function advise(request: PlanRequest, trueNeed: Need, policy: Policy) {
  const need = needSeenBy(policy, trueNeed);
  const isTrusted = request.trust !== undefined;
  const known = isTrusted ? findExtremes(need, policy) : undefined;
  const { consistency, robustness }: Cap = isTrusted
    ? capForTrust(known, policy, request)
    : request;
  const advice = await runPolicy(policy, need.model, {
    ...request,
    ...need.options,
    consistency,
    robustness,
  });
  // The trade-off that a policy sees without the fine print is not the true one.
  if (need !== trueNeed) return { advice: { ...advice, guarantee: null }, consistency };
  const extremes = known ?? (areExtremesFree(need) ? findExtremes(need, policy) : undefined);
  return { advice, consistency, extremes };
}

/** Says what to pay for and when, and what that can cost. Every figure comes from the evaluator. */
export function plan(
  request: Omit<PlanRequest, "list"> & { readonly list: PriceListData },
): Promise<PlanReport>;
/** The same for a list that is checked already, which keeps its optima from one plan to the next. */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- The released signature stays as it was.
export function plan(request: PlanRequest): Promise<PlanReport>;
export async function plan(
  given: Omit<PlanRequest, "list"> & { readonly list: PriceList | PriceListData },
): Promise<PlanReport> {
  const list = checkedList(checkRequest("request", given).list);
  const request = { ...given, list };
  const bought = boughtSteps(request);
  const policy = choosePolicy({ ...request, bought }, billedModelOf(list, request.interest));
  const need = resolveNeed(request, policy);
  const { model, belief } = need;
  const until =
    request.until === undefined ? defaultUntil(need) : list.toPeriods(request.until, "until");

  const { advice, consistency, extremes } = await advise(request, need, policy);
  const seed = request.seed ?? (isLottery(advice.plan) ? freshSeed() : 0);
  const followed = drawSchedule(advice.plan, seed);
  const schedule = stepsUntil(list, followed, until);
  const clock = new Clock(model, need.dates.start, schedule);

  const spending = spendingOf(model, advice.plan);
  const ifRight = belief ? priceIfRight(belief, spending) : null;
  const worst = worstIn(need, spending, need.possible);
  const ahead = need.bought.length > 0 ? worstIn(need, spending, need.ahead) : worst;
  const own = { consistency: ifRight?.ratio ?? Infinity, robustness: ahead.ratio };
  const leastLoss = findLeastLoss(need);
  const blindness = doubtPolicy(model, policy, spending, need.possible.to);
  return {
    policy: policy.name,
    parameters: advice.parameters,
    schedule,
    consistency: ifRight?.ratio ?? null,
    robustness: bounded(worst.ratio),
    guarantee: guaranteeFor(advice, belief),
    ...(isLottery(advice.plan) && priceDraw(need, clock, followed, seed)),
    ...gatherEvidence(list, advice, until, blindness.length === 0),
    currency: list.currency ?? null,
    month: list.month,
    forecast: reportForecast(need, clock),
    certain: reportCertainties(need),
    timeline: dateSteps(need, clock, schedule),
    follow: {
      schedule: copyOfSchedule(followed),
      covered: need.covered < Infinity ? need.covered / model.fineness : "forever",
    },
    continues: !isEndless(model, schedule),
    ifRight,
    likely: likelyEndings(need, clock, spending),
    worst: clock.ending(worst),
    ...(need.bought.length > 0 && { worstAhead: clock.ending(ahead) }),
    ...priceWrongForecasts(need, clock, spending),
    ...unlessOverLimit(() => ({ worstLoss: findWorstLoss(spending, need, clock) })),
    breakEven: findBreakEvens(need, clock),
    alternatives: alternativesTo(spending, need, clock, {
      safest: extremes?.safest.plan,
      leastLoss,
    }),
    asGuess: policy.weighsEveryEnd ? planAsGuess(need, followed) : null,
    safetyNet: policy.name === "cheapest" ? priceSafetyNet(need, clock, advice, spending) : null,
    tradeOff: extremes ? placeOnTradeOff(extremes, policy, own) : null,
    neverWorthBuying: model.neverWorthBuying().map(({ name }) => name),
    ...explainDecision(need, clock, { policy, advice, followed, spending, leastLoss }),
    notes: [...blindness, ...gatherNotes({ ...request, consistency }, need, policy, advice)],
    doubts: [...blindness, ...gatherDoubts(request, list)],
    ...(request.samples !== undefined && {
      series: sampleSeries(model, advice.plan, spending, {
        horizon: chartHorizon(model, belief?.to ?? need.covered, ahead.periods),
        samples: request.samples,
        marks: [belief?.from ?? 1, belief?.to ?? 1, ahead.periods],
      }),
    }),
  };
}
