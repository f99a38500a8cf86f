// A link is `#v=4&s=…`: the state as JSON, in zlib format, in base64url. It lives in the fragment,
// which browsers never send to a server, and zlib's checksum tells a damaged link from a whole one.
import { CLAUSE_KEYS } from "@skirental/core/internal";
import { blankState, BLANK_ROW, FORECAST_KINDS, USES, VIEWS, type State } from "./state.ts";

const VERSION = 4;
/** Longer addresses are cut short by browsers and by whatever they are sent through. */
const LONGEST_LINK = 60_000;
const MOST_BYTES = 64 * 2 ** 20;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;
const isText = (value: unknown) => typeof value === "string";
const between = (least: number, most: number) => (value: unknown) =>
  typeof value === "number" && value >= least && value <= most;
const isShare = (value: unknown) => value === null || between(0, 1)(value);
const oneOf = (known: readonly unknown[]) => (value: unknown) => known.includes(value);
const listOf = (test: (entry: Record<string, unknown>) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every((entry) => isObject(entry) && test(entry));

const fileOr = (test: (file: Record<string, unknown>) => boolean) => (value: unknown) =>
  value === null || (isObject(value) && isText(value.name) && test(value));
const hasNotes = ({ notes = [] }: Record<string, unknown>) =>
  Array.isArray(notes) && notes.every(isText);

const isUsage = fileOr(
  (file) => hasNotes(file) && isText(file.start) && Array.isArray(file.amounts),
);

/** An older link lacks these, and opens with their blank values. */
const SINCE_VERSION_2 = {
  use: oneOf(USES),
  pace: isText,
  visits: fileOr((file) => hasNotes(file) && listOf(({ time }) => isText(time))(file.visits)),
  usage: isUsage,
  held: isText,
  about: isText,
  low: isText,
  high: isText,
  atLeast: isText,
  atMost: isText,
  safetyNet: isText,
  commit: isText,
  missingFile: isText,
};
const SINCE_VERSION_3 = {
  isForSpend: oneOf([true, false]),
  level: isText,
  expect: isText,
  expected: isUsage,
};

/** Rows may have clauses too, which an older page would drop in silence. */
const SINCE_VERSION_4 = { maxLoss: isText, interest: isText, lossShare: isShare };

const ADDED = [SINCE_VERSION_2, SINCE_VERSION_3, SINCE_VERSION_4];
const firstVersionWith = (key: string) => ADDED.findIndex((keys) => key in keys) + 2;

const isRow = (row: Record<string, unknown>) =>
  Object.keys(BLANK_ROW).every((key) => isText(row[key])) &&
  CLAUSE_KEYS.every((key) => !(key in row) || isText(row[key]));

const CHECKS: Record<keyof State, (value: unknown) => boolean> = {
  ...SINCE_VERSION_2,
  ...SINCE_VERSION_3,
  ...SINCE_VERSION_4,
  rows: listOf(isRow),
  currency: isText,
  month: isText,
  forecastKind: oneOf(FORECAST_KINDS),
  point: isText,
  from: isText,
  to: isText,
  history: fileOr(({ spells }) => listOf(({ duration }) => isText(duration))(spells)),
  bought: isText,
  start: isText,
  trust: isShare,
  isLottery: oneOf([true, false]),
  seed: between(0, 2 ** 32),
  source: isText,
  view: oneOf(VIEWS),
  theoryConsistency: between(1.01, 3),
  theoryLambda: between(0.01, 0.99),
};

async function packState(state: State): Promise<string> {
  const stream = new Blob([JSON.stringify(state)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v=${VERSION}&s=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** A file that is too large is left out, and the link says that it is missing. */
export async function encodeLink(state: State): Promise<{ fragment: string; leftOut?: string }> {
  const whole = await packState(state);
  if (whole.length <= LONGEST_LINK) return { fragment: whole };
  const bare = { ...state, history: null, visits: null, usage: null };
  const key = state.use === "unbroken" ? "history" : state.use;
  const file = key === "history" && state.forecastKind !== "history" ? null : state[key];
  const needed = await packState({ ...bare, [key]: file });
  if (needed.length <= LONGEST_LINK || !file) return { fragment: needed };
  const without = { ...bare, pace: "", level: "", missingFile: file.name };
  const fragment = await packState(without);
  if (fragment.length <= LONGEST_LINK || !state.expected) return { fragment, leftOut: file.name };
  const leftOut = `${file.name}, with ${state.expected.name},`;
  return {
    fragment: await packState({ ...without, expected: null, missingFile: leftOut }),
    leftOut,
  };
}

async function inflate(base64url: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64url.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
    char.charCodeAt(0),
  );
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if ((text += piece.value).length > MOST_BYTES)
      throw new RangeError("The link unpacks to too much");
  }
  return text;
}

/** The state in a link, or why there is none. */
export async function decodeLink(
  fragment: string,
): Promise<{ state: State } | { problem: string }> {
  const parameters = new URLSearchParams(fragment.slice(1));
  const version = Number(parameters.get("v"));
  if (version > VERSION) {
    return {
      problem: "This link was made by a newer skirental. Open it on the page that made it.",
    };
  }
  const saved: unknown = await inflate(parameters.get("s") ?? "")
    .then(JSON.parse)
    .catch(() => undefined);
  const entries = Object.entries(CHECKS).filter(([key]) => version >= firstVersionWith(key));
  if (
    [1, 2, 3, 4].includes(version) &&
    isObject(saved) &&
    entries.every(([key, check]) => check(saved[key]))
  ) {
    const lossShare = saved.forecastKind === "history" ? null : 1;
    const fields = Object.fromEntries(entries.map(([key]) => [key, saved[key]]));
    return { state: { ...blankState(), lossShare, ...fields } };
  }
  return {
    problem: "This link is damaged, probably cut short when it was copied. Ask for it again.",
  };
}
