import type { Step } from "@skirental/core";
import { grouped } from "@skirental/core/internal";
import type { Ending, PlanReport, TimelineStep } from "../plan/report.ts";
import { exactMoney, money, times } from "./numbers.ts";

/** A plan in plain sentences, for someone who has never heard of consistency. */
export interface PlanWording {
  readonly action: string;
  readonly ifRight: string | undefined;
  readonly worst: string;
  readonly cliff: string | undefined;
  readonly remarks: readonly string[];
}

/** The worst case that people are shown: after past purchases, the one that is still ahead. */
export function shownWorst({ worstAhead, worst }: PlanReport): Ending {
  return worstAhead ?? worst;
}

export function describeStep({ option, count }: Step): string {
  return count === "forever"
    ? `${option}, from then on`
    : count === 1
      ? option
      : `${option} × ${grouped(count)}`;
}

/** The spelling that `--bought` reads. */
export function compactSchedule(steps: readonly Step[]): string {
  return steps
    .map(({ option, count }) =>
      count === 1 ? option : count === "forever" ? `${option} forever` : `${option} x${count}`,
    )
    .join(", ");
}

export function describeWhen({ fromSeconds, from, fromDate }: TimelineStep): string {
  return fromDate ?? (fromSeconds === 0 ? "now" : `after ${from}`);
}

export function describePrice(
  { price, upfront, count }: TimelineStep,
  currency: string | null,
): string {
  const whole = exactMoney(price, currency) + (count === 1 ? "" : " each");
  return upfront === price ? whole : `${whole} (${exactMoney(upfront, currency)} due at once)`;
}

export function describeForecast({ forecast }: PlanReport): string {
  if (!forecast) return "a need with no forecast";
  if (forecast.kind === "history") return `a history whose median is ${forecast.to}`;
  return `a forecast of ${forecast.kind === "range" ? `${forecast.from} to ${forecast.to}` : forecast.to}`;
}

function purchase({ option, price, upfront }: TimelineStep, currency: string | null): string {
  const cash =
    upfront === price ? "" : `, of which ${exactMoney(upfront, currency)} is due at once`;
  return `pay ${exactMoney(price, currency)} for “${option}”${cash}`;
}

function moment({ fromDate, from }: TimelineStep): string {
  return fromDate ? `on ${fromDate}` : `after ${from}`;
}

function actionOf({ timeline, currency }: PlanReport): string {
  const [step, next] = timeline.filter(({ isPaid }) => !isPaid);
  if (!step) return "There is nothing more to pay: what you bought lasts forever.";
  const opening = step.fromDate ? `On ${step.fromDate}` : "Today";
  const when = step.fromSeconds > 0 ? `When your cover runs out, ${moment(step)}` : opening;
  const first = `${when}, ${purchase(step, currency)}`;
  if (step.count === "forever") return `${first}, and renew it for as long as you need it.`;
  if (step.until === "forever") return `${first}. It lasts for good.`;
  const then = next ? ` If you still need it ${moment(next)}, ${purchase(next, currency)}.` : "";
  return `${first}${step.count === 1 ? "" : ", and renew it as needed"}.${then}`;
}

function comparison(
  ending: Pick<Ending, "cost" | "optimum" | "ratio">,
  currency: string | null,
  isAverage: boolean,
): string {
  const { cost, optimum, ratio } = ending;
  const paid = `${money(cost, currency, isAverage)}${isAverage ? " on average" : ""}`;
  if (cost === optimum) return `${paid}, which is the best possible`;
  return `${paid}, against ${money(optimum, currency, isAverage)} at best (${times(ratio)})`;
}

function worstCase(ending: Ending, currency: string | null, isAverage: boolean): string {
  const { duration, justPast, date, cost, ratio } = ending;
  if (ratio === null)
    return "there is none: the longer the need lasts, the further this falls behind buying";
  if (cost === null)
    return `over a very long need, the cost approaches ${times(ratio)} the best possible`;
  const when =
    justPast === null
      ? `ends within ${duration}`
      : `ends just past ${justPast}${date ? ` (${date})` : ""}`;
  return `if the need ${duration === "forever" ? "never ends" : when}, you pay ${comparison(ending, currency, isAverage)}`;
}

function ifRightOf({ forecast, ifRight, currency, drawn }: PlanReport): string | undefined {
  if (!forecast || !ifRight) return undefined;
  if (ifRight.ratio === null) return "If the need never ends, neither do the payments.";
  const paid = comparison(ifRight, currency, forecast.kind === "history" || drawn !== undefined);
  if (forecast.kind === "history") return `If the future is like your history, you pay ${paid}.`;
  return forecast.kind === "range"
    ? `At the worst end inside your range, you pay ${paid}.`
    : `If the forecast is right, you pay ${paid}.`;
}

function remarksOf(report: PlanReport): string[] {
  const { drawn, seed, currency, guarantee, neverWorthBuying: useless, worst, worstAhead } = report;
  const remarks = [];
  if (drawn) {
    remarks.push(
      `This plan is one draw from a lottery (seed ${seed}), and the figures are averages over all draws. The drawn schedule's own worst case: ${worstCase(drawn.worst, currency, false)}. Drawing again until you like the result voids the averages.`,
    );
  }
  if (worstAhead) {
    const past =
      worst.ratio === worstAhead.ratio
        ? ""
        : ` Within the cover that you have already, the ratio reaches ${times(worst.ratio)}, which no plan can change.`;
    remarks.push(
      `The figures count what you have paid already, and durations count from your first purchase.${past}`,
    );
  }
  if (useless.length > 0) {
    const names = useless
      .slice(0, 8)
      .map((name) => `“${name}”`)
      .join(", ");
    const more = useless.length > 8 ? ` and ${grouped(useless.length - 8)} more` : "";
    remarks.push(
      `Never worth buying, since other options cover as much for no more in total: ${names}${more}.`,
    );
  }
  if (guarantee) {
    remarks.push(
      `On any price list this policy promises ${times(guarantee.consistency)} if the forecast is right, and ${times(guarantee.robustness)} at worst.`,
    );
  }
  return [...remarks, ...report.notes];
}

export function wordPlan(report: PlanReport): PlanWording {
  const { currency, cliff, drawn } = report;
  const worst = shownWorst(report);
  const promise = worst.cost === null ? "" : " No other end has a higher ratio.";
  return {
    action: actionOf(report),
    ifRight: ifRightOf(report),
    worst: `Worst case${report.worstAhead ? " from here on" : ""}: ${worstCase(worst, currency, drawn !== undefined)}.${promise}`,
    cliff: cliff
      ? `There is a cliff just past your forecast: ${worstCase(cliff, currency, drawn !== undefined)}. If that could happen, give the forecast as a range.`
      : undefined,
    remarks: remarksOf(report),
  };
}
