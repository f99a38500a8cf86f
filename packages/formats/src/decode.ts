import { invalid, quote } from "@skirental/core/support";
import { concatenated, nameOf, peek, type ReadOptions, type Source } from "./source.ts";

const EVIDENCE = 1 << 16;

/** UTF-16 shows in its byte-order mark, or else in the zero bytes of its digits and separators. */
function markedEncoding(head: Uint8Array): string | undefined {
  const [first, second, third] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  const sample = head.subarray(0, 400);
  const zerosAt = (parity: number) =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (Math.max(zerosAt(0), zerosAt(1)) <= sample.length / 8) return undefined;
  return zerosAt(1) > zerosAt(0) ? "utf-16le" : "utf-16be";
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw invalid("encoding", `${quote(label)} is not known`, "Use a label such as windows-1250");
  }
}

function guessDecoder(bytes: Uint8Array, isWhole: boolean, options: ReadOptions): TextDecoder {
  try {
    decoderFor("utf-8").decode(bytes, { stream: !isWhole });
    return decoderFor("utf-8");
  } catch {
    options.onWarning?.(
      `${nameOf(options)} is not UTF-8, so it was read as Windows-1252. If names look wrong, give its encoding.`,
    );
    return decoderFor("windows-1252");
  }
}

/** A file's text, piece by piece. The choice of encoding waits for the first byte beyond ASCII. */
export async function* decode(source: Source, options: ReadOptions): AsyncGenerator<string> {
  const [head, chunks] = await peek(source, 400);
  const label = markedEncoding(head) ?? (typeof source === "string" ? "utf-8" : options.encoding);
  let decoder = label === undefined ? undefined : decoderFor(label);
  const ascii = new TextDecoder();
  const textOf = (using: TextDecoder, bytes?: Uint8Array): string => {
    try {
      // Always streaming also avoids a fault in Node 20, which decodes Windows-1252 as Latin-1.
      const text = bytes ? using.decode(bytes, { stream: true }) : using.decode();
      if (!text.includes("\0")) return text;
    } catch {
      // Reported below, with the other way in which a file fails to be text.
    }
    throw invalid(
      nameOf(options),
      `it is not ${using.encoding} text throughout`,
      "Save it as CSV in UTF-8, or as .xlsx",
    );
  };

  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    if (decoder) yield textOf(decoder, chunk);
    else if (held.length === 0 && isAscii(chunk)) yield textOf(ascii, chunk);
    else if ((held = concatenated([held, chunk])).length > EVIDENCE) {
      yield textOf((decoder = guessDecoder(held, false, options)), held);
    }
  }
  if (!decoder && held.length > 0)
    yield textOf((decoder = guessDecoder(held, true, options)), held);
  if (decoder) yield textOf(decoder);
}

function isAscii(bytes: Uint8Array): boolean {
  // Four bytes at a time, where they are aligned: this looks at every byte of a large file.
  const count = bytes.byteOffset % 4 === 0 ? bytes.length >> 2 : 0;
  const words = new Int32Array(bytes.buffer, count > 0 ? bytes.byteOffset : 0, count);
  let bits = 0;
  for (let at = 0; at < count; at++) bits |= words[at]!;
  for (let at = 4 * count; at < bytes.length; at++) bits |= bytes[at]!;
  return (bits & 0x80808080) === 0;
}

/** Text copied from Markdown comes in a code fence. Its lines are blanked, so numbering holds. */
export function withoutFences(text: string): string {
  return text.replace(/^```\w*$/gm, "");
}

export async function decodeWhole(source: Source, options: ReadOptions): Promise<string> {
  let text = "";
  for await (const piece of decode(source, options)) text += piece;
  return text;
}
