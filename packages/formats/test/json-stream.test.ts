import fc from "fast-check";
import { expect, it } from "vitest";
import { streamJson } from "../src/cloud/json-stream.ts";

const awkwardText = fc.string({ unit: fc.constantFrom(...'"\\{}[]1é ,:a') });
const entry = fc.dictionary(awkwardText, fc.oneof(awkwardText, fc.jsonValue({ maxDepth: 2 })), {
  noNullPrototype: true,
});

async function* inPieces(text, size) {
  // Past the bytes that are read at once to tell the encoding.
  const bytes = new TextEncoder().encode(" ".repeat(400) + text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function valuesIn(text, size) {
  const found = [];
  await streamJson(inPieces(text, size), { encoding: "utf-8" }, ["$.items.*"], (path, value) =>
    found.push([path, value]),
  );
  return found;
}

it("finds what JSON.parse finds, with numbers as digits, wherever the stream is cut", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(entry),
      entry,
      fc.integer({ min: 1, max: 9 }),
      async (items, other, size) => {
        const text = JSON.stringify({ before: other, items, after: [other] }, null, size % 2);
        const parsed = JSON.parse(text, (_, value) =>
          typeof value === "number" ? String(value) : value,
        );
        expect(await valuesIn(text, size)).toEqual(
          parsed.items.map((value, at) => [["items", at], value]),
        );
      },
    ),
  ));

it.each([
  '{"items": [{"a": 01}]}',
  '{"items": [{"a": [1}]}',
  '{"items": [{"a": "b"}',
  '{"items": [{"a',
  '{"items": [{} {}]}',
])("refuses %s", (text) =>
  expect(valuesIn(text, 3)).rejects.toThrow(/near byte \d+: it is not valid JSON/),
);
