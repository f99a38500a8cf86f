import { usageInWords } from "@skirental/planner/internal";
import type { UsagePlan } from "@skirental/usage";
import asciichart from "asciichart";
import { paragraph, terminalWidth } from "./output.ts";

const ROWS = 12;

export function chartColumns(): number {
  return Math.max(24, Math.min(56, terminalWidth() - 30));
}

/** The most and the least usage over time, with a dotted line at each level of the ladder. */
export function usageChart(plan: UsagePlan): string[] {
  const { series = [] } = plan;
  const levels = [...(plan.held > 0 ? [{ level: plan.held, option: "held" }] : []), ...plan.buyNow];
  const top = Math.max(...series.map(({ most }) => most), ...levels.map(({ level }) => level));
  if (series.length < 2 || top === 0) return [];
  const step =
    Number.isInteger(top) && (top >= 5 || !plan.usage.isSpend) ? Math.ceil(top / ROWS) : top / ROWS;
  const rows = Math.ceil(top / step - 1e-9);
  const labels = Array.from({ length: rows + 1 }, (_, row) => usageInWords(row * step, plan));
  const margin = 2 + Math.max(...labels.map(({ length }) => length));
  const wide = Math.max(1, Math.floor(chartColumns() / series.length));
  const line = (key: "least" | "most") =>
    series.flatMap((point) => new Array<number>(wide).fill(point[key] / step));
  const columns = wide * series.length;
  const lines = asciichart
    .plot([line("least"), line("most")], {
      min: 0,
      max: rows,
      height: rows,
      offset: 2,
      format: (row) => `${labels[Math.round(row)]!.padStart(margin)} `,
    })
    .split("\n")
    .map((text, at) => {
      const here = levels.filter(({ level }) => Math.round(level / step) === rows - at);
      if (here.length === 0) return text.trimEnd();
      const drawn = text.slice(margin + 2, margin + 1 + columns).padEnd(columns - 1);
      return `${text.slice(0, margin + 2)}${drawn.replaceAll(" ", "·")} ◀ ${here.map(({ level, option }) => `${usageInWords(level, plan)}, ${option}`).join("; ")}`;
    });
  const [from, to] = [series[0]!.date, series.at(-1)!.date];
  const isBand = series.some(({ least, most }) => least < most);
  return [
    ...paragraph(
      `Usage${isBand ? " at its highest and lowest" : ""}${levels.length > 0 ? ", and the level that each term covers up to" : ""}:`,
    ),
    ...lines,
    `${" ".repeat(margin + 1)}${from} ${to.padStart(columns - from.length - 1)}`,
  ];
}
