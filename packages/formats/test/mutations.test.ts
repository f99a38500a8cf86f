import { readdirSync, readFileSync } from "node:fs";
import { SkirentalError } from "@skirental/core";
import { unzipSync, zipSync } from "fflate";
import fc from "fast-check";
import { expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { importAws, importAzure, readFleet, readHistory, readPriceList } from "../src/index.ts";
import { awsOffer, awsProduct, azureRows, bytes } from "../../../test/support/samples.js";

const fixtures = new URL("fixtures/", import.meta.url);
const workbook = await writeWorkbook([
  ["name", "cost", "days"],
  ["Day", 1.5, 1],
]).toBuffer();
const json = (value) => bytes(JSON.stringify(value));
const TOKENS = [
  '"',
  ",",
  ";",
  "\n",
  "\r",
  "{",
  "}",
  "[",
  "]",
  ":",
  "-",
  "*a",
  "&a ",
  "? ",
  "null",
  "1e999",
  "\0",
  "__proto__",
  "!!set ",
  "---\n",
  "<",
  "€",
  "{}",
  "[]",
];

const edits = fc.array(
  fc.tuple(
    fc.nat(100_000),
    fc.nat(8),
    fc.oneof(fc.constantFrom(...TOKENS).map(bytes), fc.uint8Array({ maxLength: 3 })),
  ),
  { minLength: 1, maxLength: 4 },
);

function mutated(original, changes) {
  return changes.reduce((content, [where, removed, inserted]) => {
    const at = where % (content.length + 1);
    return Buffer.concat([content.subarray(0, at), inserted, content.subarray(at + removed)]);
  }, original);
}

const mutantsOf = (...originals) =>
  fc.tuple(fc.constantFrom(...originals), edits).map((pair) => mutated(...pair));
const parts = unzipSync(workbook);
const workbookMutants = fc.oneof(
  mutantsOf(workbook),
  fc
    .tuple(fc.constantFrom(...Object.keys(parts)), edits)
    .map(([name, changes]) => zipSync({ ...parts, [name]: mutated(parts[name], changes) })),
);

async function drain(source) {
  for await (const batch of readFleet(source)) expect(batch).toBeInstanceOf(Array);
}

it.each([
  [
    "price lists",
    readPriceList,
    mutantsOf(
      ...readdirSync(fixtures).map((name) => readFileSync(new URL(name, fixtures))),
      json({ options: [{ name: "a", cost: 1, duration: "1 day" }] }),
    ),
  ],
  ["workbooks", readPriceList, workbookMutants],
  [
    "histories",
    readHistory,
    mutantsOf(
      bytes("days,ended\n3,1\n4.5,0\n"),
      bytes("start;end\n13.01.2024;2024-02-01 10:00\n1 Feb 2024;\n"),
      json({ spells: ["3 days", { duration: "1 h", count: 2 }] }),
    ),
  ],
  ["fleets", drain, mutantsOf(bytes('id,list,forecast,bought\na,b.csv,3 days,"Day x2, Week"\n'))],
  [
    "AWS files",
    (source) => importAws([{ source }]),
    mutantsOf(
      json(awsProduct("A")),
      json(awsOffer([awsProduct("A")])),
      json({ PriceList: [JSON.stringify(awsProduct("A"))] }),
    ),
  ],
  [
    "Azure files",
    (source) => importAzure([{ source }]),
    mutantsOf(json({ Items: azureRows.slice(4), NextPageLink: null })),
  ],
])("mutated %s give a result or one of our own errors", async (_, read, mutants) => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(mutants, async (content) => {
      await read(content).then(
        () => seen.add("result"),
        (error) => {
          if (!(error instanceof SkirentalError)) throw error;
          seen.add("refusal");
        },
      );
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
  expect(seen).toEqual(new Set(["result", "refusal"]));
});
