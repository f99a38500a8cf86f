import type { OptionData, PriceList } from "@skirental/core";
import { invalid, overLimit, parseDecimal, quote } from "@skirental/core/internal";
import type { AzureOptions } from "./import.ts";
import { entriesOf, fieldOf, streamJson, stringOf } from "./json-stream.ts";
import {
  importedList,
  matcher,
  placeOf,
  severalMatch,
  type Attributes,
  type CloudFile,
} from "./selection.ts";

const PATHS = ["$.Items.*", "$.items.*", "$.NextPageLink", "$.nextPageLink"];
const PRODUCT = ["armskuname", "armregionname", "productname", "skuname", "currencycode"];
const MOST_ROWS = 50_000;

const get = (row: Attributes, key: string) => row.get(key) ?? "";

/** Rows that share a SKU but are not its ordinary price. A reservation covers compute only. */
function isOrdinary(row: Attributes, { product }: AzureOptions): boolean {
  return (
    ["Consumption", "Reservation"].includes(get(row, "type")) &&
    !/\b(spot|low priority)\b/i.test(`${get(row, "skuname")} ${get(row, "metername")}`) &&
    (product !== undefined || !/\bwindows\b/i.test(get(row, "productname"))) &&
    parseDecimal(get(row, "retailprice"))?.digits !== 0n
  );
}

function optionOf(row: Attributes, place: string): OptionData {
  const cost = get(row, "retailprice");
  if (Number(get(row, "tierminimumunits")) > 0) {
    throw invalid(
      place,
      "the product has tiered prices",
      "They are outside the model; write the list by hand",
    );
  }
  // A reservation's unit says "1 Hour", but its price is for the whole term.
  const term = get(row, "reservationterm");
  if (get(row, "type") === "Reservation")
    return { name: `${term} reservation`, cost, duration: term.toLowerCase() };
  const unit = /^1[ /](hour|day|month|year)$/i.exec(get(row, "unitofmeasure"))?.[1];
  if (unit) return { name: "Pay as you go", cost, duration: `1 ${unit.toLowerCase()}` };
  throw invalid(
    place,
    `the product is billed by ${quote(get(row, "unitofmeasure"))}`,
    "Pick one that is rented by time",
  );
}

/** The first row for each distinct value of `keyOf`. */
function distinct(rows: readonly Attributes[], keyOf: (row: Attributes) => unknown): Attributes[] {
  const seen = new Set<string>();
  return rows.filter((row) => seen.size < seen.add(JSON.stringify(keyOf(row))).size);
}

function checkPages(
  links: readonly string[],
  items: number,
  place: string,
  options: AzureOptions,
): void {
  const skips = links.map((link) => Number(/skip=(\d+)/.exec(link)?.[1] ?? 0));
  if (links.length > 0 && !links.includes("")) {
    const problem = "NextPageLink is set on every page, so the last one is missing";
    if (!options.allowPartial)
      throw invalid(place, problem, "Give all the pages, or allow a partial list", "allowPartial", [
        true,
      ]);
    options.onWarning?.(`${place}: ${problem}.`);
  } else if (skips.some((skip) => skip > items)) {
    options.onWarning?.(
      `${place}: a NextPageLink skips more rows than were given, so a page may be missing.`,
    );
  }
}

export async function readAzure(
  files: readonly CloudFile[],
  options: AzureOptions,
): Promise<PriceList> {
  const place = placeOf(files);
  const { description, matches } = matcher(
    [
      [["armskuname", "skuname"], options.sku],
      [["armregionname", "location"], options.region],
      [["productname"], options.product],
    ],
    options,
  );
  const rows: Attributes[] = [];
  const links: string[] = [];
  let [items, matching, hasSavingsPlan] = [0, 0, false];
  for (const { name, source } of files) {
    await streamJson(source, { ...options, name }, PATHS, (path, value) => {
      if (path.length === 1) return void links.push(stringOf(value));
      items++;
      const row = new Map(
        entriesOf(value).map(([key, field]) => [key.toLowerCase(), stringOf(field)]),
      );
      if (!matches(row)) return;
      matching++;
      if (!isOrdinary(row, options)) return;
      hasSavingsPlan ||= Boolean(fieldOf(value, "savingsPlan"));
      if (rows.push(row) > MOST_ROWS)
        throw overLimit(
          place,
          "more than the limit of 50,000 rows match",
          "Name the SKU and the region",
        );
    });
  }
  if (items === 0)
    throw invalid(place, "it holds no Azure prices", "Give responses of the Retail Prices API");
  checkPages(links, items, place, options);
  if (matching === 0)
    throw invalid(
      place,
      `none of its ${items} rows has ${description}`,
      "Leave out the SKU to see what there is",
    );
  if (rows.length === 0) {
    throw invalid(
      place,
      `the rows with ${description} are all Windows, Spot, Low Priority, DevTest or free`,
      "Add the Linux rows, or name the Windows product",
      "product",
    );
  }

  const products = distinct(rows, (row) => PRODUCT.map((key) => row.get(key)));
  if (products.length > 1) {
    throw severalMatch(
      place,
      products.length,
      products.map((row) => new Map(PRODUCT.map((key) => [key, get(row, key)]))),
      PRODUCT,
    );
  }
  const priced = distinct(rows, (row) => [
    optionOf(row, place).name,
    Number(get(row, "retailprice")),
  ]);
  const found = priced.map((row) => optionOf(row, place));
  const twice = found.find(({ name }, at) => found.findIndex((other) => other.name === name) < at);
  if (twice) {
    const rivals = priced.filter((_, at) => found[at]!.name === twice.name);
    throw severalMatch(`${place}, ${quote(twice.name)}`, rivals.length, rivals, [
      "retailprice",
      "metername",
      "effectivestartdate",
    ]);
  }
  if (hasSavingsPlan)
    options.onWarning?.(
      `${place}: left out savings plans, which commit to spending and not to one machine.`,
    );
  if (!found.some(({ name }) => name === "Pay as you go"))
    options.onWarning?.(`${place}: there is no pay-as-you-go price.`);
  return importedList(place, get(rows[0]!, "currencycode") || undefined, found);
}
