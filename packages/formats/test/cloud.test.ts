import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasOutsideData, outsideData } from "../../../test/support/lists.ts";
import { importAws, importAzure } from "../src/index.ts";
import { detectVendor } from "../src/internal.ts";
import { awsOffer, awsProduct, azureRow, azureRows, bytes } from "../../../test/support/samples.js";

const files = (...documents) => documents.map((document) => ({ source: JSON.stringify(document) }));
const costs = (list) => list.options.map(({ cost }) => cost);

describe("AWS", () => {
  const [linux, windows] = [awsProduct("L1"), awsProduct("W1", { operatingSystem: "Windows" })];

  it.each([
    ["one product", linux],
    ["one product with its terms first", { terms: linux.terms, product: linux.product }],
    [
      "get-products output",
      { PriceList: [windows, linux].map((record) => JSON.stringify(record)) },
    ],
    ["an offer file", awsOffer([windows, linux])],
  ])("prices whole commitments from %s", async (_, document) => {
    expect((await importAws(files(document), { os: "linux" })).toJSON()).toEqual({
      currency: "USD",
      options: [
        { name: "On-Demand", cost: "0.1", duration: "1 hour" },
        { name: "1yr standard No Upfront", cost: "613.2", duration: "1 year", upfront: "0" },
        {
          name: "3yr standard Partial Upfront",
          cost: "1025.6",
          duration: "3 years",
          upfront: "500",
        },
      ],
    });
    expect(detectVendor(bytes(JSON.stringify(document)))).toBe("aws");
  });

  it("lists several matches by what tells them apart, and picks none", async () => {
    await expect(
      importAws(files(awsOffer([linux, windows])), { instanceType: "x1.small" }),
    ).rejects.toThrow(/2 products match[^]*"Linux"[^]*"Windows"/);
  });

  it("takes yuan, and a product with no on-demand term", async () => {
    const { product, terms } = awsProduct("C1", {}, "CNY");
    const warnings = [];
    const list = await importAws(files({ product, terms: { Reserved: terms.Reserved } }), {
      onWarning: (warning) => warnings.push(warning),
    });
    expect([list.currency, costs(list), warnings]).toEqual([
      "CNY",
      ["613.2", "1025.6"],
      ["input: the product has no on-demand price."],
    ]);
  });

  it("refuses a download that was cut short", async () => {
    const text = JSON.stringify(awsOffer([linux]));
    await expect(
      importAws([{ source: text.slice(0, text.indexOf(',"Reserved"')) }]),
    ).rejects.toThrow(/ends too soon/);
  });
});

describe("Azure", () => {
  const pages = [
    { Items: azureRows.slice(0, 6), NextPageLink: "next?$skip=6" },
    { Items: azureRows.slice(6), NextPageLink: null },
  ];

  it("keeps the Linux rate and whole-term reservations, across pages", async () => {
    expect((await importAzure(files(...pages), { sku: "standard_x1" })).toJSON()).toEqual({
      currency: "EUR",
      options: [
        { name: "Pay as you go", cost: "0.00000025", duration: "1 hour" },
        { name: "5 Years reservation", cost: "900", duration: "5 years" },
      ],
    });
  });

  it("refuses missing pages, unless told to go on", async () => {
    await expect(importAzure(files(pages[0]))).rejects.toThrow(/last one is missing/);
    expect(costs(await importAzure(files(pages[0]), { allowPartial: true }))).toEqual([
      "0.00000025",
    ]);
  });

  it.each([
    ["regions", azureRow(1, { armRegionName: "south" }), /"north"[^]*"south"/],
    ["prices", azureRow(7), /"2.5e-7"[^]*"7"/],
  ])("does not choose between two %s", (_, rival, message) =>
    expect(importAzure(files({ Items: [...azureRows, rival] }))).rejects.toThrow(message),
  );

  it("never pairs a Windows rate with a compute-only reservation", async () => {
    expect(
      costs(await importAzure(files(...pages), { product: "Virtual Machines X Series Windows" })),
    ).toEqual(["0.3"]);
  });
});

describe.skipIf(!hasOutsideData)("the vendors' real records (needs outside data)", () => {
  const real = (name) => [{ name, source: readFileSync(outsideData(`cloud/${name}.json`)) }];

  it.each(["aws-product-m5-large", "derived-aws-get-products", "derived-aws-offer-file"])(
    "%s",
    async (name) => {
      expect(costs(await importAws(real(name)))).toEqual(
        expect.arrayContaining(["0.096", "494", "525.6", "949"]),
      );
    },
  );

  it.each(["azure-items-francecentral", "derived-azure-response"])("%s", async (name) => {
    expect(costs(await importAzure(real(name), { sku: "Standard_D2s_v3" }))).toEqual([
      "0.112",
      "644",
      "1309",
    ]);
    expect(costs(await importAzure(real(name), { sku: "Standard_B1s" }))).toEqual([
      "0.0118",
      "61",
      "117",
    ]);
  });
});
