import { writeCsv } from "@skirental/formats/internal";
import type { BatchFailure, BatchPlan } from "@skirental/planner";
import { compactSchedule } from "@skirental/planner/internal";
import { toJson } from "../terminal/output.ts";

type Result = BatchPlan | BatchFailure;

export const COLUMNS = [
  "row",
  "id",
  "next",
  "nextCost",
  "nextUpfront",
  "schedule",
  "consistency",
  "robustness",
  "costIfRight",
  "seed",
  "error",
] as const;

export function csvLines(results: readonly Result[]): string {
  return writeCsv(
    results.map((result: Partial<BatchPlan & BatchFailure>) =>
      COLUMNS.map((key) =>
        key === "schedule" ? result.schedule && compactSchedule(result.schedule) : result[key],
      ),
    ),
  );
}

export function jsonLines(results: readonly Result[]): string {
  return results.map((result) => `${toJson(result)}\n`).join("");
}
