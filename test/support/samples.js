// Small files in the vendors' shapes, with made-up prices.
export const bytes = (text) => new TextEncoder().encode(text);

export async function* inPieces(content, size) {
  for (let at = 0; at < content.length; at += size) yield content.subarray(at, at + size);
}

const dimension = (unit, price, currency) => ({ unit, pricePerUnit: { [currency]: price } });

export function awsProduct(sku, attributes = {}, currency = "USD") {
  const term = (code, termAttributes, ...fees) => [
    `${sku}.${code}`,
    {
      sku,
      termAttributes,
      priceDimensions: Object.fromEntries(
        fees.map(([unit, price], at) => [at, dimension(unit, price, currency)]),
      ),
    },
  ];
  const reserved = (code, length, option, ...fees) =>
    term(
      code,
      { LeaseContractLength: length, OfferingClass: "standard", PurchaseOption: option },
      ...fees,
    );
  return {
    product: {
      sku,
      productFamily: "Compute Instance",
      attributes: { instanceType: "x1.small", operatingSystem: "Linux", ...attributes },
    },
    terms: {
      OnDemand: Object.fromEntries([term("A", {}, ["Hrs", "0.1000000000"])]),
      Reserved: Object.fromEntries([
        reserved("B", "1yr", "No Upfront", ["Hrs", "0.0700000000"]),
        reserved("C", "3yr", "Partial Upfront", ["Hrs", "0.0200000000"], ["Quantity", "500"]),
      ]),
    },
  };
}

export function awsOffer(records) {
  const bySku = (valueOf) =>
    Object.fromEntries(records.map((record) => [record.product.sku, valueOf(record)]));
  return {
    offerCode: "AmazonEC2",
    products: bySku(({ product }) => product),
    terms: {
      OnDemand: bySku(({ terms }) => terms.OnDemand),
      Reserved: bySku(({ terms }) => terms.Reserved),
    },
  };
}

export const azureRow = (retailPrice, fields = {}) => ({
  currencyCode: "EUR",
  retailPrice,
  armRegionName: "north",
  armSkuName: "Standard_X1",
  skuName: "X1",
  meterName: "X1",
  productName: "Virtual Machines X Series",
  type: "Consumption",
  unitOfMeasure: "1 Hour",
  ...fields,
});

export const azureRows = [
  azureRow(0.01, { skuName: "X1 Spot" }),
  azureRow(0.02, { meterName: "X1 Low Priority" }),
  azureRow(0.3, { productName: "Virtual Machines X Series Windows" }),
  azureRow(0.05, { type: "DevTestConsumption" }),
  azureRow(0, { meterName: "X1 - Free" }),
  azureRow(2.5e-7),
  azureRow(900, { type: "Reservation", reservationTerm: "5 Years" }),
];
