import type { Holding, PriceList, VisitRate } from "@skirental/core";
import { invalid, isoOf, quote, withDigits } from "@skirental/core/support";
import { exactTerm } from "../cells/term.ts";
import { parseTypedDate } from "../cells/today.ts";

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
const TIMES = String.raw`${NUMBER} ?(?:x|×|times?|(days?)|visits?|rides?|trips?|uses?|sessions?|classes)?`;
const RATE = new RegExp(
  String.raw`^${TIMES} ?(?:an? |per |every |each |/ ?)([\w ]+?)(?:,? (?:and |with )?${NUMBER} ?\w* ?(?:a|per|each|/) ?day)?$`,
);
const SAYINGS = new Map([
  ["daily", "1 a day"],
  ["every day", "1 a day"],
  ["weekdays", "5 a week"],
  ["weekends", "2 a week"],
  ["weekly", "1 a week"],
  ["monthly", "1 a month"],
]);

/** Reads a pace such as `"3 a week"` or `"3 days a week, 2 rides a day"`. Undefined for other text. */
export function parseVisitRate(text: string): VisitRate | undefined {
  const plain = withDigits(text.slice(0, 200).trim().toLowerCase())
    .replace(/\bonce\b/g, "1")
    .replace(/\btwice\b/g, "2")
    .replace(/^about /, "");
  const [, times, isDays, period, each] =
    RATE.exec(plain.replace(/^[a-z ]+(?=,|$)/, (words) => SAYINGS.get(words) ?? words)) ?? [];
  const per = (exactTerm(period ?? "")?.seconds ?? NaN) / 86_400;
  if (!(per >= 1 && per < Infinity)) return undefined;
  const [count, days] = [Number(each ?? 1), Number(times)];
  if (days === 0 || count < 1)
    throw invalid("visits", `${quote(text)} is no visit at all`, "Give a pace above zero");
  if (days <= per) return { days, per, count };
  if (!isDays && each === undefined && per === 1) return { days: 1, per, count: days };
  // Ten rides a week may be on five days or on seven, and a day pass makes that matter.
  throw invalid(
    "visits",
    `${quote(text)} is more than one a day`,
    'Say on how many days, as in "5 days a week, 2 a day"',
  );
}

const COUNTED = new RegExp(
  String.raw`^\p{Sc}?${NUMBER}(?: ?(/ ?h(?:ou)?r?|an hour|per hour)\b| ?[x×*] | |$) ?(.*)$`,
  "iu",
);

function optionCalled(list: PriceList, text: string, place: string): string {
  const words = text.toLowerCase();
  const seconds = exactTerm(text)?.seconds;
  const [found] = [
    list.options.filter(({ name }) => name === text),
    list.options.filter(({ name }) => name.toLowerCase() === words),
    list.options.filter(
      ({ duration }) => seconds !== undefined && exactTerm(duration)?.seconds === seconds,
    ),
    list.options.filter(({ name }) => name.toLowerCase().startsWith(words)),
  ].filter(({ length }) => length === 1);
  if (found) return found[0]!.name;
  throw invalid(
    place,
    `${quote(text)} is not one option of the list`,
    `Use ${list.options
      .slice(0, 10)
      .map(({ name }) => quote(name))
      .join(", ")}`,
  );
}

/** "10 x 1 year", "1 year x10", or money by the hour as in "2.50/hour 1 year". */
function parseAmount(list: PriceList, text: string, place: string): Omit<Holding, "until"> {
  if (list.options.some(({ name }) => name.toLowerCase() === text.toLowerCase()))
    return { count: 1, option: optionCalled(list, text, place) };
  const [, name, after] = /^(.*\S) ?[x×*] ?(\d+(?:\.\d+)?)$/i.exec(text) ?? [];
  if (name) return { count: Number(after), option: optionCalled(list, name, place) };
  const [, amount, isHourly, rest = text] = COUNTED.exec(text) ?? [];
  const isUnitOnly = /^(of|units?|machines?|servers?|seats?|instances?)?$/i.test(rest);
  const option = isUnitOnly
    ? undefined
    : optionCalled(list, rest.replace(/^(of|for|on) /i, ""), place);
  return isHourly ? { commitment: Number(amount), option } : { count: Number(amount ?? 1), option };
}

/** Reads what is held, such as `"10 until 2027-06-01; 2.50/hour 3 years until 2029-01-31"`. */
export function parseHeld(list: PriceList, text: string): Holding[] {
  const pieces = text
    .split(/;|(?<=\d{4}|-\d\d),/)
    .map((piece) => piece.trim())
    .filter(Boolean);
  return pieces.map((piece) => {
    const [, what, date] =
      /^(.*?),? ?\b(?:until|till|ends?|ending|expires|to)(?: on)? (.+)$/i.exec(piece) ?? [];
    if (date === undefined)
      throw invalid(
        "held",
        `${quote(piece)} is no file, and has no end`,
        'Write it like "10 until 2027-06-01"',
      );
    return { ...parseAmount(list, what!, "held"), until: isoOf(parseTypedDate(date, "held")) };
  });
}

/** Reads a fixed commitment, such as `"10 x 1 year"` or `"2.50/hour 3 years"`, in units of usage. */
export function parseCommitment(list: PriceList, text: string): { option: string; count: number } {
  const { option, count, commitment } = parseAmount(list, text.trim(), "commit");
  if (option === undefined)
    throw invalid("commit", `${quote(text)} names no term`, 'Write it like "10 x 1 year"');
  const { cost, periods } = list.options.find(({ name }) => name === option)!;
  return {
    option,
    count: count ?? (commitment! * periods * list.periodSeconds) / 3600 / Number(cost),
  };
}
