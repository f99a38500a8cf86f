import { withDigits } from "./number-words.ts";

const USES =
  /^(?:(\d{1,6})[ -]?|(?:per|an?|each|single) )?(?:use|ride|visit|trip|journey|entry|entrie|class|classe|session|leg)s?$/;

/** How many uses a "duration" such as "1 use" or "10 rides" counts. Undefined for any other. */
export function usesIn(duration: unknown): number | undefined {
  if (typeof duration !== "string" || duration.length > 40) return undefined;
  const [match, count = "1"] = USES.exec(withDigits(duration.trim().toLowerCase())) ?? [];
  return match && Number(count) > 0 ? Number(count) : undefined;
}
