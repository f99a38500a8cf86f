const SMALL =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");

const NUMBER = new RegExp(
  `\\b(?:(${TENS.join("|")})(?:[ -](${SMALL.slice(0, 9).join("|")}))?|(${SMALL.join("|")}))\\b`,
  "g",
);

function digitsFor(_: string, tens?: string, ones?: string, small?: string): string {
  const last = SMALL.indexOf(ones ?? small ?? "") + 1;
  return String(tens ? 10 * (TENS.indexOf(tens) + 2) + last : last);
}

/** Rewrites the numbers of lower-case English as digits: "a year and a half" is "1.5 year". */
export function withDigits(text: string): string {
  return text
    .replace(NUMBER, digitsFor)
    .replace(/^(a )?couple (of )?/, "2 ")
    .replace(/^(an? |1 )?half[ -](an? |of an? )?(?=[a-z])/, "0.5 ")
    .replace(/^an? (?=[a-z]+ and a half$)/, "1 ")
    .replace(/^(\d+) ([a-z]+) and a half$/, "$1.5 $2")
    .replace(/^(\d+)(?: and a half| ?½| 1[/⁄]2)(?=[ -])/, "$1.5")
    .replace(/^(?:½|1[/⁄]2)(?=[ -])/, "0.5");
}
