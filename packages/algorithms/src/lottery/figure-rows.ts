// A worst case over many periods is too many rows. It is relaxed to the average ratio over stretches
// of time, and a stretch is halved where its worst period sticks out. Averages also spread the duals
// evenly, so that a best response cannot dodge them by buying one period later.
import { consistencyOf, LIMITS, type Belief, type Spending } from "@skirental/core/internal";
import type { Situation } from "../tailored/situation.ts";
import type { Master, MasterRow } from "./master.ts";

interface Stretch {
  readonly from: number;
  readonly to: number;
}

const FIRST_GROWTH = 1.15;

/** The rows of the master that stand for one figure. */
export class FigureRows {
  /** In order of time. For a history there are none: its one row is exact. */
  stretches: Stretch[] = [];
  readonly #situation: Situation;
  readonly #master: Master;
  readonly #figure: Belief;
  readonly #cap: number | undefined;

  /** `figure` is a range whose worst ratio counts, or a history. `cap` is undefined for the objective. */
  constructor(situation: Situation, master: Master, figure: Belief, cap: number | undefined) {
    this.#situation = situation;
    this.#master = master;
    this.#figure = figure;
    this.#cap = cap;
    if (figure.ends) master.addRows([{ weights: { ends: figure.ends }, cap }]);
    else
      this.#extend(
        Math.min(figure.from, lastPeriodOf(situation)),
        Math.min(figure.to, lastPeriodOf(situation)),
      );
  }

  valueOf(spending: Spending): number {
    return consistencyOf(this.#situation.model, spending, this.#figure);
  }

  /** Halves each stretch whose worst ratio is above `limit`, and adds stretches if time beyond is. */
  refine(spending: Spending, limit: number): boolean {
    const before = this.stretches.length;
    const added: Stretch[] = [];
    this.stretches = this.stretches.flatMap((stretch) => {
      const { from, to } = stretch;
      if (from === to || spending.peak(from, to).ratio <= limit) return [stretch];
      const middle = Math.floor((from + to) / 2);
      added.push({ from, to: middle }, { from: middle + 1, to });
      return added.slice(-2);
    });
    this.#master.addRows(added.map((weights) => ({ weights, cap: this.#cap })));
    const last = this.stretches.at(-1)?.to ?? Infinity;
    if (last < Math.min(this.#figure.to, LIMITS.horizon / 2) && !this.#situation.model.canBuy) {
      const { ratio } = spending.peak(last + 1, this.#figure.to);
      if (ratio > limit) this.#extend(last + 1, Math.min(Math.ceil(1.5 * last), this.#figure.to));
    }
    return this.stretches.length > before;
  }

  /** Adds an exact row for the worst period of each stretch where that is above `limit`. */
  pin(spending: Spending, limit: number): MasterRow[] {
    const last = this.stretches.at(-1)?.to ?? Infinity;
    const beyond = last < this.#figure.to ? [{ from: last + 1, to: this.#figure.to }] : [];
    const peaks = [...this.stretches, ...beyond].map(({ from, to }) => spending.peak(from, to));
    return this.#master.addRows(
      peaks
        .filter(({ ratio, period }) => ratio > limit && period < Infinity)
        .map(({ period }) => ({ weights: { from: period, to: period }, cap: this.#cap })),
    );
  }

  #extend(first: number, last: number): void {
    const added = [];
    for (let from = first; from <= last; from = added.at(-1)!.to + 1) {
      added.push({ from, to: Math.min(last, Math.floor(from * FIRST_GROWTH)) });
    }
    this.stretches.push(...added);
    this.#master.addRows(added.map((weights) => ({ weights, cap: this.#cap })));
  }
}

/** Where the list can buy, every schedule has bought by this period, so it stands for all later ones. */
export function lastPeriodOf({ settled, rentals }: Situation): number {
  return settled + (rentals.at(-1)?.periods ?? 0) + 1;
}
