import type { PriceList } from "@skirental/core";
import type { CloudFile, CloudOptions } from "./selection.ts";

/** Picks one AWS product. `region` is a code or a location's name. */
export interface AwsOptions extends CloudOptions {
  readonly instanceType?: string | undefined;
  readonly os?: string | undefined;
  readonly tenancy?: string | undefined;
  /** Needed only where a product is priced in several. */
  readonly currency?: string | undefined;
}

/** Picks one Azure product. `sku` is an `armSkuName` or a `skuName`. */
export interface AzureOptions extends CloudOptions {
  /** A `productName`. Windows products count only when they are named here. */
  readonly product?: string | undefined;
  /** Accepts responses whose last page is missing. */
  readonly allowPartial?: boolean | undefined;
}

/**
 * A price list from AWS `get-products` output, single products or offer files, streamed. Where
 * several products match, the error lists them.
 */
export async function importAws(
  files: readonly CloudFile[],
  options: AwsOptions = {},
): Promise<PriceList> {
  return (await import("./aws.ts")).readAws(files, options);
}

/** A price list from the pages of an Azure Retail Prices response, streamed. */
export async function importAzure(
  files: readonly CloudFile[],
  options: AzureOptions = {},
): Promise<PriceList> {
  return (await import("./azure.ts")).readAzure(files, options);
}
