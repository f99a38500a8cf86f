import type { PriceList, Step } from "@skirental/core";
import { invalid, quote } from "@skirental/core/internal";

// Names may hold separators themselves, so up to this many pieces are tried as one name.
const MOST_PIECES_IN_NAME = 6;
const COUNT_AFTER = /^(.*\S)\s*[x×*]\s*(\d{1,15})$/is;
const COUNT_BEFORE = /^(\d{1,15})\s*[x×*]\s*(.+)$/is;

function optionNamed(list: PriceList, text: string): string | undefined {
  if (list.options.some(({ name }) => name === text)) return text;
  const alike = list.options.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
  return alike.length === 1 ? alike[0]!.name : undefined;
}

function stepIn(list: PriceList, text: string): Step | undefined {
  const [after, before] = [COUNT_AFTER.exec(text), COUNT_BEFORE.exec(text)];
  for (const [name, count] of [
    [text, "1"],
    [after?.[1], after?.[2]],
    [before?.[2], before?.[1]],
  ]) {
    const option = name && optionNamed(list, name);
    if (option) return { option, count: Number(count) };
  }
  return undefined;
}

/** Reads purchases as people write them, such as `"Day x3, Week"`, in the order they were made. */
export function parseBought(list: PriceList, text: string): Step[] {
  const pieces = text.split(/(?<=[,;])/).filter((piece) => piece.trim() !== "");
  const joined = (from: number, count: number) =>
    pieces
      .slice(from, from + count)
      .join("")
      .replace(/[,;]$/, "")
      .trim();
  const steps = [];
  for (let at = 0, taken; at < pieces.length; at += taken) {
    let step;
    for (taken = Math.min(MOST_PIECES_IN_NAME, pieces.length - at); taken > 0; taken--) {
      if ((step = stepIn(list, joined(at, taken)))) break;
    }
    if (!step) {
      const names = list.options.slice(0, 10).map(({ name }) => quote(name));
      throw invalid(
        "bought",
        `${quote(joined(at, 1))} is no option of the list`,
        `Use ${names.join(", ")}, each with a count such as x3`,
      );
    }
    steps.push(step);
  }
  return steps;
}
