import type { Holding, PriceList, Schedule, VisitRate, Visits } from "@skirental/core";
import { modelOf, spendingOf } from "@skirental/core/internal";
import { checkEach, checkRequest, checkType, isoOf } from "@skirental/core/support";
import { DAY, momentOf } from "../dates.ts";
import {
  chancesOn,
  checkOutlook,
  guessedDays,
  LoosenedNet,
  reducedList,
  scaled,
  withForecast,
} from "../decide.ts";
import { currencyOf, moneyOf, type GuessedDays, type Outlook } from "../reports.ts";
import { faresOf, type Fare } from "./fares.ts";
import { habitAt, steadyHabit, type Habit } from "./habit.ts";
import { dayOf, logOf } from "./log.ts";
import { fareFrom, stretch } from "./policy.ts";

/** What to plan visits from: those made so far, or a steady pace. */
export interface VisitsPlanRequest extends Outlook {
  readonly list: PriceList;
  readonly visits: Visits | VisitRate;
  /** Passes that are already paid for. */
  readonly held?: readonly Holding[] | undefined;
  /** The day of the decision, as an ISO date. It matters only to `held`. By default, the day after the last visit. */
  readonly start?: string | undefined;
}

/** What to buy at the next visit. Costs are averages over how long the habit lasts. */
export interface VisitsPlan {
  /** One purchase; none while a pass is held. */
  readonly buyNow: readonly {
    readonly option: string;
    readonly count: number;
    readonly cost: string;
  }[];
  /** What to buy at the first visit that is not covered, and when a pass that is held runs out. */
  readonly next: { readonly option: string; readonly cost: string; readonly days: number | null };
  readonly heldUntil: string | null;
  readonly daysAWeek: number;
  readonly forecast: GuessedDays;
  readonly expectedCost: string;
  /** Against always paying singly. */
  readonly expectedSaving: string;
  /** Always one fare. A pass has the days with visits that it should cover, and those that it takes to pay. */
  readonly alternatives: readonly {
    readonly option: string;
    readonly cost: string;
    readonly saving: string;
    readonly expectedDays: number | null;
    readonly breakEvenDays: number | null;
  }[];
  /** The most that this purchase can cost over paying singly. */
  readonly worstLoss: string;
  /** What to buy if the habit were to last half or twice as long. */
  readonly ifHalf: string;
  readonly ifDouble: string;
  readonly currency: string | null;
  readonly notes: readonly string[];
}

/** Below this many days with visits, a pace is little more than a hunch. */
const FEW_DAYS = 5;

function habitOf({ visits }: VisitsPlanRequest) {
  if (!("visits" in visits))
    return { habit: steadyHabit(visits), hasClock: false, span: 0, days: 0, notes: [] };
  const log = logOf(visits);
  const [first, last] = [log.times[0]!, log.times.at(-1)!].map(dayOf) as [number, number];
  const days = new Set(log.times.map(dayOf)).size;
  const notes = [
    ...(visits.notes ?? []),
    `The pace is that up to the last visit, on ${isoOf(last * DAY)}, with recent weeks weighing more.`,
  ];
  if (days < FEW_DAYS)
    notes.push('So few visits say little. If you know your pace, give it, as in "3 a week".');
  return {
    habit: habitAt(log, log.times.length - 1),
    hasClock: log.hasClock,
    span: last - first + 1,
    days,
    notes,
    after: (last + 1) * DAY,
  };
}

function heldUntil({ held = [], start }: VisitsPlanRequest, after = -Infinity): string | null {
  const today = start === undefined ? after : momentOf(start, "start");
  const last = Math.max(...held.map(({ until }) => momentOf(until, "held")));
  return last > today ? isoOf(last) : null;
}

function passFigures({ price, lasts }: Fare, habit: Habit, single: Fare | undefined) {
  const isPass = lasts > DAY;
  return {
    expectedDays: isPass && lasts < Infinity ? habit.daysCovered(lasts / DAY) : null,
    breakEvenDays: isPass && single ? Math.ceil(price / habit.dayCost(single) - 1e-9) : null,
  };
}

/** Says which pass to buy at the next visit, if any. */
export function planVisits(request: VisitsPlanRequest): VisitsPlan {
  checkType("visits", checkRequest("request", request).visits, "an object");
  if (request.held !== undefined) checkEach("held", request.held, "an object");
  const { list } = request;
  const { habit, hasClock, span, days, notes, after } = habitOf(request);
  const { fares, notes: fareNotes } = faresOf(list, hasClock);
  checkOutlook(list, request);
  const outlook = withForecast(request, span);
  const stretched = stretch(fares, habit);
  const reduced = modelOf(reducedList(stretched.options, list));
  const net = new LoosenedNet();
  const fareUnder = (other: Outlook) =>
    fareFrom(net.scheduleFor(reduced, other), stretched, fares, other, days);

  const schedule = net.scheduleFor(reduced, outlook);
  const fare = fareFrom(schedule, stretched, fares, outlook, days);
  const chances = chancesOn(reduced, outlook);
  const costOf = (plan: Schedule) =>
    reduced.coinValue * chances.comparableCost(spendingOf(reduced, plan));
  const cost = costOf(schedule);
  const alternatives = stretched.options.map(({ name }) => {
    const always = costOf({ steps: [{ option: name, count: "forever" }] });
    const saving = Math.abs(always - cost) < 1e-9 * cost ? 0 : always - cost;
    const figures = passFigures(
      fares.find((other) => other.name === name)!,
      habit,
      stretched.single,
    );
    return { option: name, cost: moneyOf(always), saving: moneyOf(saving), ...figures };
  });
  const leastPrice = Math.min(
    ...[...list.options, ...list.useOptions].map(({ cost }) => Number(cost)),
  );
  const until = heldUntil(request, after);
  const next = {
    option: fare.name,
    cost: moneyOf(fare.price * fare.uses),
    days: fare.lasts < Infinity ? fare.lasts / DAY : null,
  };
  return {
    buyNow: until ? [] : [{ option: next.option, count: 1, cost: next.cost }],
    next,
    heldUntil: until,
    daysAWeek: 7 * habit.pace,
    forecast: guessedDays(list, outlook, request),
    expectedCost: moneyOf(cost),
    expectedSaving: alternatives[0]!.saving,
    alternatives,
    worstLoss: moneyOf(fare.price * fare.uses - leastPrice),
    ifHalf: fareUnder(scaled(list, outlook, 0.5)).name,
    ifDouble: fareUnder(scaled(list, outlook, 2)).name,
    currency: currencyOf(list),
    notes: [...notes, ...fareNotes, ...net.notes],
  };
}
