import type { Holding } from "@skirental/core";
import { modelOf } from "@skirental/core/internal";
import { checkNumber, DAY as DAY_TICKS, invalid, quote } from "@skirental/core/support";
import { momentOf } from "../dates.ts";
import type { Demand } from "./demand.ts";
import { termsOf, type Tariff } from "./tariff.ts";

/** Units of usage that are covered until a day begins. */
export interface Cover {
  readonly count: number;
  readonly untilDay: number;
}

/** A month's difference in length is still the same term. */
const SAME_TERM_DAYS = 31;

/** A commitment of so much an hour covers as many units as that buys at its term's rate. */
function unitsOf({ commitment, option, term }: Holding, { list }: Tariff): number {
  const amount = checkNumber(
    "held",
    commitment,
    "a count or a commitment above zero",
    (value) => value > 0,
  );
  const model = modelOf(list);
  if (option === undefined && term === undefined) {
    throw invalid(
      "held",
      "a commitment of money needs its term, which sets the discount",
      'Write it like "2.50/hour 1 year until 2027-06-01"',
    );
  }
  const days =
    term === undefined ? NaN : Number(model.toTicks(term, "held") ?? NaN) / Number(DAY_TICKS);
  const name = option === undefined ? undefined : model.offerNamed(option, "held").name;
  const [match] = termsOf(list)
    .filter((known) =>
      name ? known.name === name : Math.abs(known.exactDays - days) < SAME_TERM_DAYS,
    )
    .sort((a, b) => b.price - a.price);
  if (match && match.days < Infinity) return (amount * 24 * match.exactDays) / match.price;
  throw invalid(
    "held",
    `the list has no term like ${quote(option ?? term)}, so its discount is not known`,
    "Add that term to the list",
  );
}

/** What is still in force on the day `today`, and a note on what is not. */
export function coversOf(
  held: readonly Holding[],
  tariff: Tariff,
  demand: Demand,
  today: number,
): { covers: Cover[]; notes: string[] } {
  const all = held.map((holding) => ({
    untilDay: demand.dayFrom(momentOf(holding.until, "held")),
    count:
      holding.count === undefined
        ? unitsOf(holding, tariff)
        : checkNumber("held", holding.count, "a count above zero", (value) => value > 0),
  }));
  const covers = all.filter(({ untilDay }) => untilDay > today);
  const ended = all.length - covers.length;
  return {
    covers,
    notes:
      ended > 0
        ? [
            `Left out ${ended} of the commitments held, which will have run out by ${demand.dateOf(today)}.`,
          ]
        : [],
  };
}
