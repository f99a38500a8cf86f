import { checkNumber, invalid, overLimit } from "./errors.ts";
import { ceilDivide } from "./integers.ts";
import type { PriceModel } from "./model.ts";
import { parseSpan } from "./time/parse.ts";
import type { Duration } from "./price-list.ts";

/** One past need, or several alike. */
export interface Spell {
  /** It may be zero. */
  readonly duration: Duration;
  /** True if it had not ended when it was last seen. */
  readonly censored?: boolean | undefined;
  /** How many spells this stands for. By default 1. */
  readonly count?: number | undefined;
}

/** Past durations, in place of a forecast. */
export interface History {
  readonly spells: readonly Spell[];
}

/** The chance that the need ends in this very period. */
export interface End {
  readonly periods: number;
  readonly probability: number;
}

export function spellPeriods(model: PriceModel, { duration }: Spell, place: string): number {
  if (duration === 0) return 0;
  const ticks =
    typeof duration === "number" ? undefined : parseSpan(duration, place, model.monthTicks).ticks;
  if (ticks === null || duration === Infinity) {
    throw invalid(place, "a past need cannot have lasted forever", "Mark it as still running");
  }
  if (ticks === undefined) return model.toPeriods(duration, place);
  const periods = Number(ceilDivide(ticks, model.periodTicks));
  if (Number.isSafeInteger(periods)) return periods;
  throw overLimit(place, "it lasts more than the limit of 2^53 periods", "Check its unit");
}

interface Estimate {
  readonly model: PriceModel;
  /** A copy, since the caller may change the history between calls. */
  readonly spells: readonly Spell[];
  readonly ends: readonly End[];
}

// Every policy asks again, and comparing spells is far cheaper than parsing their durations.
const estimates = new WeakMap<History, Estimate>();

function areSame(copies: readonly Spell[], spells: readonly Spell[]): boolean {
  return (
    copies.length === spells.length &&
    copies.every(({ duration, censored, count }, at) => {
      const spell = spells[at]!;
      return duration === spell.duration && censored === spell.censored && count === spell.count;
    })
  );
}

/**
 * The Kaplan-Meier estimate, by rising period. Whatever chance is left after the longest spell is
 * placed on that spell (Efron's convention), so nothing is assumed about times never observed.
 */
export function estimateEnds(model: PriceModel, history: History): readonly End[] {
  const spells = history?.spells ?? [];
  const known = estimates.get(history);
  if (known?.model === model && areSame(known.spells, spells)) return known.ends;
  const tally = new Map<number, { ended: number; left: number }>();
  let atRisk = 0;
  spells.forEach((spell, index) => {
    const place = `spells[${index}]`;
    const count = checkNumber(`${place}.count`, spell.count ?? 1, "a count above 0", (n) => n > 0);
    const periods = spellPeriods(model, spell, `${place}.duration`);
    const row = tally.get(periods) ?? { ended: 0, left: 0 };
    tally.set(periods, { ended: row.ended + (spell.censored ? 0 : count), left: row.left + count });
    atRisk += count;
  });
  const rows = [...tally].sort(([a], [b]) => a - b);
  if (!rows.at(-1)?.[0]) {
    throw invalid("history", "it has no spell longer than zero", "Add past durations");
  }
  const ends: End[] = [];
  let surviving = 1;
  for (const [index, [periods, { ended, left }]] of rows.entries()) {
    const probability = index === rows.length - 1 ? surviving : (surviving * ended) / atRisk;
    if (probability > 0) ends.push({ periods, probability });
    surviving -= probability;
    atRisk -= left;
  }
  estimates.set(history, { model, spells: spells.map((spell) => ({ ...spell })), ends });
  return ends;
}
