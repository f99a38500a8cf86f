import type { Advice, Policy } from "@skirental/algorithms";
import { DEFAULT_CONSISTENCY } from "@skirental/bounds/internal";
import type { History, PriceList } from "@skirental/core";
import { grouped, modelOf, type Belief } from "@skirental/core/internal";
import { percent, times } from "../wording/numbers.ts";
import type { PlanRequest } from "./report.ts";

export function countSpells({ spells }: History): { all: number; running: number } {
  const total = (among: History["spells"]) => among.reduce((sum, { count = 1 }) => sum + count, 0);
  return { all: total(spells), running: total(spells.filter(({ censored }) => censored)) };
}

function historyNote(list: PriceList, history: History, belief: Belief): string {
  const { all, running } = countSpells(history);
  const last = belief.ends!.at(-1)!;
  const base = `The history has ${grouped(all)} spells, the longest ${list.describe(last.periods)}.`;
  if (running === 0) return base;
  return `${base} The ${grouped(running)} still running are weighed by Kaplan-Meier. Averages stop at the longest spell, which ${percent(last.probability)} are estimated to reach; the worst case covers all time.`;
}

/** Everything that the plan assumed or changed, which the user did not ask for in so many words. */
export function notesOf(
  request: PlanRequest,
  policy: Policy,
  advice: Advice,
  belief: Belief | undefined,
): string[] {
  const { list, forecast } = request;
  const notes = [];
  const cap = advice.parameters.consistency;
  if (request.consistency === undefined && cap !== undefined && cap > DEFAULT_CONSISTENCY) {
    notes.push(
      `The usual cap of ${DEFAULT_CONSISTENCY} cannot be met on this ${belief?.ends ? "history" : "forecast"}, so the plan uses the tightest that can: ${times(cap)}.`,
    );
  }
  if (typeof forecast === "object") notes.push(historyNote(list, forecast, belief!));
  if (
    belief &&
    !advice.proof &&
    policy.takes.includes("forecast") &&
    (belief.ends || belief.from < belief.to)
  ) {
    notes.push(
      `This policy plans for one duration, so it took ${belief.ends ? "the history's median" : "the far end of the range"}, ${list.describe(belief.to)}.`,
    );
  }
  const { gap = 0, lowerBound = 1, figure } = advice.proof ?? {};
  if (gap > 1e-9) {
    const measure =
      figure === "robustness" ? "worst case" : belief?.ends ? "average" : "ratio at the forecast";
    const shortfall =
      gap > (advice.parameters.gap ?? 0) * (1 + 1e-6) + 1e-8
        ? " The search reached its work limit."
        : "";
    notes.push(
      `No ${policy.kind} under this cap has a ${measure} below ${times(lowerBound)}, so this one is within ${percent(gap)} of the best.${shortfall}`,
    );
  }
  const mentionsMonths = /mo|qu|^\s*p[^t]*m/i.test(typeof forecast === "string" ? forecast : "");
  if (modelOf(list).units.has("month") || mentionsMonths || typeof forecast === "object") {
    notes.push(`A month counts as ${list.month}.`);
  }
  return notes;
}
