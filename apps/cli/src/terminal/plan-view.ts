import { grouped } from "@skirental/core/internal";
import type { Figures, PlanReport } from "@skirental/planner";
import {
  describeForecast,
  describeStep,
  describeWhen,
  exactMoney,
  money,
  shownWorst,
  times,
  wordPlan,
} from "@skirental/planner/internal";
import { bullets, paragraph, table } from "./output.ts";
import { ratioChart } from "./ratio-chart.ts";

const MOST_STEPS = 16;

function steps({ timeline, continues, currency }: PlanReport, showsAll: boolean): string[] {
  const shown = showsAll
    ? timeline
    : timeline.slice(0, timeline.filter(({ isPaid }) => isPaid).length + MOST_STEPS);
  const isDeferred = shown.some(({ price, upfront }) => upfront !== price);
  const rows = shown.map((step) => [
    step.isPaid ? "paid" : describeWhen(step),
    describeStep(step),
    exactMoney(step.price, currency),
    ...(isDeferred ? [exactMoney(step.upfront, currency)] : []),
    step.total === null ? "" : money(step.total, currency),
  ]);
  const isCut = continues || shown.length < timeline.length;
  return [
    "Pay for each only when your cover runs out, and stop when the need ends:",
    ...table("llr", [
      ["When", "Pay for", "Each", ...(isDeferred ? ["Due at once"] : []), "Total"],
      ...rows,
    ]),
    ...(isCut ? [`  The plan goes on after ${shown.at(-1)!.until}; --until shows more.`] : []),
  ];
}

function sensitivity({ sensitivity: ends, currency, drawn }: PlanReport): string[] {
  const rows = ends.map(({ error, duration, cost, optimum, ratio }) => [
    `${grouped(Math.abs(100 * error))}% ${error < 0 ? "shorter" : "longer"}`,
    duration,
    money(cost, currency, drawn !== undefined),
    money(optimum, currency),
    times(ratio),
  ]);
  return rows.length > 0
    ? table("llr", [["If the need is", "It lasts", "You pay", "Best", "Ratio"], ...rows])
    : [];
}

function tradeOff(report: PlanReport): string[] {
  if (!report.tradeOff) return [];
  const row = (name: string, { consistency, robustness }: Figures) => [
    name,
    times(consistency),
    times(robustness),
  ];
  return table("lr", [
    [
      "Trade-off (--consistency)",
      report.forecast?.kind === "history" ? "On average" : "If right",
      "At worst",
    ],
    row("The safest fixed plan", report.tradeOff.safest),
    row("This plan", { ...report, robustness: shownWorst(report).ratio }),
    row("Trusting the forecast fully", report.tradeOff.trusting),
  ]);
}

export function planBlocks(report: PlanReport, showsAllSteps: boolean): string[][] {
  const { action, ifRight, worst, cliff, remarks } = wordPlan(report);
  return [
    paragraph(`Plan for ${describeForecast(report)} (policy: ${report.policy})`),
    paragraph(action),
    steps(report, showsAllSteps),
    [...paragraph(ifRight), ...paragraph(worst)],
    paragraph(cliff, "! "),
    ratioChart(report),
    sensitivity(report),
    tradeOff(report),
    bullets(remarks),
  ];
}
