import type { Guarantee } from "@skirental/bounds";

/** The two ratios to hindsight. Null is unbounded, or unknown for want of a forecast. */
export interface Figures {
  readonly consistency: number | null;
  readonly robustness: number | null;
}

/** Reports are plain JSON, which has no Infinity. */
export function bounded(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

export function figuresOf({ consistency, robustness }: Partial<Guarantee>): Figures {
  return { consistency: bounded(consistency), robustness: bounded(robustness) };
}
