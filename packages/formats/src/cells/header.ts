import { unitNamed } from "@skirental/core/support";

/** A heading as plain lower-case words: `startDate`, `START_DATE` and `Start date` are all one. */
export function plainWords(heading: string): string {
  return heading
    .slice(0, 200)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\//g, " per ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** The unit in a heading such as `Term (months)` or `days`. */
export function unitIn(heading: string): string | undefined {
  const words = plainWords(heading).split(" ");
  return words.find(
    (word) => ["m", "ms"].includes(word) || (unitNamed(word) && !word.endsWith("ly")),
  );
}
