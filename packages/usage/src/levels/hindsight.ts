// The cheapest commitments for usage that is known, as one linear program.
//
// Each day needs cover for its peak: from commitments, or from paying as it goes. Going without the
// top unit costs only the hours that reach the peak, the next unit more hours, and so on, so a day's
// hours, sorted, become a few columns of rising cost and not 24 rows. A column covers consecutive
// days. Subtracting each day's row from the next leaves it a 1 and a −1: a min-cost flow, whose
// optimum is whole wherever the usage is.
//
// Levels cannot be solved one by one: for usage 1, 2, 1, two 2-day terms cover what would take three.
import { overLimit } from "@skirental/core/support";
import { createProgram, type Column } from "@skirental/lp";
import type { Demand } from "./demand.ts";
import { shareWithin, tidy, type Commitment } from "./score.ts";
import type { Tariff } from "./tariff.ts";

/** Counts below this share of the peak are the solver's noise. */
const NOISE = 1e-10;

export async function hindsight(
  tariff: Tariff,
  demand: Demand,
  first: number,
  isAmortized: boolean,
): Promise<Commitment[]> {
  const days = demand.days - first;
  const slotPrice = tariff.dayPrice / demand.slotsPerDay;
  const sorted = Array.from({ length: days }, (_, day) =>
    demand.between(first + day, first + day + 1).toSorted(),
  );
  const peak = sorted.reduce((most, slots) => Math.max(most, slots.at(-1)!), 0);
  if (peak === 0 || tariff.terms.length === 0) return [];
  // The solver's tolerances are absolute, so amounts are scaled to about a thousand, exactly.
  const unit = 2 ** (Math.ceil(Math.log2(peak)) - 10);
  const covering = (day: number, length: number, sign = 1) =>
    day + length < days
      ? { indices: [day, day + length], values: [sign, -sign] }
      : { indices: [day], values: [sign] };

  const choices = sorted.flatMap((_, day) => tariff.terms.map((term) => ({ day, term })));
  const columns: Column[] = choices.map(({ day, term }) => ({
    ...covering(day, term.days),
    cost: (term.price / slotPrice) * (isAmortized ? shareWithin(term, days - day) : 1),
  }));
  for (const [day, slots] of sorted.entries()) {
    columns.push({ ...covering(day, 1, -1), cost: 0 });
    for (const [at, amount] of slots.entries()) {
      const width = amount - (slots[at - 1] ?? 0);
      if (width > 0)
        columns.push({ ...covering(day, 1), cost: slots.length - at, upper: width / unit });
    }
  }

  const program = await createProgram();
  try {
    const rises = sorted.map(
      (slots, day) => (slots.at(-1)! - (sorted[day - 1]?.at(-1) ?? 0)) / unit,
    );
    program.addRows(rises.map((rise) => ({ indices: [], values: [], lower: rise, upper: rise })));
    program.addColumns(columns);
    const solution = program.solve({ isNetwork: true });
    if (solution.status !== "optimal")
      throw overLimit(
        "usage",
        "the solver lost precision on it",
        "Round its amounts, or narrow the range of the prices",
      );
    return choices
      .map(({ day, term }, at) => ({
        day: first + day,
        term,
        count: tidy(solution.values[at]! * unit),
      }))
      .filter(({ count }) => count > NOISE * peak);
  } finally {
    program.dispose();
  }
}
