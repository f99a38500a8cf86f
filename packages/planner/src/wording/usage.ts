import { grouped } from "@skirental/core/support";
import type { UsageOrder, UsagePlan } from "@skirental/usage";
import { exactMoney, money, percent, roughMoney } from "./numbers.ts";
import { amountInWords, guessInWords } from "./outlook.ts";

const WHY_AGAIN = {
  moving: "since usage is moving",
  expiry: "when a commitment runs out",
  routine: "or sooner if your plans change",
};

/** An amount of usage, in its own unit. */
export function usageInWords(amount: number, { usage, currency }: UsagePlan): string {
  return usage.isSpend ? money(String(amount), currency, true) : amountInWords(amount);
}

export function orderInWords({ option, count, commitment }: UsageOrder, plan: UsagePlan): string {
  if (!plan.usage.isSpend || commitment === null) return `${grouped(count)} × “${option}”`;
  // Rounded down, so as never to advise more than the plan holds.
  const hourly = String(Math.floor(1000 * Number(commitment) + 1e-6) / 1000);
  return `${exactMoney(hourly, plan.currency)} an hour on “${option}”`;
}

function ladderInWords(orders: readonly UsageOrder[], plan: UsagePlan): string {
  return orders.map((order) => orderInWords(order, plan)).join(" and ") || "nothing";
}

function recentInWords(plan: UsagePlan): string {
  const { least, mean, most, isSpend } = plan.usage;
  const amount = (value: number) => usageInWords(value, plan);
  const what = isSpend ? "on-demand spend an hour" : "usage";
  const range =
    least === most
      ? `was steady at ${amount(least)}`
      : `ran from ${amount(least)} to ${amount(most)}, and averaged ${amount(mean)}`;
  const held = plan.held > 0 ? ` What you hold covers ${amount(plan.held)}.` : "";
  return `Lately, ${what} ${range}.${held}`;
}

export function wordUsagePlan(plan: UsagePlan) {
  const { buyNow, currency, lookAgain } = plan;
  const buys = buyNow.length > 0;
  const rough = (amount: string) => roughMoney(amount, currency);
  const [now, half, double] = [buyNow, plan.ifHalf, plan.ifDouble].map((orders) =>
    ladderInWords(orders, plan),
  );
  const before = plan.held > 0 ? `, up from ${percent(plan.coverageBefore)}` : "";
  return {
    title: `Plan for ${plan.date}`,
    recent: recentInWords(plan),
    meaning: guessInWords(plan.forecast, "usage"),
    action: buys
      ? `Commit to ${now}${plan.held > 0 ? ", on top of what you hold" : ""}. Pay for the rest as you go.`
      : `Commit to nothing${plan.held > 0 ? " more" : ""} for now, and pay as you go.`,
    saving: buys
      ? `That saves ${rough(plan.monthlySaving)} a month while usage holds. Allowing for the chance that it ends early, it saves ${rough(plan.expectedSaving)} in all, on average.`
      : "No level of usage that is still uncovered is steady enough, or likely to last long enough, for a commitment to pay today.",
    coverage: buys
      ? `Commitments then cover ${percent(plan.coverage)} of usage${before}, and ${percent(plan.utilisation!)} of what you buy is used.`
      : undefined,
    risk: buys
      ? `Usage can fall by ${percent(plan.breakEvenFall!)} before this loses money. The most you can lose is ${rough(plan.worstLoss)}, its whole price, if all usage stops at once.`
      : undefined,
    ifWrong:
      half === now && double === now
        ? "The answer is the same if usage lasts half as long, or twice as long."
        : `If it lasts half as long, commit to ${half === now ? "the same" : half}. If twice as long, to ${double === now ? "the same" : double}.`,
    lookAgain: `Look again on ${lookAgain.date}, ${WHY_AGAIN[lookAgain.because]}.`,
  };
}
