// The jobs for visits and usage, which load only when one of those is chosen.
import { SkirentalError } from "@skirental/core";
import { parseCommitment, parseHeld, parseVisitRate } from "@skirental/formats/internal";
import { planTypedUsage, planTypedVisits } from "@skirental/planner/internal";
import { backtestUsage, backtestVisits, type ReplayReport } from "@skirental/usage";
import type { Question } from "../state/state.ts";
import type { Planned, WhatIf } from "./planned.ts";
import { certaintyOf, guessOf, listOf } from "./request.ts";

const SAMPLES = 200;
const WEEK = [1, 2, 3, 4, 5, 6, 7];

async function requestOf(question: Question) {
  const net = question.safetyNet.replace(/[×x]\s*$/i, "").trim();
  const list = await listOf(question);
  return {
    list,
    forecast: guessOf(question),
    ...certaintyOf(question),
    robustness: net === "" ? undefined : Number(net),
    held: parseHeld(list, question.held),
  };
}

function rateOf({ pace }: Question) {
  const rate = parseVisitRate(pace);
  if (rate) return rate;
  throw new SkirentalError({
    place: "visits",
    problem: "that is not a pace",
    mend: "Write it like “3 a week”, or “3 days a week, 2 a day”",
  });
}

export async function plannedRecord(question: Question): Promise<Planned> {
  const request = await requestOf(question);
  if (question.use === "usage")
    return {
      use: "usage",
      report: planTypedUsage({ ...request, usage: question.usage!, samples: SAMPLES }),
    };
  const visits = question.visits ?? rateOf(question);
  return { use: "visits", report: planTypedVisits({ ...request, visits }) };
}

/** The next purchase at each number of days a week, with like answers joined. */
export async function otherPaces(question: Question): Promise<WhatIf[]> {
  const [request, { count }] = [await requestOf(question), rateOf(question)];
  const options = WEEK.map(
    (days) => planTypedVisits({ ...request, visits: { days, per: 7, count } }).next.option,
  );
  const firsts = WEEK.filter((days) => options[days - 1] !== options[days - 2]);
  return firsts.map((first, at) => {
    const last = (firsts[at + 1] ?? 8) - 1;
    return {
      change: `${first === last ? "" : `${first} to `}${last} day${last > 1 ? "s" : ""} a week`,
      answer: `“${options[first - 1]}”`,
    };
  });
}

export async function replayed(question: Question & { commit: string }): Promise<ReplayReport> {
  const request = await requestOf(question);
  if (question.use === "visits") return backtestVisits({ ...request, visits: question.visits! });
  const commit = question.commit
    .split(";")
    .filter((text) => text.trim() !== "")
    .map((text) => parseCommitment(request.list, text));
  return backtestUsage({ ...request, usage: question.usage!, commit });
}
