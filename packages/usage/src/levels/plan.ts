import { checkNumber, checkEach, checkRequest, checkType, invalid } from "@skirental/core/support";
import { momentOf } from "../dates.ts";
import {
  checkOutlook,
  dailyChances,
  guessedDays,
  LoosenedNet,
  scaled,
  withForecast,
} from "../decide.ts";
import { currencyOf, moneyOf, type Outlook } from "../reports.ts";
import { sumOf, type Demand } from "./demand.ts";
import { coversOf, type Cover } from "./held.ts";
import { Choices, ladderFor, LOOK_BACK, ordersFor } from "./policy.ts";
import type { UsageOrder, UsagePlan, UsagePlanRequest } from "./report.ts";
import type { Order } from "./rules.ts";
import { tidy } from "./score.ts";
import { prepare, type Tariff } from "./tariff.ts";

const MONTH_DAYS = 365 / 12;
/** The last week differs from the last month by more than this while usage is moving. */
const MOVING = 0.05;
/** A last day below this share of every day in the week before was probably not over when it was measured. */
const CUT_SHORT = 0.6;
/** Commitments are sold in thousandths at the finest. */
const FINEST = 1000;
const MOST_SAMPLES = 10_000;

const meanOf = (amounts: Float64Array, valueOf = (amount: number) => amount) =>
  sumOf(amounts, valueOf) / amounts.length;
const usedOf = (amounts: Float64Array, floor: number, width: number, scale = 1) =>
  meanOf(amounts, (amount) => Math.min(width, Math.max(0, scale * amount - floor)));

function withoutCutDay(demand: Demand, notes: string[]): Demand {
  const week = demand.latest(8);
  if (
    demand.slotsPerDay > 1 ||
    week.length < 8 ||
    !week.subarray(0, 7).every((amount) => week[7]! < CUT_SHORT * amount)
  )
    return demand;
  notes.push(
    `The last day, ${demand.dateOf(demand.days - 1)}, is far below the week before. It was taken to be cut short, and left out. If usage has really fallen, buy nothing yet.`,
  );
  return demand.before(demand.days - 1);
}

function figuresOf(
  orders: readonly Order[],
  held: number,
  recent: Float64Array,
  tariff: Tariff,
  outlook: Outlook,
) {
  const chances = dailyChances(tariff.list, outlook);
  let [floor, expectedSaving, dayCost] = [held, 0, 0];
  for (const { term, count } of orders) {
    const daysUsed = chances.expectedCount(0, 1, term.days);
    expectedSaving +=
      tariff.dayPrice * usedOf(recent, floor, count) * daysUsed - count * term.price;
    dayCost += (count * term.price) / (term.days < Infinity ? term.days : daysUsed);
    floor += count;
  }
  const bought = floor - held;
  const daySaving = (scale: number) =>
    tariff.dayPrice * usedOf(recent, held, bought, scale) - dayCost;
  let [losing, paying] = [0, 1];
  while (paying - losing > 1e-6) {
    const middle = (losing + paying) / 2;
    if (daySaving(middle) >= 0) paying = middle;
    else losing = middle;
  }
  const mean = meanOf(recent);
  return {
    expectedSaving: moneyOf(expectedSaving),
    monthlySaving: moneyOf(MONTH_DAYS * daySaving(1)),
    coverageBefore: mean > 0 ? usedOf(recent, 0, held) / mean : 0,
    coverage: mean > 0 ? usedOf(recent, 0, floor) / mean : 0,
    utilisation: bought > 0 ? usedOf(recent, held, bought) / bought : null,
    breakEvenFall: bought > 0 ? 1 - paying : null,
    worstLoss: moneyOf(orders.reduce((sum, { term, count }) => sum + count * term.price, 0)),
  };
}

function coverOverTime(
  covers: readonly Cover[],
  demand: Demand,
  today: number,
): UsagePlan["cover"] {
  const days = [
    today,
    ...new Set(covers.map(({ untilDay }) => untilDay).filter(Number.isFinite)),
  ].sort((a, b) => a - b);
  const countOn = (day: number) =>
    covers.reduce((sum, { count, untilDay }) => sum + (untilDay > day ? count : 0), 0);
  return days.map((day) => ({ date: demand.dateOf(day), count: tidy(countOn(day)) }));
}

function nextLook(demand: Demand, covers: readonly Cover[], today: number): UsagePlan["lookAgain"] {
  const [week, month] = [LOOK_BACK.recentDays, 4 * LOOK_BACK.recentDays].map((days) =>
    meanOf(demand.latest(days)),
  );
  const isMoving = Math.abs(week! - month!) > MOVING * month!;
  const usual = today + (isMoving ? LOOK_BACK.recentDays : LOOK_BACK.days);
  const day = Math.min(usual, ...covers.map(({ untilDay }) => untilDay));
  return {
    date: demand.dateOf(day),
    because: day < usual ? "expiry" : isMoving ? "moving" : "routine",
  };
}

function rangeOf(amounts: Float64Array) {
  return {
    least: amounts.reduce((a, b) => Math.min(a, b)),
    most: amounts.reduce((a, b) => Math.max(a, b)),
  };
}

function seriesOf(demand: Demand, samples: number): NonNullable<UsagePlan["series"]> {
  checkNumber(
    "samples",
    samples,
    "a whole number from 1 to 10,000",
    (n) => Number.isInteger(n) && n >= 1 && n <= MOST_SAMPLES,
  );
  const points = Math.min(samples, demand.days);
  const dayAt = (point: number) => Math.floor((point * demand.days) / points);
  return Array.from({ length: points }, (_, point) => ({
    date: demand.dateOf(dayAt(point)),
    ...rangeOf(demand.between(dayAt(point), dayAt(point + 1))),
  }));
}

/** Says what to commit to today, and what that is likely to save and can lose. */
export function planUsage(request: UsagePlanRequest): UsagePlan {
  checkType("usage", checkRequest("request", request).usage, "an object");
  if (request.held !== undefined) checkEach("held", request.held, "an object");
  const { list } = request;
  const { tariff, demand: whole, notes } = prepare(list, request.usage);
  checkOutlook(list, request);
  const today =
    request.start === undefined ? whole.days : whole.dayFrom(momentOf(request.start, "start"));
  if (today < 1)
    throw invalid(
      "start",
      `it is before the usage begins, on ${whole.dateOf(0)}`,
      "Give the day of the decision",
    );
  if (today < whole.days)
    notes.push(`The usage from ${whole.dateOf(today)} on is after the decision, and was left out.`);
  const demand = withoutCutDay(whole.before(Math.min(today, whole.days)), notes);
  if (demand.days < 2 * LOOK_BACK.recentDays)
    notes.push(`${demand.days} days of usage may hide a weekly rhythm. A month is safer.`);
  const { covers, notes: heldNotes } = coversOf(request.held ?? [], tariff, demand, today);
  const held = covers.reduce((sum, { count }) => sum + count, 0);
  const recent = demand.latest(LOOK_BACK.days);
  const outlook = withForecast(request, demand.days);
  const net = new LoosenedNet();

  // Machines come whole, whatever fraction of one a commitment in money happens to cover.
  const grain = !tariff.isSpend && recent.every(Number.isInteger) ? 1 : FINEST;
  const ordersUnder = (other: Outlook) =>
    ordersFor(ladderFor(demand, new Choices(tariff, other, net)), held)
      .map(({ term, count }) => ({ term, count: Math.floor(count * grain + 1e-6) / grain }))
      .filter(({ count }) => count > 0);
  const described = (orders: readonly Order[]): UsageOrder[] =>
    orders.map(({ term: { name, price, days }, count }, at) => ({
      option: name,
      count,
      cost: moneyOf(count * price),
      commitment: days < Infinity ? moneyOf((count * price) / (24 * days)) : null,
      level: tidy(orders.slice(0, at + 1).reduce((sum, order) => sum + order.count, held)),
      until: days < Infinity ? demand.dateOf(today + days) : null,
    }));
  const orders = ordersUnder(outlook);
  const after = [
    ...covers,
    ...orders.map(({ term, count }) => ({ count, untilDay: today + term.days })),
  ];
  return {
    date: demand.dateOf(today),
    buyNow: described(orders),
    held: tidy(held),
    cover: coverOverTime(after, demand, today),
    usage: { ...rangeOf(recent), mean: meanOf(recent), isSpend: tariff.isSpend },
    forecast: guessedDays(list, outlook, request),
    ...figuresOf(orders, held, recent, tariff, outlook),
    ifHalf: described(ordersUnder(scaled(list, outlook, 0.5))),
    ifDouble: described(ordersUnder(scaled(list, outlook, 2))),
    lookAgain: nextLook(demand, after, today),
    currency: currencyOf(list),
    notes: [...notes, ...heldNotes, ...net.notes],
    ...(request.samples !== undefined && { series: seriesOf(demand, request.samples) }),
  };
}
