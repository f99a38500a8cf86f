// "Paid for already" takes the same words in every use: options, each with a count and a date if you
// like, as in "Day x3, Month until 2027-02-01". An unbroken need wants purchases in order from a start,
// and a record wants the end of each, so each works out from the terms what was not said.
import { SkirentalError, type Holding, type PriceList, type Step } from "@skirental/core";
import { optionsOf } from "@skirental/core/internal";
import {
  attempt,
  calendarUnitIn,
  formatIso,
  invalid,
  LAST_MOMENT,
  parseMoment,
  quote,
  startOfNext,
} from "@skirental/core/support";
import { parseBought } from "@skirental/formats";
import { parseCommitment, takeDates } from "@skirental/formats/internal";
import { addTerms } from "./terms.ts";

interface Purchases {
  readonly steps: readonly Step[];
  readonly from?: string | undefined;
  readonly until?: string | undefined;
}

const FIRST_MOMENT = Date.UTC(1000, 0, 1);

/** The first reading that works. If none does, the error is that of `read`. */
export function orElse<Value>(read: () => Value, other: () => Value): Value {
  const first = attempt(read);
  if (!(first instanceof SkirentalError)) return first;
  const second = attempt(other);
  if (second instanceof SkirentalError) throw first;
  return second;
}

const parseSteps = (list: PriceList, text: string) =>
  orElse<readonly Step[]>(
    () => parseBought(list, text),
    () => [parseCommitment(list, text)],
  );

function parseDated(list: PriceList, text: string): Purchases {
  const { what, dates } = takeDates(text.trim(), "bought");
  return { steps: parseSteps(list, what), ...dates };
}

/** A name may itself hold a word such as "to", so the text is also tried whole. */
function parsePurchases(list: PriceList, text: string): Purchases[] {
  const pieces = text.split(/;|(?<=\d{4}|-\d\d),(?! ?until)/).filter((piece) => piece.trim());
  return orElse(
    () =>
      pieces.map((piece) =>
        orElse(
          () => parseDated(list, piece),
          () => ({ steps: parseBought(list, piece) }),
        ),
      ),
    () => [{ steps: parseBought(list, text) }],
  );
}

const before = (list: PriceList, moment: number, steps: readonly Step[]) =>
  steps.reduceRight((at, { option, count }) => addTerms(list, at, option, -Number(count)), moment);

/** For an unbroken need. The last date says when the need began, since the next payment hangs on it. */
export function readBought(list: PriceList, text: string): { bought: Step[]; start?: string } {
  const pieces = parsePurchases(list, text);
  const bought = pieces.flatMap(({ steps }) => steps);
  const at = pieces.findLastIndex(({ from, until }) => from ?? until);
  if (at < 0) return { bought };
  const { from, until } = pieces[at]!;
  const earlier = pieces.slice(0, until ? at + 1 : at).flatMap(({ steps }) => steps);
  const start = before(list, parseMoment(until ?? from!, "bought"), earlier);
  if (start >= FIRST_MOMENT) return { bought, start: formatIso(start) };
  throw invalid("bought", "that cannot have run out by its date", "Leave the date out");
}

function findEnd(list: PriceList, moment: number, option: string, count: number): number {
  const unit = calendarUnitIn(optionsOf(list).find(({ name }) => name === option)!.duration);
  const end = unit
    ? addTerms(list, startOfNext(unit, moment), option, count - 1)
    : addTerms(list, moment, option, count);
  return end < LAST_MOMENT ? end : LAST_MOMENT;
}

/** For visits, passes follow one another. For usage, commitments run side by side. */
export function readHeld(
  list: PriceList,
  text: string,
  { use, today }: { use: "visits" | "usage"; today: string },
): { held: Holding[]; doubts: string[] } {
  const [held, doubts]: [Holding[], string[]] = [[], []];
  for (const { steps, from, until } of parsePurchases(list, text)) {
    const start = parseMoment(from ?? today, "held");
    let end = start;
    for (const { option, count: given } of steps) {
      const count = Number(given);
      end = use === "visits" ? findEnd(list, end, option, count) : findEnd(list, start, option, 1);
      const ends = until ?? formatIso(end).slice(0, 10);
      held.push({ option, count: use === "visits" ? 1 : count, from, until: ends });
      if (!from && !until && end < LAST_MOMENT)
        doubts.push(
          `${quote(option)} is taken to be bought today, and to run out on ${ends}. If it is older, add “until” and its date.`,
        );
    }
  }
  return { held, doubts };
}
