import type { CloudOptions } from "./selection.ts";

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
  /** The day whose prices count. By default today. */
  readonly asOf?: string | undefined;
  /** Adds the product's Savings Plan rates, as terms for one machine. */
  readonly savingsPlans?: boolean | undefined;
  /** Accepts responses whose last page is missing. */
  readonly allowPartial?: boolean | undefined;
}
