import { SkirentalError, type History, type PriceList } from "@skirental/core";
import { readPriceList } from "@skirental/formats";
import type { PlanRequest } from "@skirental/planner";
import type { Question } from "../state/state.ts";

let remembered: { text: string; list: PriceList } | undefined;

/** The editor's rows go through the reader of files, one a line, so errors come back with their row. */
async function listOf({ rows, currency, month }: Question): Promise<PriceList> {
  const isBlank = (row: Question["rows"][number]) =>
    Object.values(row).every((cell) => cell.trim() === "");
  const lines = rows.map((row) => (isBlank(row) ? "" : `${JSON.stringify(row)},`));
  const text = `{"currency":${JSON.stringify(currency)},"month":${JSON.stringify(month)},"options":[${lines.join("\n")}]}`;
  // A list keeps its staircase, which moving the slider should not rebuild.
  if (remembered?.text !== text)
    remembered = { text, list: await readPriceList(text, { name: "list" }) };
  return remembered.list;
}

function forecastOf({ forecastKind, point, from, to, history }: Question): string | History {
  if (forecastKind !== "history") return forecastKind === "point" ? point : `${from}..${to}`;
  if (history) return { spells: history.spells };
  throw new SkirentalError({
    place: "history",
    problem: "there is none yet",
    mend: "Choose a file of past durations",
  });
}

export async function requestOf(
  question: Question,
): Promise<PlanRequest & { forecast: string | History }> {
  return {
    list: await listOf(question),
    forecast: forecastOf(question),
    bought: question.bought,
    start: question.start || undefined,
    trust: question.trust ?? undefined,
    policy: question.isLottery ? "tailored-randomized" : "tailored",
    seed: question.seed,
  };
}
