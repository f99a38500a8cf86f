/** An amount for each hour or day, with none missing: machines, seats, or on-demand spend. */
export interface Usage {
  /** When the first amount begins, such as `"2027-01-31"` or `"2027-01-31T14:00"`. */
  readonly start: string;
  readonly step: "hour" | "day";
  readonly amounts: readonly number[];
  /** The account of how its file was read. */
  readonly notes?: readonly string[] | undefined;
}

/** The times at which something was used, in any order. */
export interface Visits {
  /** `time` is a date, or a date and a time of day. `count` is 1 by default. */
  readonly visits: readonly { readonly time: string; readonly count?: number | undefined }[];
  /** The account of how its file was read. */
  readonly notes?: readonly string[] | undefined;
}

/** Visits at a steady pace: on `days` of every `per` days, `count` times each. */
export interface VisitRate {
  readonly days: number;
  readonly per: number;
  readonly count?: number | undefined;
}

/** A commitment or a pass that is already paid for, and that runs out as the day `until` begins. */
export interface Holding {
  readonly until: string;
  /** The units of usage that it covers. */
  readonly count?: number | undefined;
  /** In place of `count`: what it commits to each hour, at the rate of the option or term below. */
  readonly commitment?: number | undefined;
  readonly option?: string | undefined;
  readonly term?: string | undefined;
}
