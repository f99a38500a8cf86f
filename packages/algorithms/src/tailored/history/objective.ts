import type { Schedule, Step } from "@skirental/core";
import { LIMITS, ROUNDING_SLACK } from "@skirental/core/internal";
import { capsOf } from "../allowance.ts";
import { leastOf, TIE } from "../bisection.ts";
import { consistencyIn, expectedSunk } from "../figures.ts";
import { lowerRobustness, type Objective } from "../objective.ts";
import { safest } from "../safest.ts";
import { continued, situationFrom, type Situation } from "../situation.ts";
import { cheapestUnder, tolerableRatio } from "../tie-break.ts";
import { weightedOptimum } from "../weights.ts";
import { sweep } from "./labels.ts";
import { Outlook } from "./outlook.ts";

// The search widens until it is exact, or until the next width would pass this many labels.
const LABEL_BUDGET = 1_500_000;
const WIDENING = 8;
const INEXACT_TOLERANCE = 1e-3;
const MOST_DOUBLINGS = 6;

class ExpectedCostSearch {
  readonly #situation: Situation;
  /** The expected cost of what is bought already, and of hindsight. */
  readonly #sunk: number;
  readonly #hindsight: number;
  /** Entry n is opt(n + 1), as far ahead as the cap is checked. */
  #opts: Float64Array;

  constructor(situation: Situation) {
    const { model, belief, settled, rentals } = situation;
    this.#situation = situation;
    this.#hindsight = weightedOptimum(situation, { ends: belief!.ends! });
    this.#sunk = expectedSunk(situation);
    // With an option to buy, the horizon is far enough that buying beats renting across it.
    const longest = rentals.at(-1)?.periods ?? 1;
    this.#opts = this.#optsUpTo(model.canBuy ? 2 * settled + 2 * longest : settled + 2 * longest);
  }

  /** The best schedule with consistency below `ceiling`, if any, and a floor on that consistency. */
  below(
    robustness: number,
    ceiling: number,
    goal: "any" | "least",
  ): { schedule?: Schedule; lowerBound: number } {
    for (let doublings = 0; ; doublings++) {
      const outlook = new Outlook(this.#situation, this.#opts, robustness);
      const { steps, floor } = this.#widen(outlook, ceiling * this.#hindsight - this.#sunk, goal);
      const lowerBound = (floor + this.#sunk) / this.#hindsight;
      if (!steps) return { lowerBound };
      const schedule = this.#completed(steps, robustness);
      if (schedule) return { schedule, lowerBound };
      // The steps met the cap as far as it was checked, but cannot for ever.
      if (doublings === MOST_DOUBLINGS || this.#opts.length > LIMITS.horizon) return { lowerBound };
      this.#opts = this.#optsUpTo(2 * this.#opts.length);
    }
  }

  #widen(outlook: Outlook, given: number, goal: "any" | "least") {
    let [ceiling, floor] = [given, 0];
    let steps: Step[] | undefined;
    for (let width = WIDENING; ; width *= WIDENING) {
      const real = sweep(this.#situation, outlook, { width, merging: "real", ceiling });
      [ceiling, steps] = [real.cost, real.steps ?? steps];
      if (!real.hasMerged) return { steps, floor: ceiling };
      if (steps && goal === "any") return { steps, floor };
      const hoped = sweep(this.#situation, outlook, { width, merging: "optimistic", ceiling });
      floor = Math.max(floor, hoped.cost);
      if (floor >= ceiling || Math.max(real.labels, hoped.labels) * WIDENING > LABEL_BUDGET)
        return { steps, floor };
    }
  }

  /** Past the longest spell the history says nothing, so the safest continuation follows. */
  #completed(steps: readonly Step[], robustness: number): Schedule | undefined {
    const begun = continued(this.#situation, steps);
    const rest = situationFrom(this.#situation.model, undefined, begun.steps);
    if (rest.covered === Infinity) return begun;
    const { schedule, value } = safest(rest);
    if (value > robustness * (1 + 2 * ROUNDING_SLACK)) return undefined;
    const tolerable = Math.max(value, Math.min(robustness, tolerableRatio(this.#situation)));
    return cheapestUnder(rest, capsOf(tolerable), schedule);
  }

  #optsUpTo(periods: number): Float64Array {
    const { staircase } = this.#situation.model;
    return new Float64Array(periods).map((_, covered) => staircase.opt(covered + 1));
  }
}

/** For a history, where consistency is the expected cost over that of hindsight. */
export function historyObjective(situation: Situation): Objective {
  const search = new ExpectedCostSearch(situation);
  return {
    leastConsistency(robustness, known) {
      const ceiling = consistencyIn(situation, known) * (1 - TIE);
      const { schedule = known, lowerBound } = search.below(robustness, ceiling, "least");
      return leastOf(schedule, consistencyIn(situation, schedule), lowerBound);
    },
    leastRobustness(consistency, known) {
      const ceiling = consistency * (1 + ROUNDING_SLACK);
      const attempt = (cap: number) => {
        const { schedule, lowerBound } = search.below(cap, ceiling, "any");
        return schedule ?? (lowerBound >= consistency ? "impossible" : "undecided");
      };
      return lowerRobustness(situation, known, attempt, INEXACT_TOLERANCE);
    },
    breakTies: (_, known) => known,
  };
}
