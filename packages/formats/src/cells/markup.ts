const STRUCK = /~~[^~]*~~/g;
const LINK = /\[([^\]]*)\]\([^)]*\)/g;
const EMPHASIS = /(\*{1,3}|_{1,2}|`)(?=\S)(.*?\S)\1(?!\w)/g;
// Two raised digits after a whole number are cents, as in $9⁹⁹, and are not taken for a footnote.
const FOOTNOTE = /[*†‡§]+|\[\^?\w{1,2}\]|(?<!\d)[⁰¹²³⁴-⁹]+|(?<=\d)[⁰¹²³⁴-⁹](?![⁰¹²³⁴-⁹])/gu;
const LONGEST_CELL = 300;

/** Markdown's emphasis and links as their text. What is struck out is gone. */
export function withoutMarkdown(text: string): string {
  if (text.length > LONGEST_CELL) return text;
  return text
    .replace(STRUCK, "")
    .replace(LINK, "$1")
    .replace(EMPHASIS, "$2")
    .replace(/<br\s*\/?>/gi, " ")
    .trim();
}

/** A cell's own words: no Markdown, and no mark that points to a footnote. */
export function withoutMarks(text: string): string {
  return withoutMarkdown(text).replace(FOOTNOTE, "").trim();
}

export function hasRaisedDigits(text: string): boolean {
  return /[⁰¹²³⁴-⁹]/u.test(text);
}
