// The ratio only rises in the period of a purchase, so its supremum is a maximum over purchases.
// They come in arithmetic progressions, which are searched without being enumerated.
import { overLimit } from "../errors.ts";
import { lcm } from "../integers.ts";
import type { PriceModel } from "../model.ts";
import type { Schedule } from "../schedule.ts";
import { grouped } from "../text.ts";
import { Timeline, type Cycle, type Run } from "../timeline.ts";
import { higher, type Peak, type Spending } from "./spending.ts";
import { ratioBound, tailLine } from "./tail-line.ts";

/** Purchase k of `count` is paid in period `period + k × gap`, and brings the total to `total + k × price`. */
interface Progression {
  readonly period: number;
  readonly gap: number;
  readonly total: number;
  readonly price: number;
  readonly count: number;
}

type Stretch = readonly [first: number, last: number];

const SHORT_PROGRESSION = 20_000;
const SHORT_CYCLE = 8;
const MOST_PROGRESSIONS = 1_000_000;

function progressionOf({ offer, count, start, spent }: Run): Progression {
  const gap = count > 1 ? offer.periods : 1;
  return { period: start + 1, gap, total: spent + offer.price, price: offer.price, count };
}

/** A cycle as one endless progression for each of its purchases. */
function* byPurchase(cycle: Cycle): Generator<Progression> {
  for (const { offer, count, start, spent } of cycle.runs) {
    for (let k = 0; k < count; k++) {
      const [period, total] = [start + k * offer.periods + 1, spent + (k + 1) * offer.price];
      yield { period, gap: cycle.periods, total, price: cycle.price, count: Infinity };
    }
  }
}

/** Some rounds of a cycle, as one progression for each run in each. */
function* byRound(cycle: Cycle, stretches: readonly Stretch[]): Generator<Progression> {
  for (const [first, last] of stretches) {
    for (let round = first; round <= last; round++) {
      for (const run of cycle.runs) {
        yield progressionOf({
          ...run,
          start: run.start + round * cycle.periods,
          spent: run.spent + round * cycle.price,
        });
      }
    }
  }
}

export class ScheduleSpending implements Spending {
  readonly timeline: Timeline;
  readonly #model: PriceModel;
  readonly #exactBefore = [0n];

  constructor(model: PriceModel, schedule: Schedule) {
    this.#model = model;
    this.timeline = new Timeline(model, schedule);
    if (model.canBuy) this.timeline.extendTo(Infinity);
  }

  at(period: number): number {
    if (period < Infinity) return period === 0 ? 0 : this.timeline.spendAt(period);
    return this.timeline.covered === Infinity ? this.timeline.spent : Infinity;
  }

  moneyAt(period: number): string {
    const { run, index, paid, rounds } = this.timeline.locate(period);
    const { runs, cycle } = this.timeline;
    const before = (place: number) => this.#exactSpendBefore(place);
    const round = cycle ? before(runs.length + cycle.runs.length) - before(runs.length) : 0n;
    return this.#model.money(
      before(index) + BigInt(paid) * run.offer.coins + BigInt(rounds) * round,
    );
  }

  peak(from: number, to: number): Peak {
    const { timeline } = this;
    const { staircase, canBuy } = this.#model;
    if (to === Infinity && canBuy && timeline.cycle) return { ratio: Infinity, period: Infinity };
    if (from === Infinity && !canBuy) return this.#limit();

    let peak = { ratio: this.at(from) / staircase.opt(from), period: from };
    if (from === to) return peak;
    // The peak is usually at a run's first purchase. Knowing it early prunes the long runs.
    for (const { start, spent, offer } of timeline.runs.concat(timeline.cycle?.runs ?? [])) {
      const period = start + 1;
      if (period <= from || period > Math.min(to, Number.MAX_SAFE_INTEGER)) continue;
      peak = higher(peak, { ratio: (spent + offer.price) / staircase.opt(period), period });
    }

    for (let next = 0; ; timeline.extendTo(timeline.covered + 1)) {
      for (; next < timeline.runs.length; next++) {
        peak = this.#search(progressionOf(timeline.runs[next]!), from, to, peak);
      }
      if (!timeline.isOpen || timeline.covered >= Math.min(to, Number.MAX_SAFE_INTEGER)) break;
      const line = tailLine(staircase, timeline, timeline.covered);
      if (
        next === timeline.runs.length &&
        ratioBound(staircase, line, timeline.covered) <= peak.ratio
      ) {
        return peak;
      }
    }
    for (const progression of timeline.cycle
      ? this.#progressionsOf(timeline.cycle, from, to)
      : []) {
      peak = this.#search(progression, from, to, peak);
    }
    return to === Infinity && timeline.cycle ? higher(peak, this.#limit()) : peak;
  }

  /** The ratio in the long run, on a list that cannot buy. */
  #limit(): Peak {
    const { cycle } = this.timeline;
    const { best } = this.#model.staircase;
    const ratio = cycle ? (cycle.price * best.periods) / (best.price * cycle.periods) : 1;
    return { ratio, period: Infinity };
  }

  /** Cuts a cycle in whichever direction gives fewer progressions. */
  #progressionsOf(cycle: Cycle, from: number, to: number): Iterable<Progression> {
    const purchases = cycle.runs.reduce((sum, { count }) => sum + count, 0);
    if (purchases <= SHORT_CYCLE) return byPurchase(cycle);
    const roundOf = (period: number) => Math.floor((period - 1 - cycle.start) / cycle.periods);
    const stretches = this.#decisive(
      cycle.start + 1,
      cycle.periods,
      Math.max(0, roundOf(from)),
      roundOf(to),
    );
    const rounds = stretches.reduce((sum, [first, last]) => sum + last - first + 1, 0);
    if (Math.min(purchases, rounds * cycle.runs.length) > MOST_PROGRESSIONS) {
      const problem = `it has more than the limit of ${grouped(MOST_PROGRESSIONS)} purchases`;
      throw overLimit("after.repeat", problem, "Repeat a shorter sequence");
    }
    return rounds * cycle.runs.length < purchases ? byRound(cycle, stretches) : byPurchase(cycle);
  }

  /**
   * Of the times `period + k × gap`, the k that can hold the peak. Once the staircase repeats, the
   * ratio moves one way from each window to the next, so only the first and last windows count.
   */
  #decisive(period: number, gap: number, first: number, last: number): Stretch[] {
    const { repeatsAfter, best } = this.#model.staircase;
    const window = best.periods === Infinity ? 1 : lcm(gap, best.periods) / gap;
    const settled = Math.max(first, Math.ceil((repeatsAfter - period + 1) / gap));
    const early = [first, Math.min(last, settled + window)] as const;
    return last === Infinity ? [early] : [early, [Math.max(first, last - window), last]];
  }

  #search(progression: Progression, from: number, to: number, known: Peak): Peak {
    const { period, gap, count } = progression;
    const first = Math.max(0, Math.ceil((from - period) / gap));
    const last = Math.min(count - 1, Math.floor((Math.min(to, 2 ** 53) - period) / gap));
    if (first > last) return known;
    if (last - first < SHORT_PROGRESSION) return this.#branch(progression, first, last, known);

    const isEndless = count === Infinity && to === Infinity;
    const stretches = this.#decisive(period, gap, first, isEndless ? Infinity : last);
    return stretches.reduce((peak, stretch) => this.#branch(progression, ...stretch, peak), known);
  }

  /** Branch and bound: spending and opt both rise, so a stretch is capped by its two ends. */
  #branch(progression: Progression, first: number, last: number, known: Peak): Peak {
    const { period, gap, total, price } = progression;
    const { staircase } = this.#model;
    let { ratio: highest, period: when } = known;
    const inspect = (k: number): number => {
      const opt = staircase.opt(period + k * gap);
      const ratio = (total + k * price) / opt;
      if (ratio > highest || (ratio === highest && period + k * gap < when)) {
        highest = ratio;
        when = period + k * gap;
      }
      return opt;
    };
    const between = (low: number, optAtLow: number, high: number): void => {
      if (high - low < 2) return;
      const cap = (total + (high - 1) * price) / optAtLow;
      if (cap < highest || (cap === highest && period + low * gap >= when)) return;
      const middle = low + Math.floor((high - low) / 2);
      const optAtMiddle = inspect(middle);
      between(low, optAtLow, middle);
      between(middle, optAtMiddle, high);
    };
    inspect(last);
    if (first < last) between(first, inspect(first), last);
    return { ratio: highest, period: when };
  }

  #exactSpendBefore(index: number): bigint {
    const totals = this.#exactBefore;
    const { runs, cycle } = this.timeline;
    while (totals.length <= index) {
      const place = totals.length - 1;
      const { offer, count } = runs[place] ?? cycle!.runs[place - runs.length]!;
      totals.push(totals[place]! + BigInt(count) * offer.coins);
    }
    return totals[index]!;
  }
}
