import { plan, type PlanReport, type PlanRequest } from "@skirental/planner";
import { choiceLines, type ChoiceLines } from "@skirental/planner/internal";
import type { UsagePlan, VisitsPlan } from "@skirental/usage";
import type { Question } from "../state/state.ts";
import { requestOf } from "./request.ts";

export type Planned =
  | {
      readonly use: "unbroken";
      readonly report: PlanReport;
      readonly lines: ChoiceLines;
      readonly otherGuesses: readonly WhatIf[];
    }
  | { readonly use: "visits"; readonly report: VisitsPlan }
  | { readonly use: "usage"; readonly report: UsagePlan };

/** What to buy first if one input were different. */
export interface WhatIf {
  readonly change: string;
  readonly answer: string;
}

export const SAMPLES = 240;

export async function planned(question: Question): Promise<Planned> {
  if (question.use !== "unbroken") return (await import("./records.ts")).plannedRecord(question);
  const request = await requestOf(question);
  const report = await plan({ ...request, samples: SAMPLES });
  // Under a safety net, two more searches would slow the slider.
  const isCheapest = report.policy === "cheapest" && (question.trust ?? 1) === 1;
  return {
    use: "unbroken",
    report,
    lines: choiceLines(request.list, report),
    otherGuesses: isCheapest ? await otherGuesses(request, report).catch(() => []) : [],
  };
}

/** The first purchase for a guess that is shorter or longer throughout. */
async function otherGuesses(request: PlanRequest, { forecast }: PlanReport): Promise<WhatIf[]> {
  const { lowSeconds, highSeconds } = forecast!.guess!;
  const rows = [];
  for (const [change, factor] of Object.entries({ "Half as long": 0.5, "Twice as long": 2 })) {
    const [low, about, high] = [lowSeconds, forecast!.toSeconds!, highSeconds].map(
      (seconds) => `${Math.ceil(factor * seconds)} seconds`,
    );
    const { timeline } = await plan({ ...request, forecast: { about: about!, low, high } });
    const first = timeline.find(({ isPaid }) => !isPaid);
    if (first) rows.push({ change, answer: `start with “${first.option}”` });
  }
  return rows;
}
