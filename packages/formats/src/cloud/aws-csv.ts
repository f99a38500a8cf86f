// AWS's CSV offer file has a row for each fee of each term, with the product's attributes repeated.
import { invalid } from "@skirental/core/support";
import { nameOf, type ReadOptions, type Source } from "../source.ts";
import { delimitedTable } from "../table/delimited.ts";
import { refuseFault, textOf } from "../table/table.ts";
import type { Catalogue } from "./aws-catalogue.ts";

const OF_THE_TERM = new Set(
  "offertermcode ratecode termtype pricedescription effectivedate startingrange endingrange unit priceperunit currency relatedto leasecontractlength purchaseoption offeringclass".split(
    " ",
  ),
);
const NEEDED = ["offertermcode", "termtype", "unit", "priceperunit", "currency"];

/** "Pre Installed S/W" is preinstalledsw, as in the JSON files. */
const keyOf = (heading: string) => heading.toLowerCase().replace(/[^a-z\d]/g, "");

export async function readAwsCsv(
  source: Source,
  options: ReadOptions,
  catalogue: Catalogue,
): Promise<void> {
  const table = await delimitedTable(source, options);
  const terms = new Map<
    string,
    {
      kind: string;
      body: { sku: string; termAttributes: object; priceDimensions: Record<string, object> };
    }
  >();
  const seen = new Set<string>();
  let keys: string[] | undefined;
  for await (const batch of table.batches) {
    for (const row of batch) {
      refuseFault(table, row);
      if (!keys) {
        if (row.cells[0] === "SKU") keys = row.cells.map(textOf).map(keyOf);
        const lacking = keys && NEEDED.find((key) => !keys!.includes(key));
        if (lacking)
          throw invalid(
            table.placeOf(row.line),
            `it has no column ${lacking}`,
            "Use the file as AWS publishes it",
          );
        continue;
      }
      const sku = textOf(row.cells[0]);
      const entries = () => keys!.map((key, at) => [key, textOf(row.cells[at])] as const);
      if (!seen.has(sku)) {
        seen.add(structuredClone(sku));
        catalogue.addProduct({
          sku,
          attributes: Object.fromEntries(
            entries().filter(([key, value]) => value !== "" && !OF_THE_TERM.has(key)),
          ),
        });
      }
      catalogue.hasReserved ||= row.cells[keys.indexOf("termtype")] === "Reserved";
      if (!catalogue.products.has(sku)) continue;
      const field = Object.fromEntries(entries());
      const termAttributes = {
        LeaseContractLength: field.leasecontractlength,
        PurchaseOption: field.purchaseoption,
        OfferingClass: field.offeringclass,
      };
      const code = `${sku}.${field.offertermcode}`;
      const term = terms.get(code) ?? {
        kind: field.termtype!,
        body: { sku, termAttributes, priceDimensions: {} as Record<string, object> },
      };
      term.body.priceDimensions[field.ratecode || row.line] = {
        unit: field.unit,
        pricePerUnit: { [field.currency!]: field.priceperunit },
      };
      terms.set(code, term);
    }
  }
  if (!keys)
    throw invalid(
      nameOf(options),
      'it has no header that starts with "SKU"',
      "Use the file as AWS publishes it",
    );
  for (const [code, { kind, body }] of terms) catalogue.addTerms(kind, code, body);
}
