import { parseSpan } from "@skirental/core/support";
import { plainWords } from "../cells/header.ts";
import { exactTerm, type Term } from "../cells/term.ts";
import type { ListOptions } from "./options.ts";

/** A term that the user typed. One that cannot be read is refused in core's words. */
export function typedTerm(text: string, place: string): Term {
  parseSpan(text, place);
  return exactTerm(text)!;
}

/** The term that the user has given to this text, or to a word in it. */
export function statedText({ terms }: ListOptions, text: string): string | undefined {
  if (!terms || text === "") return undefined;
  const plain = plainWords(text);
  const entries = Object.entries(terms).map(([word, term]) => [plainWords(word), term] as const);
  const found =
    entries.find(([word]) => word === plain) ??
    entries.find(([word]) => word !== "" && ` ${plain} `.includes(` ${word} `));
  return found?.[1];
}

export function statedTerm(options: ListOptions, text: string): Term | undefined {
  const stated = statedText(options, text);
  return stated === undefined ? undefined : typedTerm(stated, "terms");
}
