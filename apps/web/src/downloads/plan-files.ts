// What a plan becomes in a spreadsheet and in a calendar.
import type { PlanReport } from "@skirental/planner";
import {
  describePrice,
  describeStep,
  orderInWords,
  wordUsagePlan,
  wordVisitsPlan,
} from "@skirental/planner/internal";
import type { UsagePlan, VisitsPlan } from "@skirental/usage";
import { today } from "../state/state.ts";

export interface Reminder {
  readonly date: string;
  readonly title: string;
  readonly description: string;
}

export interface PlanFiles {
  readonly rows: (string | number | boolean | null)[][];
  readonly reminders: readonly Reminder[];
}

export function planFiles({ timeline, currency }: PlanReport): PlanFiles {
  return {
    rows: [
      ["date", "after", "option", "count", "price", "upfront", "total", "currency", "paid"],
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
      ]),
    ],
    reminders: timeline
      .filter(({ isPaid, fromDate }) => !isPaid && fromDate)
      .map((step) => ({
        date: step.fromDate!,
        title: `If still needed: ${describeStep(step)}`,
        description: `From ${step.fromDate}, ${describePrice(step, currency)}. Pay only when your cover runs out.`,
      })),
  };
}

export function visitsFiles(plan: VisitsPlan): PlanFiles {
  const { next, heldUntil, currency } = plan;
  const from = heldUntil ?? today();
  const days = next.days !== null && next.days > 1 ? Math.floor(next.days) : 30;
  const date = new Date(Date.parse(from.slice(0, 10)) + days * 86_400_000).toISOString();
  return {
    rows: [
      ["from", "option", "count", "cost", "currency"],
      [from, next.option, 1, next.cost, currency],
    ],
    reminders:
      next.days === null
        ? []
        : [
            {
              date,
              title: "Look again at your passes",
              description: `The last plan: ${wordVisitsPlan(plan).action}`,
            },
          ],
  };
}

export function usageFiles(plan: UsagePlan): PlanFiles {
  const { buyNow, date, currency, lookAgain } = plan;
  const description = `The plan of ${date}: ${wordUsagePlan(plan).action}`;
  const endings = buyNow.filter(({ until }) => until);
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
    reminders: [
      { date: lookAgain.date, title: "Look again at your commitments", description },
      ...endings.map((order) => ({
        date: order.until!,
        title: `Runs out: ${orderInWords(order, plan)}`,
        description,
      })),
    ],
  };
}
