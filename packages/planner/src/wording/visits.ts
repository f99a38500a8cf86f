import type { VisitsPlan } from "@skirental/usage";
import { money, roughMoney } from "./numbers.ts";
import { daysInWords, guessInWords } from "./outlook.ts";

const tenths = (count: number) => String(Number(count.toFixed(count < 20 ? 1 : 0)));
const dayCount = (count: number) => `${tenths(count)} day${tenths(count) === "1" ? "" : "s"}`;

function paceInWords(daysAWeek: number): string {
  if (daysAWeek >= 1) return `${dayCount(daysAWeek)} a week`;
  const daysAMonth = (daysAWeek * 365) / 84;
  return daysAMonth >= 1
    ? `${dayCount(daysAMonth)} a month`
    : `${dayCount(12 * daysAMonth)} a year`;
}

function reasonInWords({ alternatives, next }: VisitsPlan): string | undefined {
  const passes = alternatives.filter((pass) => pass.breakEvenDays && pass.expectedDays);
  const nearest = [...passes].sort(
    (a, b) => b.expectedDays! / b.breakEvenDays! - a.expectedDays! / a.breakEvenDays!,
  )[0];
  const chosen = passes.find(({ option }) => option === next.option);
  const pass = chosen ?? nearest;
  if (!pass) return undefined;
  const { option, breakEvenDays, expectedDays } = pass;
  const mayEnd = !chosen && expectedDays! >= breakEvenDays! ? ", but the habit may end first" : "";
  return `Why: “${option}” pays off if you go on ${dayCount(breakEvenDays!)} while it lasts. At your pace you would go on ${tenths(expectedDays!)}${mayEnd}.`;
}

/** The table that sets the plan against keeping to one fare, heading first. */
export function fareRows({ alternatives, currency, expectedCost }: VisitsPlan): string[][] {
  const rough = (amount: string) => roughMoney(amount, currency, expectedCost);
  const against = (saving: string) =>
    Number(saving) === 0
      ? "the same"
      : `${Number(saving) > 0 ? "saves" : "costs"} ${rough(saving.replace("-", ""))}${Number(saving) > 0 ? "" : " more"}`;
  return [
    ["Instead of this plan", "On average", "This plan"],
    ...alternatives.map(({ option, cost, saving }) => [
      `Always “${option}”`,
      rough(cost),
      against(saving),
    ]),
  ];
}

export function wordVisitsPlan(plan: VisitsPlan) {
  const { next, currency, heldUntil, ifHalf, ifDouble } = plan;
  const purchase = `pay ${money(next.cost, currency)} for “${next.option}”`;
  const isPass = next.days === null || next.days > 1;
  const rough = (amount: string) => roughMoney(amount, currency, plan.expectedCost);
  const saves =
    Number(plan.expectedSaving) > 0
      ? `, which is ${rough(plan.expectedSaving)} less than with “${plan.alternatives[0]!.option}” alone`
      : "";
  const instead = (option: string) => (option === next.option ? "the same" : `“${option}”`);
  return {
    title: `Plan for visits on ${paceInWords(plan.daysAWeek)}`,
    meaning: guessInWords(plan.forecast, "the habit"),
    action: heldUntil
      ? `Buy nothing until your pass runs out, on ${heldUntil}. At your first visit from then on, ${purchase}.`
      : `At your next visit, ${purchase}.`,
    reason: reasonInWords(plan),
    saving: `While the habit lasts you will pay ${rough(plan.expectedCost)} on average${saves}.`,
    risk:
      Number(plan.worstLoss) > 0
        ? `The most you can lose on this purchase is ${money(plan.worstLoss, currency)}, if that visit is your last.`
        : undefined,
    ifWrong:
      ifHalf === next.option && ifDouble === next.option
        ? "The answer is the same if the habit lasts half as long, or twice as long."
        : `If it lasts half as long, buy ${instead(ifHalf)}. If twice as long, ${instead(ifDouble)}.`,
    lookAgain:
      next.days === null
        ? undefined
        : isPass
          ? `Look again when it runs out, after ${daysInWords(next.days)}. Buy the next on the day of a visit, not before.`
          : "Look again in a month, or when your pace changes.",
  };
}
