// The answer at a glance, in one shape for every kind of use.
import { wordPlan, type PlanReport } from "@skirental/planner";
import { roughMoney, wordUsagePlan, wordVisitsPlan } from "@skirental/planner/internal";
import type { UsagePlan, VisitsPlan } from "@skirental/usage";
import { today } from "../state/state.ts";
import type { Planned, UnbrokenPlan } from "../worker/planned.ts";
import { unbrokenFigures, usageFigures, visitsFigures, type Figure } from "./figures.ts";

export interface Summary {
  /** What to do first, in one sentence. */
  readonly headline: string;
  /** What could change that, and so comes before it. */
  readonly doubts: readonly string[];
  readonly sentences: readonly (string | undefined)[];
  readonly figures: readonly Figure[];
  readonly warnings: readonly (string | undefined)[];
}

type Advice = Omit<Summary, "doubts">;

/** The first sentence, and the rest. An option's name may hold a full stop. */
function firstAndRest(text: string): [string, string | undefined] {
  const [, first = text, rest] = /^((?:“[^”]*”|[^“])*?\.) (?=[A-Z])(.*)$/s.exec(text) ?? [];
  return [first.replace(`On ${today()},`, "Today,"), rest];
}

/** A payment whose day has gone is no advice. The next one depends on what was done about it. */
function askWhatWasBought({ timeline }: PlanReport): Advice {
  const date = timeline.find(({ isPaid }) => !isPaid)!.fromDate;
  return {
    headline: `What have you paid for since ${date}?`,
    sentences: [
      timeline[0]!.isPaid
        ? "Your cover ran out then. Say what came after, and the plan goes on from there."
        : "This plan began then. Say what you have bought, and it goes on from there.",
    ],
    figures: [],
    warnings: [],
  };
}

function ofUnbroken({ report, missed }: UnbrokenPlan): Advice {
  if (missed.length > 0) return askWhatWasBought(report);
  const words = wordPlan(report);
  const [headline, then] = firstAndRest(words.action);
  return {
    headline,
    sentences: [
      then,
      words.reason,
      words.finePrint,
      words.interest,
      report.asGuess
        ? `Not sure of it? Choose “A guess”, whose plan saves ${roughMoney(report.asGuess.saving, report.currency)} on average.`
        : undefined,
    ],
    figures: unbrokenFigures(report),
    warnings: [words.cliff],
  };
}

function ofVisits(plan: VisitsPlan): Advice {
  const words = wordVisitsPlan(plan);
  const [headline, then] = firstAndRest(words.action);
  return {
    headline,
    sentences: [then, words.reason, words.cap, words.member, words.later],
    figures: visitsFigures(plan),
    warnings: [plan.forecast.isAssumed ? words.meaning : undefined],
  };
}

function ofUsage(plan: UsagePlan): Advice {
  const words = wordUsagePlan(plan);
  const [headline, then] = firstAndRest(words.action);
  return {
    headline,
    sentences: [
      ...(plan.buyNow.length === 0
        ? [words.saving, words.held, words.later]
        : [`${then} ${words.recent} ${words.projection}`, words.held]),
      words.reason,
      words.cap,
      words.turns,
      words.interest,
    ],
    figures: usageFigures(plan),
    warnings: [
      plan.forecast.isAssumed ? words.meaning : undefined,
      ...plan.notes.filter((note) => /overstate/.test(note)),
    ],
  };
}

/** What was planned for, which on paper has to stand in for the inputs. */
export function describeBasis({ use, report }: Planned): string {
  const { title, meaning = "" } =
    use === "unbroken"
      ? wordPlan(report)
      : use === "visits"
        ? wordVisitsPlan(report)
        : wordUsagePlan(report);
  return `${title}. ${meaning}`;
}

export function summarize(planned: Planned): Summary {
  const { use, report } = planned;
  const advice =
    use === "unbroken"
      ? ofUnbroken(planned)
      : use === "visits"
        ? ofVisits(report)
        : ofUsage(report);
  return { ...advice, doubts: report.doubts };
}
