// Callers in plain JavaScript can pass anything. These checks turn a wrong type into an error that says so.
import { invalid } from "./errors.ts";

type Type =
  "text" | "a number" | "a bigint" | "a list" | "an object" | "a function" | "true or false";

export function typeInWords(value: unknown): string {
  if (value === null || value === undefined) return value === null ? "null" : "missing";
  if (Array.isArray(value)) return "a list";
  const words: Record<string, Type> = {
    string: "text",
    object: "an object",
    boolean: "true or false",
  };
  return words[typeof value] ?? `a ${typeof value}`;
}

export function checkType<Value>(place: string, value: Value, ...types: readonly Type[]): Value {
  const found = typeInWords(value);
  if (types.some((type) => type === found)) return value;
  throw invalid(place, `it is ${found}`, `Pass ${types.join(" or ")}`);
}

export function checkEach<Entry>(
  place: string,
  list: readonly Entry[],
  type: Type,
): readonly Entry[] {
  checkType(place, list, "a list").forEach((entry, at) =>
    checkType(`${place}[${at}]`, entry, type),
  );
  return list;
}

/** A key means one thing in every package, so one table serves them all. Numbers are checked where they are used. */
const KEYS_BY_TYPE: readonly (readonly [readonly Type[], string])[] = [
  [["text"], "start name encoding sheet month per unit asOf column series sku region product"],
  [["text"], "instanceType os tenancy currency decimal dateOrder gaps policy"],
  [["text", "a number", "an object"], "forecast"],
  [["text", "a list"], "bought item"],
  [["a list"], "held commit notes doubts"],
  [["an object"], "usage visits history columns terms where"],
  [["a function"], "onProgress onWarning loadList placeOf"],
];
const TYPES = new Map(
  KEYS_BY_TYPE.flatMap(([types, keys]) => keys.split(" ").map((key) => [key, types] as const)),
);

const NEVER_NULL = new Set(["where", "held", "commit"]);

/** For a request or an object of options. `required` names the keys that may not be left out. */
export function checkSettings<Settings extends object>(
  place: string,
  settings: Settings,
  ...required: (keyof Settings & string)[]
): Settings {
  checkType(place, settings, "an object");
  for (const key of required) checkType(key, settings[key], ...TYPES.get(key)!);
  for (const [key, value] of Object.entries(settings)) {
    const types = TYPES.get(key);
    if (!types || value === undefined) continue;
    // Null is how JSON and forms leave text out, and the readers have always taken it so.
    if (value !== null || NEVER_NULL.has(key)) checkType(key, value, ...types);
    if (key === "held" || key === "commit") checkEach(key, value as unknown[], "an object");
  }
  return settings;
}
