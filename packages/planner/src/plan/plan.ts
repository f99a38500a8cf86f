import { drawSchedule, type Advice } from "@skirental/algorithms";
import { evaluate, isLottery, stepsUntil, type PriceList, type Schedule } from "@skirental/core";
import {
  invalid,
  modelOf,
  outcomeOf,
  resolveForecast,
  spendingOf,
  type Belief,
} from "@skirental/core/internal";
import { choosePolicy, freshSeed, guaranteeFor, runPolicy } from "../advise.ts";
import { bounded, figuresOf } from "../figures.ts";
import { ifRightOf } from "../if-right.ts";
import { Clock } from "./clock.ts";
import { notesOf } from "./notes.ts";
import type { PlanReport, PlanRequest } from "./report.ts";
import { risksOf } from "./risks.ts";
import { capForTrust, endsOf, tradeOffOf } from "./trade-off.ts";
import { chartHorizon, seriesOf } from "./series.ts";
import { boughtSteps, defaultUntil, periodsOf } from "./situation.ts";
import { timelineOf } from "./timeline.ts";

function forecastOf(
  list: PriceList,
  clock: Clock,
  { from, to, ends }: Belief,
): PlanReport["forecast"] {
  return {
    kind: ends ? "history" : from < to ? "range" : "point",
    from: list.describe(from),
    to: list.describe(to),
    fromSeconds: clock.seconds(from),
    toSeconds: clock.seconds(to),
  };
}

function drawOf({ list, forecast }: PlanRequest, clock: Clock, drawn: Schedule, seed: number) {
  const { robustness, worst, consistency } = evaluate(list, drawn);
  const figures = figuresOf({
    robustness,
    consistency: forecast === undefined ? undefined : consistency(forecast),
  });
  return { seed, drawn: { ...figures, worst: clock.ending(worst) } };
}

function proofOf(list: PriceList, { plan, proof }: Advice, until: number) {
  if (!proof) return {};
  const tickets = isLottery(plan) ? [...plan.tickets(until)] : undefined;
  const lottery = tickets?.map(({ probability, schedule }) => ({
    probability,
    schedule: stepsUntil(list, schedule, until),
  }));
  return {
    ...(lottery && { lottery }),
    lowerBound: proof.lowerBound,
    lowerBoundOn: proof.figure,
    gap: proof.gap,
  };
}

/** Says what to pay for and when, and what that can cost. Every figure comes from the evaluator. */
export async function plan(request: PlanRequest): Promise<PlanReport> {
  const { list, forecast } = request;
  const model = modelOf(list);
  const options = { ...request, bought: boughtSteps(list, request.bought) };
  const policy = choosePolicy(options);
  if (forecast === undefined && !options.bought && policy.takes.includes("forecast")) {
    throw invalid(
      "forecast",
      "it is missing",
      'Say how long you expect the need to last, as in "45 days", or give a history',
    );
  }
  const belief = forecast === undefined ? undefined : resolveForecast(list, forecast);
  const clock = new Clock(list, request.start);
  const askedUntil =
    request.until === undefined ? undefined : list.toPeriods(request.until, "until");

  const ends = endsOf(list, options, policy.takes.includes("bought"));
  const consistency =
    request.trust === undefined ? request.consistency : capForTrust(ends, request);
  const advice = await runPolicy(policy, list, { ...options, consistency });
  const seed = request.seed ?? (isLottery(advice.plan) ? freshSeed() : 0);
  const followed = drawSchedule(advice.plan, seed);
  const paid = periodsOf(list, options.bought);
  const until = askedUntil ?? defaultUntil(list, belief, paid);
  const schedule = stepsUntil(list, followed, until);

  const spending = spendingOf(model, advice.plan);
  const worstBetween = (from: number, to: number) =>
    outcomeOf(model, spending, spending.peak(from, to));
  const ifRight = belief ? ifRightOf(list, spending, belief) : null;
  const worst = worstBetween(1, Infinity);
  const ahead = options.bought ? worstBetween(paid + 1, Infinity) : worst;
  const isPoint = belief && !belief.ends && belief.from === belief.to && belief.to < Infinity;
  const marks = [belief?.from ?? 1, belief?.to ?? 1, ahead.periods];
  return {
    policy: policy.name,
    parameters: advice.parameters,
    schedule,
    consistency: ifRight?.ratio ?? null,
    robustness: bounded(worst.ratio),
    guarantee: guaranteeFor(list, advice, options),
    ...(isLottery(advice.plan) && drawOf(request, clock, followed, seed)),
    ...proofOf(list, advice, until),
    currency: list.currency ?? null,
    month: list.month,
    forecast: belief ? forecastOf(list, clock, belief) : null,
    timeline: timelineOf(list, clock, schedule, paid),
    continues: periodsOf(list, schedule) < Infinity,
    ifRight,
    worst: clock.ending(worst),
    ...(options.bought && { worstAhead: clock.ending(ahead) }),
    ...(isPoint ? risksOf(clock, worstBetween, belief.to) : { sensitivity: [], cliff: null }),
    tradeOff: ends ? tradeOffOf(ends, ifRight?.ratio ?? Infinity) : null,
    neverWorthBuying: list.neverWorthBuying().map(({ name }) => name),
    notes: notesOf({ ...request, consistency }, policy, advice, belief),
    ...(request.samples !== undefined && {
      series: seriesOf(list, advice.plan, spending, {
        horizon: chartHorizon(list, belief?.to ?? paid, ahead.periods),
        samples: request.samples,
        marks,
      }),
    }),
  };
}
