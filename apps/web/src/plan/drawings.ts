import * as Plot from "@observablehq/plot";
import type { PlanReport, TradeOffPoint } from "@skirental/planner";
import { isAveraged, shownWorst, times } from "@skirental/planner/internal";
import { forecastMarks, HALO, multiple, overTime, ratioAxis } from "../charts/axes.ts";
import type { Drawing } from "../charts/chart.tsx";
import { LINES } from "../charts/legend.ts";

export function ratioDrawing(report: PlanReport): Drawing {
  const { series = [], forecast } = report;
  const time = overTime(series);
  const samples = time.fromZero(series);
  const { seconds, ratio } = shownWorst(report);
  const worst = seconds === null ? [] : [[time.toX(seconds), ratio]];
  const isLate = seconds !== null && time.toX(seconds) > 0.6 * time.end;
  return {
    options: (width) => ({
      height: 270,
      x: time.x(width),
      y: ratioAxis(Math.max(ratio ?? 1, ...series.map((sample) => sample.ratio)), "Over hindsight"),
      marks: [
        forecastMarks(forecast, time),
        Plot.areaY(samples, {
          ...time.stepped,
          y1: 1,
          y2: "ratio",
          fill: "var(--accent)",
          fillOpacity: 0.12,
        }),
        Plot.line(samples, { ...time.stepped, y: "ratio", ...LINES.main, strokeWidth: 2 }),
        Plot.dot(worst, { symbol: "diamond", r: 5, fill: "var(--warm)" }),
        Plot.text(worst, {
          text: () => `worst case ${times(ratio)}`,
          textAnchor: isLate ? "end" : "start",
          dx: isLate ? -4 : 4,
          dy: -14,
          ...HALO,
        }),
        Plot.ruleY([1]),
      ],
    }),
  };
}

export function tradeOffDrawing(
  curve: readonly TradeOffPoint[],
  report: PlanReport,
  onPick: (point: TradeOffPoint) => void,
): Drawing {
  const chosen = {
    consistency: report.consistency ?? 1,
    robustness: shownWorst(report).ratio ?? 1,
  };
  const all = [...curve, chosen];
  const [least, most] = [Math.min, Math.max].map((pick) =>
    pick(...all.map(({ consistency }) => consistency)),
  ) as [number, number];
  const margin = Math.max(0.02, (most - least) / 20);
  const position = { x: "consistency", y: "robustness" };
  const isRight = chosen.consistency > least + 0.7 * (most - least);
  return {
    onPick,
    options: (width) => ({
      height: 270,
      x: {
        label: isAveraged(report) ? "On average" : "If the forecast is right",
        domain: [least - margin, most + margin],
        tickFormat: multiple,
        ticks: width / 90,
      },
      y: ratioAxis(Math.max(...all.map(({ robustness }) => robustness)), "At worst"),
      marks: [
        Plot.line(curve, { ...position, ...LINES.thin }),
        Plot.dot(curve, { ...position, r: 3, fill: "var(--card)", stroke: "var(--muted)" }),
        Plot.dot([chosen], { ...position, r: 6.5, fill: "var(--accent)" }),
        Plot.text([chosen], {
          ...position,
          text: () => "this plan",
          dy: -15,
          textAnchor: isRight ? "end" : "start",
          ...HALO,
        }),
        Plot.dot(
          curve,
          Plot.pointer({
            ...position,
            r: 7,
            stroke: "var(--accent)",
            strokeWidth: 2,
            maxRadius: 80,
          }),
        ),
        Plot.text(
          curve,
          Plot.pointer({
            px: "consistency",
            py: "robustness",
            frameAnchor: "top-right",
            dy: -22,
            maxRadius: 80,
            text: (point: TradeOffPoint) =>
              `${times(point.consistency)} if right, ${times(point.robustness)} at worst`,
          }),
        ),
      ],
    }),
  };
}
