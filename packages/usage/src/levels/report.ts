import type { Holding } from "@skirental/core";
import type { GuessedDays, Outlook } from "../reports.ts";
import type { UsageRecord } from "./replay.ts";

/** What to plan commitments from. */
export interface UsagePlanRequest extends UsageRecord, Outlook {
  readonly held?: readonly Holding[] | undefined;
  /** The day of the decision, as an ISO date. By default, the day after the usage ends. */
  readonly start?: string | undefined;
  /** Asks for `series`, with at most this many points. */
  readonly samples?: number | undefined;
}

/** So many units of one term. */
export interface UsageOrder {
  readonly option: string;
  /** In units of usage: machines, seats, or on-demand spend an hour. */
  readonly count: number;
  readonly cost: string;
  /** The same cost by the hour, which is how a Savings Plan is asked for. Null for a purchase. */
  readonly commitment: string | null;
  /** The level that is covered with this and all below it, and the day on which it runs out. */
  readonly level: number;
  readonly until: string | null;
}

/** What to commit to today. Shares and savings are measured on the last 30 days of usage. */
export interface UsagePlan {
  readonly date: string;
  /** The ladder from the bottom up, on top of what is held. */
  readonly buyNow: readonly UsageOrder[];
  readonly held: number;
  /** The units that are covered from each date on, until none is. */
  readonly cover: readonly { readonly date: string; readonly count: number }[];
  /** The recent usage. With `isSpend`, its unit is money an hour. */
  readonly usage: {
    readonly least: number;
    readonly mean: number;
    readonly most: number;
    readonly isSpend: boolean;
  };
  readonly forecast: GuessedDays;
  /** Of this purchase against paying as you go: over its terms, on average; and each month while usage holds. */
  readonly expectedSaving: string;
  readonly monthlySaving: string;
  /** The share of usage that is covered, before and after; and the share of the purchase that is used. */
  readonly coverageBefore: number;
  readonly coverage: number;
  readonly utilisation: number | null;
  /** The share by which all usage can fall, from today on, before the purchase loses money. */
  readonly breakEvenFall: number | null;
  /** The purchase's whole price, which is lost if usage stops today. */
  readonly worstLoss: string;
  readonly ifHalf: readonly UsageOrder[];
  readonly ifDouble: readonly UsageOrder[];
  readonly lookAgain: { readonly date: string; readonly because: "moving" | "expiry" | "routine" };
  readonly currency: string | null;
  readonly notes: readonly string[];
  /** The least and most usage in even stretches of days, each from its date. */
  readonly series?: readonly {
    readonly date: string;
    readonly least: number;
    readonly most: number;
  }[];
}
