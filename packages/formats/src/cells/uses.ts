import { usesIn, withDigits } from "@skirental/core/support";
import { inEnglish } from "./languages.ts";
import { withoutMarks } from "./markup.ts";

const WORDS = "use|ride|visit|trip|journey|entry|entrie|class|classe|session|fahrten|voyage";
// "8 classes a month" is a membership with a limit, and no card.
const SEVERAL = new RegExp(
  `\\b(\\d{1,3})[ -](?:${WORDS})s?\\b(?! ?(a|per|each|/))|\\b(?:pack|book|carnet) (?:of|de) (\\d{1,3})\\b`,
);
const SINGLE = new RegExp(
  `\\b(single|1[ -]way|drop[ -]?in|casual|einzel\\w*|(per|pay per|1)[ -](${WORDS}))\\b`,
);

const plain = (text: string) => withDigits(inEnglish(withoutMarks(text.slice(0, 200))));

/** How many uses a cell of terms counts, as in "10 rides". */
export function usesInCell(text: string): number | undefined {
  return usesIn(plain(text).replace(/^\/ ?/, "per "));
}

/** How many uses a name counts, as in "10-ride card" or "Single ticket". */
export function usesInName(name: string): number | undefined {
  const [, count, , ofPack] = SEVERAL.exec(plain(name)) ?? [];
  return Number(count ?? ofPack) || (SINGLE.test(plain(name)) ? 1 : undefined);
}
