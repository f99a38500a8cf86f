import { expect, it } from "vitest";
import { azureRow, bytes, inPieces } from "../../../test/support/samples.js";
import { importAws, importAzure, readPriceList } from "../src/index.ts";
import { fault, readWithNotes } from "./reading.ts";

async function imported(name, options) {
  const read = name.startsWith("aws") ? importAws : importAzure;
  const { result, notes } = await readWithNotes(
    read,
    [{ source: inPieces(fault(`cloud/${name}`), 100) }],
    { asOf: "2026-06-01", ...options },
  );
  return [result.options.map(({ cost }) => cost).join(" "), notes];
}

it.each([
  ["azure-expired-and-current.json", {}, "0.1 520 1000", /left out 1 price/],
  ["azure-expired-and-current.json", { asOf: "2025-06-01" }, "0.12 520 1000", /left out 1 price/],
  ["azure-expired-and-current.json", { where: { retailPrice: "0.1" } }, "0.1 520 1000", /left out/],
  ["azure-expired-only.json", {}, "0.1 520", /expired/],
  [
    "azure-two-meters.json",
    { where: { meterName: "P1 Cache" } },
    "0.5",
    /no reservation.*another meter/,
  ],
  ["azure-two-meters.json", { where: { retailPrice: "0.25" } }, "0.25 1400", /^$/],
  ["aws-dedicated-host.json", { tenancy: "Host" }, "5", /no reservation.*Other products/],
  ["azure-cloud-services.json", {}, "0.1 520 1000", /^$/],
  ["azure-srs-win.json", {}, "0.1 520 1000", /^$/],
  ["azure-bare-array.json", {}, "0.1 520 1000", /^$/],
  ["aws-query-pricelist.json", { os: "Linux" }, "0.1 500", /^$/],
  ["aws-offer.csv", { instanceType: "x1.large" }, "0.1 500", /^$/],
])("imports %s with %j", async (name, options, costs, notes) => {
  expect(await imported(name, options)).toEqual([costs, expect.stringMatching(notes)]);
});

it("offers only choices that lead to a list", async () => {
  const { choices } = await imported("azure-two-meters.json").catch((error) => error);
  expect(
    await Promise.all(
      choices.map(async (where) => (await imported("azure-two-meters.json", { where }))[0]),
    ),
  ).toEqual(["0.5", "0.25 1400"]);
});

it("adds the fees of one term in a CSV offer file, wherever their rows are", async () => {
  const source = [
    "SKU,OfferTermCode,TermType,Unit,PricePerUnit,Currency,LeaseContractLength,PurchaseOption,Pre Installed S/W",
    "A,R,Reserved,Hrs,0.01,USD,1yr,Partial Upfront,NA",
    "B,O,OnDemand,Hrs,9,USD,,,SQL Web",
    "A,O,OnDemand,Hrs,0.1,USD,,,NA",
    "A,R,Reserved,Quantity,100,USD,1yr,Partial Upfront,NA",
  ].join("\n");
  const { options } = await importAws([{ source }], { where: { preInstalledSw: "NA" } });
  expect(options.map(({ cost, upfront }) => [cost, upfront])).toEqual([
    ["0.1", "0.1"],
    ["187.6", "100"],
  ]);
});

it.each([
  [() => importAws([{ source: JSON.stringify([azureRow(1)]) }]), /Use "import azure"/],
  [() => importAzure([{ source: fault("cloud/aws-offer.csv") }]), /Use "import aws"/],
  [() => importAzure([{ source: "name,cost,duration" }]), /needs no import/],
  [() => importAws([{ source: Uint8Array.of(0x1f, 0x8b, 8) }]), /gunzip/],
  [() => importAws([{ source: fault("cloud/aws-offer.csv") }], { currency: "EUR" }), /Use "USD"/],
  [() => readPriceList(fault("cloud/aws-offer.csv")), /import aws/],
  [() => readPriceList(fault("cloud/aws-query-pricelist.json")), /import aws/],
  [() => readPriceList(bytes(`{"offerCode":"${"x".repeat(17e6)}"}`)), /import aws/],
])("advises what can help (%#)", (read, message) => expect(read()).rejects.toThrow(message));
