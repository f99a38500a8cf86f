import { checkType } from "./check-types.ts";

/** Purchases of one option, back to back. Only a schedule's last count may be `"forever"`. */
export interface Step {
  readonly option: string;
  readonly count: number | "forever";
}

/** How a schedule goes on for ever after its steps. */
export type Continuation =
  /** These steps, over and over. */
  | { readonly repeat: readonly Step[] }
  /** The longest cover within `budget`, then within `growth` times that, and so on. */
  | { readonly budget: number; readonly growth: number }
  /** At the first uncovered period t, the longest cover within this multiple of opt(t). */
  | { readonly optimumTimes: number };

/**
 * A sequence of purchases, each paid only when cover runs out. It is plain JSON, and never ends:
 * it buys, or its last count is `"forever"`, or it has an `after`.
 */
export interface Schedule {
  readonly steps: readonly Step[];
  readonly after?: Continuation | undefined;
}

/** One possible schedule of a lottery. */
export interface Ticket {
  readonly probability: number;
  readonly schedule: Schedule;
}

/** A probability distribution over schedules. There may be infinitely many. */
export interface Lottery {
  /** The schedule for a uniform random number in [0, 1). */
  draw(uniform: number): Schedule;
  /**
   * Every outcome, where one ticket may stand for all the schedules that agree with it on their
   * steps, on the first cover of their continuation, and on every cover begun within `horizon`
   * periods.
   */
  tickets(horizon: number): Iterable<Ticket>;
}

/** What a policy produces and the evaluator prices. */
export type Plan = Schedule | Lottery;

/** Tells the two kinds of plan apart. */
export function isLottery(plan: Plan): plan is Lottery {
  return "tickets" in checkType("plan", plan, "an object");
}

/** Joins neighbouring steps of one option, and drops empty ones. */
export function mergeSteps(steps: Iterable<Step>): Step[] {
  const merged: Step[] = [];
  for (const step of steps) {
    if (step.count === 0) continue;
    const last = merged.at(-1);
    if (last?.option !== step.option || last.count === "forever") merged.push(step);
    else {
      const count = step.count === "forever" ? step.count : last.count + step.count;
      merged[merged.length - 1] = { option: step.option, count };
    }
  }
  return merged;
}

export function copyOfSteps(steps: readonly Step[]): Step[] {
  return steps.map(({ option, count }) => ({ option, count }));
}

/** One that shares nothing with the original. */
export function copyOfSchedule({ steps, after }: Schedule): Schedule {
  const copy = { steps: copyOfSteps(steps) };
  if (!after) return copy;
  return {
    ...copy,
    after: "repeat" in after ? { repeat: copyOfSteps(after.repeat) } : { ...after },
  };
}
