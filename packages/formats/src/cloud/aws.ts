import type { OptionData, PriceList } from "@skirental/core";
import { invalid, overLimit, quote } from "@skirental/core/internal";
import { currenciesOf, optionOf, type AwsTerm } from "./aws-terms.ts";
import { entriesOf, fieldOf, streamJson, stringOf } from "./json-stream.ts";
import type { AwsOptions } from "./import.ts";
import {
  importedList,
  matcher,
  placeOf,
  severalMatch,
  type Attributes,
  type CloudFile,
} from "./selection.ts";

const PATHS = ["$.PriceList.*", "$.NextToken", "$.product", "$.products.*", "$.terms.*.*"];
const TELLING = [
  "instancetype",
  "location",
  "operatingsystem",
  "tenancy",
  "preinstalledsw",
  "capacitystatus",
  "marketoption",
  "licensemodel",
  "sku",
];
// Enough to show what tells the candidates apart. The rest are only counted.
const MOST_KEPT = 200;
const MOST_EARLY_TERMS = 20_000;

/** Gathers the matching products and their terms, and lets everything else stream by. */
class Catalogue {
  readonly products = new Map<string, Attributes>();
  readonly terms = new Map<string, Map<string, AwsTerm>>();
  seen = 0;
  unlisted = 0;
  readonly #matches: (attributes: Attributes) => boolean;
  readonly #place: string;
  #hasProducts = false;

  constructor(matches: (attributes: Attributes) => boolean, place: string) {
    [this.#matches, this.#place] = [matches, place];
  }

  beginFile(): void {
    this.#hasProducts = false;
  }

  addProduct(product: unknown, key = ""): void {
    this.seen++;
    this.#hasProducts = true;
    const sku = stringOf(fieldOf(product, "sku")) || key;
    const fields = [
      ...entriesOf(fieldOf(product, "attributes")),
      ["productFamily", fieldOf(product, "productFamily")],
      ["sku", sku],
    ] as const;
    const attributes = new Map(
      fields.map(([name, value]) => [name.toLowerCase(), stringOf(value)]),
    );
    if (!this.#matches(attributes)) return;
    if (this.products.size < MOST_KEPT) this.products.set(sku, attributes);
    else this.unlisted++;
  }

  /** `key` is a SKU in an offer file, which nests one level deeper, and `SKU.code` elsewhere. */
  addTerms(kind: string, key: string, value: unknown): void {
    const sku = stringOf(fieldOf(value, "sku")) || key.split(".")[0]!;
    // A single product may come after its terms, if its keys were sorted differently.
    if (this.#hasProducts && !this.products.has(sku)) return;
    const terms = this.terms.get(sku) ?? new Map<string, AwsTerm>();
    if (this.terms.set(sku, terms).size > MOST_EARLY_TERMS) {
      throw overLimit(
        this.#place,
        "more than the limit of 20,000 terms come before the products",
        "Use the file as AWS publishes it",
      );
    }
    for (const [code, body] of fieldOf(value, "priceDimensions")
      ? [[key, value] as const]
      : entriesOf(value)) {
      const earlier = terms.get(`${kind} ${code}`);
      if (earlier && JSON.stringify(earlier.body) !== JSON.stringify(body)) {
        throw invalid(
          this.#place,
          `the term ${quote(code)} appears twice, differently`,
          "Use files of one date",
        );
      }
      terms.set(`${kind} ${code}`, { kind, body });
    }
  }

  addListed(entry: unknown, index: unknown): void {
    let record = entry;
    try {
      if (typeof entry === "string") record = JSON.parse(entry);
    } catch {
      throw invalid(
        `${this.#place}, PriceList[${String(index)}]`,
        "it is not valid JSON",
        "Download the file again",
      );
    }
    this.addProduct(fieldOf(record, "product"));
    for (const [kind, terms] of entriesOf(fieldOf(record, "terms"))) {
      for (const [key, term] of entriesOf(terms)) this.addTerms(kind, key, term);
    }
  }
}

function listOf(terms: readonly AwsTerm[], place: string, options: AwsOptions): PriceList {
  const currencies = currenciesOf(terms);
  const currency = options.currency?.toUpperCase() ?? currencies[0] ?? "";
  if (currencies.length > 1 && !options.currency) {
    throw invalid(
      place,
      `the product is priced in ${currencies.map(quote).join(" and ")}`,
      "Name the currency",
      "currency",
      currencies,
    );
  }
  const found: OptionData[] = [];
  for (const option of terms.map((term) => optionOf(term, currency, place))) {
    if (typeof option === "string") options.onWarning?.(`${place}: left out ${option}.`);
    else found.push(option);
  }
  if (found.length === 0)
    throw invalid(place, "the product has no term with a price above zero", "Pick another product");
  if (!found.some(({ name }) => name === "On-Demand"))
    options.onWarning?.(`${place}: the product has no on-demand price.`);
  return importedList(place, currency, found);
}

export async function readAws(
  files: readonly CloudFile[],
  options: AwsOptions,
): Promise<PriceList> {
  const place = placeOf(files);
  const { description, matches } = matcher(
    [
      [["sku"], options.sku],
      [["instancetype"], options.instanceType],
      [["regioncode", "location"], options.region],
      [["operatingsystem"], options.os],
      [["tenancy"], options.tenancy],
    ],
    options,
  );
  const catalogue = new Catalogue(matches, place);
  let continued = 0;
  for (const { name, source } of files) {
    catalogue.beginFile();
    await streamJson(source, { ...options, name }, PATHS, ([section, first, second], value) => {
      if (section === "terms") catalogue.addTerms(String(first), String(second), value);
      else if (section === "PriceList") catalogue.addListed(value, first);
      else if (section === "NextToken") continued += value ? 1 : 0;
      else catalogue.addProduct(value, stringOf(first));
    });
  }
  const { products, seen, unlisted } = catalogue;
  if (seen === 0)
    throw invalid(
      place,
      "it holds no AWS product",
      "Give get-products output, one product, or an offer file",
    );
  if (continued >= files.length)
    options.onWarning?.(`${place}: NextToken is set, so other products may be missing.`);
  if (products.size === 0)
    throw invalid(
      place,
      `none of its ${seen} products has ${description}`,
      "Loosen the choice to see what there is",
    );
  if (products.size > 1)
    throw severalMatch(place, products.size + unlisted, [...products.values()], TELLING);
  return listOf(
    [...(catalogue.terms.get([...products.keys()][0]!)?.values() ?? [])],
    place,
    options,
  );
}
