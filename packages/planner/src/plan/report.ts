import type { Progress } from "@skirental/algorithms";
import type { History, PriceList, Step } from "@skirental/core";
import type { PolicyChoice } from "../advise.ts";
import type { Figures } from "../figures.ts";

/** What to plan. Durations carry their unit. */
export interface PlanRequest extends PolicyChoice {
  readonly list: PriceList;
  /** A duration, a range such as `"10 months..20 months"`, or a history. */
  readonly forecast?: string | History | undefined;
  /** What has been paid for already, as steps or as text such as `"Day x3, Week"`. */
  readonly bought?: string | readonly Step[] | undefined;
  /**
   * In place of a cap: a place on this list's own trade-off, from 0 for the safest fixed plan's
   * consistency to 1 for the least that there is.
   */
  readonly trust?: number | undefined;
  /** For a lottery. By default a fresh one, which the report gives. */
  readonly seed?: number | undefined;
  /** How long the listed schedule has to last. By default four times the forecast or more. */
  readonly until?: string | undefined;
  /** When the need began or begins, such as `"2027-01-31"`. It adds dates to the report. */
  readonly start?: string | undefined;
  /** Asks for `series`, with about this many evenly spaced points. */
  readonly samples?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** How things stand if the need ends at one time. For a lottery, cost and ratio are averages. */
export interface Ending {
  /** In the list's own units; `"forever"` where a ratio is only approached. */
  readonly duration: string;
  /** One period less. Where a payment falls due in the last period, any end past this has this cost. */
  readonly justPast: string | null;
  readonly seconds: number | null;
  /** The date of `justPast`. */
  readonly date: string | null;
  readonly cost: string | null;
  readonly optimum: string | null;
  readonly ratio: number | null;
}

/** One step of the schedule, placed in time. */
export interface TimelineStep extends Step {
  readonly isPaid: boolean;
  /** The price of one, and the part of it that is due at once. */
  readonly price: string;
  readonly upfront: string;
  /** Time from the start to its first purchase, and to the end of its cover. */
  readonly from: string;
  readonly until: string;
  readonly fromSeconds: number;
  readonly untilSeconds: number | null;
  readonly fromDate: string | null;
  /** All that has been committed by its last purchase. */
  readonly total: string | null;
}

/** A point of the charts. Money is a float here. */
export interface Sample {
  readonly seconds: number;
  readonly cost: number;
  readonly optimum: number;
  readonly payAsYouGo: number;
  readonly ratio: number;
}

/** A plan, with every figure that is shown about it. docs/cli.md explains the keys. */
export interface PlanReport extends Figures {
  readonly policy: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** From the very start, with what is bought already. For a lottery, the draw for `seed`. */
  readonly schedule: readonly Step[];
  readonly guarantee: Figures | null;
  readonly seed?: number;
  readonly lottery?: readonly {
    readonly probability: number;
    readonly schedule: readonly Step[];
  }[];
  /** A proven floor on the figure `lowerBoundOn`, for any plan of this kind under the same cap. */
  readonly lowerBound?: number;
  readonly lowerBoundOn?: keyof Figures;
  readonly gap?: number;
  /** For a lottery: the drawn schedule's own figures. */
  readonly drawn?: Figures & { readonly worst: Ending };
  readonly currency: string | null;
  readonly month: string;
  readonly forecast: {
    readonly kind: "point" | "range" | "history";
    /** For a history, both are its median. */
    readonly from: string;
    readonly to: string;
    readonly fromSeconds: number | null;
    readonly toSeconds: number | null;
  } | null;
  readonly timeline: readonly TimelineStep[];
  /** Whether the schedule goes on after its last listed step. */
  readonly continues: boolean;
  /** At the forecast; the worst end inside a range; or the averages over a history. */
  readonly ifRight: Pick<Ending, "cost" | "optimum" | "ratio"> | null;
  readonly worst: Ending;
  /** After `bought`: the worst of the ends that purchases can still influence. */
  readonly worstAhead?: Ending;
  /** For a point forecast: ends that are off by the fraction `error`. */
  readonly sensitivity: readonly (Ending & { readonly error: number })[];
  /** A steep rise in the ratio within a tenth past the forecast. */
  readonly cliff: Ending | null;
  /** The two ends of this list's trade-off among fixed schedules, and this plan's place between them. */
  readonly tradeOff: {
    readonly safest: Figures;
    readonly trusting: Figures;
    readonly trust: number;
  } | null;
  readonly neverWorthBuying: readonly string[];
  readonly notes: readonly string[];
  readonly series?: readonly Sample[];
}
