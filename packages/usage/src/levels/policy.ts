// Each level of usage is a rent-or-commit problem of its own. The 7th server, in use 80% of the time,
// pays 80% of the list's hourly rate if it is left uncovered, and the whole price if it is committed.
// So the cheapest plan is run on a list with that rate, and the level buys what that plan buys first.
// Busier levels lie lower and take longer terms, which makes a ladder.
import { firstIndex } from "@skirental/core/support";
import { firstCommitment, reducedList, type LoosenedNet } from "../decide.ts";
import type { Outlook } from "../reports.ts";
import { levelUsed, type Demand } from "./demand.ts";
import type { Order } from "./rules.ts";
import { tidy } from "./score.ts";
import type { Tariff, Term } from "./tariff.ts";

/** Shares of time are weighed in this many steps. */
const STEPS = 200;
const DAY_SECONDS = 86_400;
/** A level's share is that of the last month. The last days can only lower it, so as not to commit into a fall. */
export const LOOK_BACK = { days: 30, recentDays: 7 };

interface Choice {
  readonly term: Term;
  /** Under a safety net: the days that the level has to have been paid as it goes first. */
  readonly afterDays: number;
}

/** What to buy for a level, by the share of the time that it is in use. It depends on no data. */
export class Choices {
  readonly #tariff: Tariff;
  readonly #outlook: Outlook;
  readonly #net: LoosenedNet;
  readonly #known = new Map<number, Choice | undefined>();

  constructor(tariff: Tariff, outlook: Outlook, net: LoosenedNet) {
    [this.#tariff, this.#outlook, this.#net] = [tariff, outlook, net];
  }

  /** For the share `step` / STEPS. */
  at(step: number): Choice | undefined {
    if (!this.#known.has(step)) this.#known.set(step, this.#choose(step / STEPS));
    return this.#known.get(step);
  }

  /** The lowest step, from `step` down, that takes the same term at once. Terms shorten as the share falls. */
  lastAlike(step: number): number {
    const { term, afterDays } = this.at(step)!;
    if (afterDays > 0) return step;
    const isAlike = (other: number) =>
      this.at(other)?.term === term && this.at(other)!.afterDays === 0;
    return firstIndex(1, step, isAlike);
  }

  #choose(share: number): Choice | undefined {
    const { list, asYouGo, dayPrice, terms } = this.#tariff;
    const worthwhile = terms.filter(({ price, days }) => price < share * dayPrice * days);
    if (worthwhile.length === 0) return undefined;
    const reduced = reducedList(
      [{ name: asYouGo, price: share * dayPrice, days: 1 }, ...worthwhile].map(
        ({ name, price, days }) => ({ name, price, seconds: days * DAY_SECONDS }),
      ),
      list,
    );
    const first = firstCommitment(this.#net.scheduleFor(reduced, this.#outlook), asYouGo);
    // Without a safety net a plan that waits is made afresh next time, with the forecast of that day.
    if (!first || (first.after > 0 && this.#outlook.robustness === undefined)) return undefined;
    return { term: terms.find(({ name }) => name === first.option)!, afterDays: first.after };
  }
}

/** A band of levels that takes one term: all that lies above the rung below, up to `level`. */
export interface Rung {
  readonly term: Term;
  readonly level: number;
}

/** The ladder that the past calls for, from the lowest rung up. */
export function ladderFor(past: Demand, choices: Choices): Rung[] {
  const windows = [LOOK_BACK.days, LOOK_BACK.recentDays].map((days) =>
    past.latest(days).toSorted(),
  );
  const rungs: Rung[] = [];
  let all: Float64Array | undefined;
  for (let step = STEPS; step >= 1 && choices.at(step); step--) {
    step = choices.lastAlike(step);
    const { term, afterDays } = choices.at(step)!;
    const share = step / STEPS;
    let level = Math.min(...windows.map((sorted) => levelUsed(sorted, share)));
    if (afterDays > 0) {
      all ??= past.latest(Infinity).toSorted();
      level = Math.min(level, all.at(-Math.ceil(afterDays * share * past.slotsPerDay)) ?? 0);
    }
    if (level <= (rungs.at(-1)?.level ?? 0)) continue;
    if (rungs.at(-1)?.term === term) rungs.pop();
    rungs.push({ term, level });
  }
  return rungs;
}

/** What is held fills the ladder from the bottom. The rest is what to buy. */
export function ordersFor(rungs: readonly Rung[], held: number): Order[] {
  const orders: Order[] = [];
  for (const [at, { term, level }] of rungs.entries()) {
    const floor = Math.max(held, rungs[at - 1]?.level ?? 0);
    if (level <= floor * (1 + 1e-10)) continue;
    const earlier = orders.findIndex((order) => order.term === term);
    const more = earlier < 0 ? 0 : orders.splice(earlier, 1)[0]!.count;
    orders.push({ term, count: tidy(level - floor + more) });
  }
  return orders;
}
