import type { PriceList } from "@skirental/core";
import { invalid } from "@skirental/core/internal";
import { detectVendor } from "../cloud/detect.ts";
import { nameOf, wholeFile, type Source } from "../source.ts";
import { readTable } from "../table/open.ts";
import { listFromTable } from "./from-table.ts";
import type { ListOptions } from "./options.ts";

/**
 * Reads a price list from CSV and its relatives, JSON, YAML or .xlsx. It gives the result of the
 * clean file, or throws a `SkirentalError` that names the row and the cause.
 */
export async function readPriceList(source: Source, options: ListOptions = {}): Promise<PriceList> {
  const settings = typeof source === "string" ? { ...options, encoding: "utf-8" } : options;
  const bytes = await wholeFile(source, options);
  try {
    return await readTable(bytes, "options", settings, (table, account) =>
      listFromTable(table, options, account),
    );
  } catch (error) {
    const vendor = detectVendor(bytes);
    if (!vendor) throw error;
    throw invalid(
      nameOf(options),
      "it is a cloud vendor's own price file",
      `Turn it into a price list with "import ${vendor}"`,
    );
  }
}
