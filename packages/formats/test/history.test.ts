import { createPriceList } from "@skirental/core";
import { describe, expect, it } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { readFleet, readHistory } from "../src/index.ts";
import { bytes, inPieces } from "../../../test/support/samples.js";

const hourly = createPriceList({ options: [{ name: "h", cost: 1, duration: "1 hour" }] });
const summary = ({ spells }) =>
  spells.flatMap(({ duration, censored, count }) =>
    new Array(count).fill(`${hourly.toPeriods(duration) / 24}${censored ? "+" : ""}`),
  );

describe("a history", () => {
  it.each([
    "days,churned\n14,1\n14,1\n30,0",
    "Customer;Tenure (days);Still running\nA;14,0;no\nB;14;\nC;30;yes",
    "2 weeks\n14 days\n30 days+",
    "duration,status,count\nP2W,ended,2\n720h,active,1",
    '{"unit":"days","spells":[14,14,{"duration":30,"censored":true}]}',
    "start,end\n2024-01-01,2024-01-15\n2024-02-20T12:00:00+01:00,2024-03-05T11:00Z\n2024-06-01,",
    "Export of 1 July\nFrom;Until\n01.01.2024;15.01.2024\n20 Feb 2024;March 5, 2024\n01.06.24;ongoing",
    "vm-1,1/1/2024,1/15/2024\nvm-2,2/20/2024 1:00 PM,3/5/2024 13:00\nvm-3,6/1/2024,",
  ])("reads %j", async (text) => {
    expect(summary(await readHistory(text, { asOf: "2024-07-01" }))).toEqual(["14", "14", "30+"]);
  });

  it("reads the dates of a workbook", async () => {
    const date = (text) => ({ value: new Date(text), format: "dd/mm/yyyy" });
    const file = await writeWorkbook([
      ["Start", "End"],
      [date("2024-01-02"), date("2024-02-01")],
    ]).toBuffer();
    expect(summary(await readHistory(file))).toEqual(["30"]);
  });

  it("does not split a lone column at its decimal commas", async () => {
    expect(summary(await readHistory("days\n1,5\n2"))).toEqual(["1.5", "2"]);
  });

  it("takes the unit from the file's name, and says so", async () => {
    const warnings = [];
    const history = await readHistory("runtime\n48.0", {
      name: "jobs-hours.csv",
      onWarning: (warning) => warnings.push(warning),
    });
    expect([summary(history), warnings]).toEqual([
      ["2"],
      ["jobs-hours.csv: its numbers are hours, as its name says."],
    ]);
  });

  it("names a column that might have marked censoring", async () => {
    const warnings = [];
    await readHistory("days,alive\n3,1", { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringMatching(/every spell counts as ended.*"alive"/)]);
  });

  it.each([
    ["runtime\n5", /row 2.*no unit/],
    ["start,end\n01/02/2024,03/04/2024", /row 2, start.*day or the month first/],
    ["start,end\n2024-02-30,2024-03-04", /not a date/],
    ["start,end\n2024-03-04,2024-02-01", /ends before it starts/],
    ["days,ended\n3,maybe", /row 2.*does not say/],
    ["days\n3\n-4", /row 3.*negative/],
    ["days\n3\n3.1.4\n5", /row 3/],
    ["days\nsoon enough\n3", /row 2/],
    ["3,1\n4,0", /not clear/],
    ["days\n", /empty/],
  ])("refuses %j", (text, message) => expect(readHistory(text)).rejects.toThrow(message));
});

describe("a fleet", () => {
  const rowsOf = async (source) => {
    const rows = [];
    for await (const batch of readFleet(source)) rows.push(...batch);
    return rows;
  };

  it("keeps its row numbers across a long stream, and loses only the row with a stray quote", async () => {
    const lines = Array.from({ length: 9000 }, (_, at) =>
      at === 4000 ? 'bad,"a.csv,3 days,' : `r${at + 2},a.csv,3 days,"Day x2, Week"`,
    );
    const rows = await rowsOf(
      inPieces(bytes(["id,list,forecast,bought", ...lines].join("\r\n")), 5001),
    );
    expect(rows).toHaveLength(9000);
    expect(
      rows.filter(({ row, id, bought }) => id !== `r${row}` || bought !== "Day x2, Week"),
    ).toMatchObject([{ row: 4002, error: expect.any(Error) }]);
  });

  it("is read without its header, and refuses a misspelt one", async () => {
    expect(await rowsOf("a,b.csv,3 days")).toEqual([
      { row: 1, id: "a", list: "b.csv", forecast: "3 days", bought: "" },
    ]);
    await expect(rowsOf("id,list,forecast,bougth\na,b,3 days,Day")).rejects.toThrow(
      /"bougth" is not known/,
    );
  });
});
