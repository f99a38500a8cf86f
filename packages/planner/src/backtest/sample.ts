import type { History, PriceList } from "@skirental/core";
import { grouped, invalid, modelOf, overLimit, spellPeriods } from "@skirental/core/internal";
import { countSpells } from "../plan/notes.ts";

interface Kind {
  readonly duration: number;
  readonly censored: boolean;
}

const MOST_SPELLS = 5_000_000;
const LEAST_SPELLS = 4;

/** Spells one by one, for shuffling and resampling. Each entry of `members` is an index into `kinds`. */
export class SpellSample {
  readonly kinds: readonly Kind[];
  readonly members: Int32Array;

  constructor(kinds: readonly Kind[], members: Int32Array) {
    [this.kinds, this.members] = [kinds, members];
  }

  static of(list: PriceList, history: History): SpellSample {
    const { all } = countSpells(history);
    if (
      !(all >= LEAST_SPELLS) ||
      history.spells.some(({ count = 1 }) => !Number.isInteger(count) || count < 0)
    ) {
      throw invalid(
        "history",
        `a backtest needs at least ${LEAST_SPELLS} whole spells`,
        "Add more past durations",
      );
    }
    if (all > MOST_SPELLS)
      throw overLimit(
        "history",
        `it has more than the limit of ${grouped(MOST_SPELLS)} spells for a backtest`,
        "Take a sample",
      );
    const counts = new Map<number, number>();
    for (const [index, spell] of history.spells.entries()) {
      const key =
        2 * spellPeriods(modelOf(list), spell, `spells[${index}]`) +
        Number(spell.censored ?? false);
      counts.set(key, (counts.get(key) ?? 0) + (spell.count ?? 1));
    }
    // Sorted, so that the order of the file has no bearing on what a seed does.
    const keys = [...counts.keys()].sort((a, b) => a - b);
    const members = new Int32Array(all);
    keys.reduce(
      (at, key, kind) => (members.fill(kind, at, at + counts.get(key)!), at + counts.get(key)!),
      0,
    );
    return new SpellSample(
      keys.map((key) => ({ duration: Math.floor(key / 2), censored: key % 2 === 1 })),
      members,
    );
  }

  /** Two random parts, the first with `share` of the spells. */
  split(share: number, below: (bound: number) => number): [SpellSample, SpellSample] {
    const members = this.members.slice();
    for (let last = members.length - 1; last > 0; last--) {
      const other = below(last + 1);
      [members[last], members[other]] = [members[other]!, members[last]!];
    }
    const size = Math.min(members.length - 1, Math.max(1, Math.round(share * members.length)));
    return [
      new SpellSample(this.kinds, members.subarray(0, size)),
      new SpellSample(this.kinds, members.subarray(size)),
    ];
  }

  resample(below: (bound: number) => number): SpellSample {
    return new SpellSample(
      this.kinds,
      this.members.map(() => this.members[below(this.members.length)]!),
    );
  }

  toHistory(): History {
    const counts = new Int32Array(this.kinds.length);
    for (const kind of this.members) counts[kind]!++;
    return {
      spells: this.kinds
        .map((kind, at) => ({ ...kind, count: counts[at]! }))
        .filter(({ count }) => count > 0),
    };
  }
}
