import { invalid } from "../errors.ts";
import { quote } from "../text.ts";
import { withDigits } from "../time/number-words.ts";
import type { ForecastRange, Guess } from "./forecast.ts";

const ABOUT = /^\s*(?:(?:about|around|roughly|approx(?:imately|\.)?|probably|maybe)\s+|[~≈]\s*)/i;
const BRACKETS = /^([^()]*\S)\s*\(([^()]{3,})\)\s*$/;
// A hyphen parts two durations only before a digit, and not as the sign of an exponent.
const BETWEEN = /\s*(?:\.{2,3}|…|–)\s*|\s+to\s+|(?<=\w)(?<!\de)\s*-\s*(?=\d)/i;
const LONGEST_FORECAST = 700;

/** In "10..20 months" the first number borrows the unit of the second. */
function withUnitOf(duration: string, other: string): string {
  const number = withDigits(duration.trim().toLowerCase());
  const unit = /^[\d.,]+(\s*[a-z]+)\s*$/.exec(withDigits(other.trim().toLowerCase()))?.[1];
  return unit && /^[\d.,]+$/.test(number) ? number + unit : duration;
}

function parseRange(text: string): ForecastRange | undefined {
  const [from, to, third] = text.split(BETWEEN);
  if (third !== undefined) {
    throw invalid("forecast", `${quote(text)} has more than two ends`, 'Write "10..20 days"');
  }
  return to === undefined ? undefined : { from: withUnitOf(from!, to), to };
}

function parseGuess(text: string): Guess {
  const [, about, inBrackets] = BRACKETS.exec(text) ?? [];
  const range = parseRange(inBrackets ?? text);
  if (about === undefined) return range ? { low: range.from, high: range.to } : { about: text };
  if (range)
    return {
      about,
      low: withUnitOf(`${range.from}`, about),
      high: withUnitOf(`${range.to}`, about),
    };
  throw invalid(
    "forecast",
    `${quote(inBrackets)} in the brackets is not a range`,
    'Write "about 8 months (4 months..12 months)"',
  );
}

/** Whether this text is a guess, however well the rest of it is spelled. */
export function spellsGuess(text: string): boolean {
  return ABOUT.test(text);
}

/** A forecast's text as plain data. The durations in it are not checked yet. */
export function parseForecast(text: string): string | ForecastRange | Guess {
  if (text.length > LONGEST_FORECAST) return text;
  if (spellsGuess(text)) return parseGuess(text.replace(ABOUT, ""));
  return parseRange(text) ?? text;
}
