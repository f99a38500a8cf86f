import * as Plot from "@observablehq/plot";
import type { Visits } from "@skirental/core";
import { roughMoney, usageInWords } from "@skirental/planner/internal";
import type { UsagePlan } from "@skirental/usage";
import { HALO, TIP } from "../charts/axes.ts";
import type { Drawing } from "../charts/chart.tsx";
import { LINES, shortened } from "../charts/legend.ts";

const DAY = 86_400_000;
const STYLES = [LINES.main, LINES.cool, LINES.dotted];

const dateAxis = (width: number): Plot.ScaleOptions => ({
  type: "utc",
  label: null,
  ticks: width / 110,
});

function usageAxis(top: number, plan: UsagePlan): Plot.ScaleOptions {
  const label = plan.usage.isSpend ? "On-demand spend an hour" : "Units";
  const ticks = plan.usage.isSpend ? 5 : Math.max(1, Math.min(5, top));
  return { label, domain: [0, 1.05 * top || 1], grid: true, ticks };
}

function levelsOf(plan: UsagePlan) {
  return [
    ...(plan.held > 0 ? [{ level: plan.held, label: "Held", style: LINES.dashed }] : []),
    ...plan.buyNow.map(({ level, option }, at) => ({
      level,
      label: shortened(option),
      style: STYLES[at % STYLES.length]!,
    })),
  ];
}

export function usageDrawing(plan: UsagePlan): Drawing {
  const points = plan.series!.map((point) => ({ ...point, time: new Date(point.date) }));
  const levels = levelsOf(plan);
  const top = Math.max(...points.map(({ most }) => most), ...levels.map(({ level }) => level));
  const amount = (value: number) => usageInWords(value, plan);
  const readout = ({ date, least, most }: (typeof points)[number]) =>
    `${date}\n${amount(least)}${most > least ? ` to ${amount(most)}` : ""}`;
  const steps = { x: "time", curve: "step-after" as const };
  return {
    legend: levels.map(({ level, label, style }) => [`${label}: up to ${amount(level)}`, style]),
    options: (width) => ({
      height: 300,
      x: dateAxis(width),
      y: usageAxis(top, plan),
      marks: [
        Plot.areaY(points, { ...steps, y: "least", fill: "var(--muted)", fillOpacity: 0.35 }),
        Plot.areaY(points, {
          ...steps,
          y1: "least",
          y2: "most",
          fill: "var(--muted)",
          fillOpacity: 0.14,
        }),
        Plot.line(points, { ...steps, y: "most", ...LINES.thin }),
        ...levels.map(({ level, style }) => Plot.ruleY([level], style)),
        Plot.ruleY([0]),
        Plot.tip(points, Plot.pointerX({ x: "time", y: "most", title: readout, ...TIP })),
      ],
    }),
  };
}

/** What is committed from today on, as each term runs out. */
export function ladderDrawing(plan: UsagePlan): Drawing {
  const steps = plan.cover.map(({ date, count }) => ({ date, time: Date.parse(date), count }));
  const [first, last] = [steps[0]!, steps.at(-1)!];
  const end = last.time + Math.max(30 * DAY, 0.08 * (last.time - first.time));
  const points = [...steps, { ...last, time: end }];
  const line = { x: "time", y: "count", curve: "step-after" as const };
  const readout = ({ date, count }: typeof first) => `From ${date}: ${usageInWords(count, plan)}`;
  return {
    legend: [
      ["Committed", LINES.main],
      ["Recent average usage", LINES.dashed],
    ],
    options: (width) => ({
      height: 300,
      x: dateAxis(width),
      y: usageAxis(Math.max(first.count, plan.usage.mean), plan),
      marks: [
        Plot.areaY(points, { ...line, fill: "var(--accent)", fillOpacity: 0.15 }),
        Plot.line(points, { ...line, ...LINES.main }),
        Plot.ruleY([plan.usage.mean], LINES.dashed),
        Plot.ruleY([0]),
        Plot.tip(
          steps,
          Plot.pointerX({ x: "time", y: "count", title: readout, maxRadius: Infinity, ...TIP }),
        ),
      ],
    }),
  };
}

export function visitsDrawing({ visits }: Visits): Drawing {
  const days = [...new Set(visits.map(({ time }) => time.slice(0, 10)))].map(
    (day) => new Date(day),
  );
  const interval = days.at(-1)!.getTime() - days[0]!.getTime() > 800 * DAY ? "month" : "monday";
  return {
    options: (width) => ({
      height: 240,
      x: dateAxis(width),
      y: {
        label: `Days a ${interval === "month" ? "month" : "week"}`,
        grid: true,
        ticks: 4,
        tickFormat: "d",
      },
      marks: [
        Plot.rectY(days, {
          ...Plot.binX({ y: "count" }, { x: (day: Date) => day, interval }),
          fill: "var(--accent)",
        }),
        Plot.ruleY([0]),
      ],
    }),
  };
}

export interface Bar {
  readonly label: string;
  readonly cost: string;
  readonly isOurs?: boolean;
}

/** Each label stands above its bar, where a phone has room for it. */
export function costBars(bars: readonly Bar[], currency: string | null): Drawing {
  const rows = bars.map((bar, at) => ({ ...bar, at, value: Number(bar.cost) }));
  return {
    options: (width) => ({
      height: 8 + 44 * rows.length,
      ...{ marginTop: 8, marginBottom: 0, marginLeft: 0, marginRight: 0 },
      x: { axis: null },
      y: { axis: null, type: "band", padding: 0 },
      marks: [
        Plot.barX(rows, {
          x: "value",
          y: "at",
          insetTop: 20,
          insetBottom: 10,
          rx: 3,
          fill: ({ isOurs }: Bar) => (isOurs ? "var(--accent)" : "var(--edge)"),
        }),
        Plot.text(rows, {
          y: "at",
          frameAnchor: "left",
          dy: -13,
          text: ({ label }: Bar) => shortened(label, (width - 80) / 6.6),
          ...HALO,
        }),
        Plot.text(rows, {
          y: "at",
          frameAnchor: "right",
          dy: -13,
          fontWeight: 600,
          text: ({ cost }: Bar) => roughMoney(cost, currency),
          ...HALO,
        }),
      ],
    }),
  };
}
