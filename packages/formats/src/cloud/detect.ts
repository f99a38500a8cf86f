import { roughText } from "../table/open.ts";

/** Whose price file starts with these bytes, if it is either vendor's. */
export function detectVendor(head: Uint8Array): "aws" | "azure" | undefined {
  const text = roughText(head);
  if (!/^\s*\{/.test(text)) return undefined;
  if (
    /"(PriceList"\s*:\s*\[\s*"|offerCode"|productFamily"|serviceCode"|priceDimensions")/.test(text)
  )
    return "aws";
  return /"(BillingCurrency|retailPrice|armSkuName)"/.test(text) ? "azure" : undefined;
}
