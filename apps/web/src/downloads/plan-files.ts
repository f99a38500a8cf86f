import { writeCsv } from "@skirental/formats/internal";
import type { PlanReport } from "@skirental/planner";
import { describePrice, describeStep } from "@skirental/planner/internal";
import type { DateArray } from "ics";
import { save } from "./save.ts";

export function saveCsv({ timeline, currency }: PlanReport): void {
  const rows = timeline.map((step) => [
    step.fromDate,
    step.from,
    step.option,
    step.count,
    step.price,
    step.upfront,
    step.total,
    currency,
    step.isPaid,
  ]);
  // The byte-order mark tells spreadsheets that names are UTF-8.
  const text = `\ufeff${writeCsv([["date", "after", "option", "count", "price", "upfront", "total", "currency", "paid"], ...rows])}`;
  save("skirental-plan.csv", "text/csv", text);
}

/** An all-day reminder for each step still ahead, with an alarm the day before. */
export async function saveReminders({ timeline, currency }: PlanReport): Promise<void> {
  const { createEvents } = await import("ics");
  const events = timeline
    .filter(({ isPaid, fromDate }) => !isPaid && fromDate)
    .map((step) => {
      const title = `If still needed: ${describeStep(step)}`;
      return {
        title,
        start: step.fromDate!.slice(0, 10).split("-").map(Number) as DateArray,
        duration: { days: 1 },
        description: `From ${step.fromDate}, ${describePrice(step, currency)}. Pay only when your cover runs out.`,
        alarms: [
          { action: "display" as const, description: title, trigger: { days: 1, before: true } },
        ],
      };
    });
  const { value, error } = createEvents(events, { productId: "skirental" });
  if (!value) throw error;
  save("skirental-plan.ics", "text/calendar", value);
}
