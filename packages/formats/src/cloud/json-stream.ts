import { SkirentalError } from "@skirental/core";
import { invalid, LIMITS, overLimit, printable } from "@skirental/core/internal";
import { Tokenizer, TokenParser, TokenType } from "@streamparser/json";
import { decode } from "../decode.ts";
import { nameOf, type ReadOptions, type Source } from "../source.ts";
import { checkDepth } from "../table/document.ts";

/** Keeps a number's digits, which a float would round. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(digits: string): number {
    return digits as unknown as number;
  }
}

/**
 * Calls `onValue` for each value at one of `paths`, holding no more than that value in memory.
 * Numbers arrive as strings. A file may hold several documents, one after another.
 */
export async function streamJson(
  source: Source,
  options: ReadOptions,
  paths: string[],
  onValue: (path: readonly unknown[], value: unknown) => void,
): Promise<void> {
  const name = nameOf(options);
  const tokenizer = new ExactTokenizer();
  const parser = new TokenParser({ paths, keepStack: false, separator: "" });
  let [depth, sinceValue, offset] = [0, 0, 0];
  tokenizer.onToken = (found) => {
    const { token } = found;
    offset = found.offset;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET)
      checkDepth(++depth, name);
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    parser.write(found);
  };
  parser.onValue = ({ stack, key, value }) => {
    sinceValue = 0;
    onValue([...stack.slice(1).map((level) => level.key), key], value);
  };
  const malformed = (cause: string) =>
    invalid(`${name}, near byte ${offset}`, `it is not valid JSON: ${cause}`, "Download it again");
  tokenizer.onError = parser.onError = (error) => {
    throw error instanceof SkirentalError
      ? error
      : malformed(printable(error.message.slice(0, 80)));
  };
  for await (const text of decode(source, options)) {
    tokenizer.write(text);
    if ((sinceValue += text.length) > LIMITS.listBytes) {
      throw overLimit(
        name,
        "16 MB went by without a price, which is the limit",
        "Check that it is the vendor's price file",
      );
    }
  }
  if (depth > 0) throw malformed("it ends too soon");
  tokenizer.end();
}

/** An own field of a JSON object, whatever the value turns out to be. */
export function fieldOf(value: unknown, key: string): unknown {
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

export function stringOf(value: unknown): string {
  return typeof value === "object" || value === undefined ? "" : String(value);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
