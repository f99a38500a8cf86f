import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { readHistory, readPriceList } from "../src/index.ts";
import { fault, hoursOf, readWithNotes } from "./reading.ts";

const book = (name) => fault(`workbooks/${name}.xlsx`);
const costs = ({ options }) => options.map(({ cost, duration }) => `${cost} for ${duration}`);

function edited(name, from, to) {
  const [parts, path] = [unzipSync(book(name)), "xl/worksheets/sheet1.xml"];
  return zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace(from, to)) });
}

it("reads times as the sheet shows them", async () => {
  expect(await readHistory(book("one-hour-each"))).toEqual(
    await readHistory(fault("workbooks/one-hour-each.csv")),
  );
});

it.each([
  ["merged-end", ["720", "480", "120"]],
  ["d1904-true", ["240", "480+"]],
  ["elapsed-history", ["5", "36", "80"]],
])("reads the history %s", async (name, hours) => {
  expect(hoursOf(await readHistory(book(name), { asOf: "2024-03-21" }))).toEqual(hours);
});

it.each([
  ["error-end", /cell B3: it holds the error #REF!/],
  ["formula-uncached-history", /cell B2: .*formula.*without its value/],
])("refuses %s by its cell", (name, message) =>
  expect(readHistory(book(name))).rejects.toThrow(message),
);

it("takes a formula whose value is empty text for a blank", async () => {
  const file = edited("error-end", /t="e"><f>.*?<\/v>/, 't="str"><f>""</f><v></v>');
  expect(hoursOf(await readHistory(file, { asOf: "2024-03-02" }))).toEqual(["240", "24+"]);
});

it.each(["currency-heading-vs-format", "currency-quoted-two"])(
  "refuses the two currencies of %s",
  (name) => expect(readPriceList(book(name))).rejects.toThrow(/two currencies/),
);

it.each([
  ["currency-per-sheet", { sheet: "UK" }, ["100 for 1 day", "300 for 7 days", "2500 for forever"]],
  ["chart-sheet", {}, ["100 for 1 day", "300 for 7 days", "2500 for forever"]],
  ["unit-in-format", {}, ["100 for 1 days", "300 for 7 days", "900 for 30 days"]],
  ["hidden-sheet-wins", { sheet: "old" }, ["10 for 1 day", "250 for forever"]],
])("reads the list %s", async (name, options, expected) => {
  expect(costs(await readPriceList(book(name), options))).toEqual(expected);
});

it("leaves out a hidden row or column, and names it", async () => {
  const { result, notes } = await readWithNotes(readPriceList, book("hidden-row"));
  expect([costs(result).length, notes]).toEqual([3, "input: left out the hidden row 4."]);
  const file = edited(
    "hidden-row",
    "<sheetData>",
    '<cols><col min="1" max="1" hidden="1"/></cols><sheetData>',
  );
  const hidden = await readWithNotes(readPriceList, file);
  expect([hidden.result.options[0].name, hidden.notes]).toEqual([
    "1 day",
    expect.stringMatching(/hidden column A/),
  ]);
});
