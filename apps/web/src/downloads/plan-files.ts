// What a plan becomes in a spreadsheet and in a calendar.
import { DAY_MS, formatIso } from "@skirental/core/support";
import type { TimelineStep } from "@skirental/planner";
import {
  describeExtras,
  describePrice,
  describeStep,
  orderInWords,
  wordUsagePlan,
  wordVisitsPlan,
} from "@skirental/planner/internal";
import type { UsagePlan, VisitsPlan } from "@skirental/usage";
import { today } from "../state/state.ts";
import type { UnbrokenPlan } from "../worker/planned.ts";

export interface Reminder {
  readonly date: string;
  readonly title: string;
  readonly description: string;
}

export interface PlanFiles {
  readonly rows: (string | number | boolean | null)[][];
  readonly reminders: readonly Reminder[];
}

/** Each is written only where some step has it. The price has the first two in it already. */
const CLAUSE_COLUMNS: Record<string, (step: TimelineStep) => string | undefined> = {
  "joining fee in price": ({ joiningFee }) => joiningFee,
  "credit in price": ({ credit }) => credit,
  upkeep: ({ upkeep }) => upkeep?.amount,
  "upkeep every": ({ upkeep }) => upkeep?.every,
  "least back": ({ back }) => back?.least,
  "most back": ({ back }) => back?.most,
};

const inDays = (days: number) => formatIso(Date.parse(today()) + days * DAY_MS);

/** An alarm rings the day before, so even today is too late for one. */
const onlyAhead = (reminders: readonly Reminder[]) =>
  reminders.filter(({ date }) => date >= inDays(1));

/** A look that is overdue is still to be taken. */
const notBeforeTomorrow = (date: string) => (date < inDays(1) ? inDays(1) : date);

export function planFiles({ report, renewal }: UnbrokenPlan): PlanFiles {
  const { timeline, currency } = report;
  const clauses = Object.entries(CLAUSE_COLUMNS).filter(([, cellOf]) => timeline.some(cellOf));
  const steps = timeline
    .filter(({ isPaid, fromDate }) => !isPaid && fromDate)
    .map((step) => ({
      date: step.fromDate!,
      title: `If still needed: ${describeStep(step)}`,
      description: `From ${step.fromDate}, ${[describePrice(step, currency), describeExtras(step, report)].filter(Boolean).join("; ")}. Pay only when your cover runs out.`,
    }));
  const renewals = [renewal ?? []].flat().map(({ option, date }) => ({
    date,
    title: `If still needed: renew ${option}`,
    description: "Your cover runs out. Plan again first, with a new guess.",
  }));
  return {
    rows: [
      [
        "date",
        "after",
        "option",
        "count",
        "price",
        "upfront",
        "total",
        "currency",
        "paid",
        ...clauses.map(([heading]) => heading),
      ],
      ...timeline.map((step) => [
        step.fromDate,
        step.from,
        step.option,
        step.count,
        step.price,
        step.upfront,
        step.total,
        currency,
        step.isPaid,
        ...clauses.map(([, cellOf]) => cellOf(step) ?? null),
      ]),
    ],
    reminders: onlyAhead([...renewals, ...steps]),
  };
}

export function visitsFiles(plan: VisitsPlan): PlanFiles {
  const { next, later, heldUntil, currency } = plan;
  const description = `The plan of ${plan.date}: ${wordVisitsPlan(plan).action}`;
  const reminders = [
    ...plan.expiries.map((date) => ({ date, title: "Runs out: what you hold" })),
    next.until && { date: next.until, title: `Runs out: ${next.option}` },
    !next.until &&
      next.days !== null && {
        date: notBeforeTomorrow(later[0]?.date ?? inDays(30)),
        title: "Look again at your passes",
      },
  ];
  return {
    rows: [
      ["from", "option", "count", "cost", "currency", "joining fee"],
      [
        next.date ?? heldUntil ?? plan.date,
        next.option,
        1,
        next.cost,
        currency,
        next.joiningFee ?? null,
      ],
    ],
    reminders: onlyAhead(
      reminders.flatMap((reminder) => (reminder ? { ...reminder, description } : [])),
    ),
  };
}

export function usageFiles(plan: UsagePlan): PlanFiles {
  const { buyNow, date, currency, lookAgain } = plan;
  const description = `The plan of ${date}: ${wordUsagePlan(plan).action}`;
  return {
    rows: [
      ["date", "option", "count", "cost", "commitment", "until", "currency"],
      ...buyNow.map(({ option, count, cost, commitment, until }) => [
        date,
        option,
        count,
        cost,
        commitment,
        until,
        currency,
      ]),
    ],
    reminders: onlyAhead([
      {
        date: notBeforeTomorrow(lookAgain.date),
        title: "Look again at your commitments",
        description,
      },
      ...plan.expiries.map((date) => {
        const ending = buyNow
          .filter(({ until }) => until === date)
          .map((order) => orderInWords(order, plan));
        const due = plan.later
          .filter((order) => order.date === date)
          .map((order) => orderInWords(order, plan));
        return {
          date,
          title: `Runs out: ${ending.join(" and ") || "a commitment that you hold"}`,
          description:
            due.length > 0
              ? `If usage goes on, expect to commit to ${due.join(" and ")}. Plan again first.`
              : description,
        };
      }),
    ]),
  };
}
