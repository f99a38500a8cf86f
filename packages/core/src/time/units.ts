/** Time is exact: a whole number of ticks, which are fine enough for any decimal a float prints. */
export const SECOND = 10n ** 18n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;
const WEEK = 7n * DAY;
export const YEAR = 365n * DAY;
export const DEFAULT_MONTH = YEAR / 12n;

export type Unit = "second" | "minute" | "hour" | "day" | "week" | "month" | "year";

const FIXED_UNITS = {
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: WEEK,
  year: YEAR,
};

export function ticksOf(unit: Unit, month: bigint): bigint {
  return unit === "month" ? month : FIXED_UNITS[unit];
}

/** Each unit word, as a multiple of a base unit. Plurals in -s are not listed. */
const SPELLINGS: readonly (readonly [Unit, bigint, string])[] = [
  ["second", 1n, "s sec second"],
  ["minute", 1n, "min minute minutely"],
  ["hour", 1n, "h hr hour hourly"],
  ["day", 1n, "d dy day daily night nightly"],
  ["week", 1n, "w wk week weekly"],
  ["week", 2n, "fortnight fortnightly"],
  ["month", 1n, "mo mon mth mnth month monthly"],
  ["month", 3n, "qtr quarter quarterly"],
  ["month", 6n, "semiannual semiannually halfyear halfyearly"],
  ["year", 1n, "y yr year yearly annual annually annum"],
];

const UNIT_WORDS = new Map(
  SPELLINGS.flatMap(([unit, multiple, words]) =>
    words.split(" ").map((word) => [word, { unit, multiple }] as const),
  ),
);

/** The unit that a lower-case word names, if any. */
export function unitNamed(word: string): { unit: Unit; multiple: bigint } | undefined {
  return UNIT_WORDS.get(word) ?? UNIT_WORDS.get(word.replace(/s$/, ""));
}
