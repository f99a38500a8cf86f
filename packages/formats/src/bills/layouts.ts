// Which rows of each vendor's bill a commitment could cover, and what they cost on demand.
// docs/usage.md states the same rules as SQL, and a test holds the two together.
import type { DateOrder } from "../cells/dates.ts";

/** One row's value in a column, by {@link columnKey}. A null or an absent column is empty. */
export type Field = (key: string) => string;

export interface BillLayout {
  readonly name: string;
  /** The columns without which it cannot be read, as the vendor spells them. The first tells the layout. */
  readonly needs: readonly string[];
  /** Those that are used where they are present. */
  readonly uses: readonly string[];
  readonly dateOrder?: DateOrder;
  /** What is counted, in words. */
  readonly counts: string;
  /** A row without an end lasts a day. */
  period(field: Field): readonly [start: string, end?: string];
  /** Why a row is left out, if it is. `filtered` has the columns by which the user chose it. */
  exclusion(field: Field, filtered: readonly string[]): string | undefined;
  /** The numbers whose product is the row's cost at on-demand prices. */
  factors(field: Field): readonly string[];
  currency(field: Field): string;
  provider(field: Field): string;
}

/** `lineItem/UsageType` and `line_item_usage_type` are one column. */
export function columnKey(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

const NOT_USAGE = "not usage (taxes, credits, fees or purchases)";
const NOT_COMPUTE = "not compute by the hour";
const SPOT = "Spot, which no commitment covers";
const UNUSED = "the unused part of a commitment";

const FOCUS: BillLayout = {
  name: "a FOCUS export",
  needs: [
    ...["ChargePeriodStart", "ChargePeriodEnd", "ChargeCategory"],
    ...["ServiceCategory", "PricingUnit", "ListCost"],
  ],
  uses: [
    ...["ChargeClass", "ChargeDescription", "PricingCategory", "CommitmentDiscountStatus"],
    ...["BillingCurrency", "ProviderName", "ServiceProviderName"],
  ],
  counts: "the ListCost of compute that is priced by time, whether or not a commitment covered it",
  period: (field) => [field("chargeperiodstart"), field("chargeperiodend")],
  exclusion(field) {
    if (!/^usage$/i.test(field("chargecategory"))) return NOT_USAGE;
    if (/^correction$/i.test(field("chargeclass"))) return "a correction of an earlier bill";
    if (/^unused$/i.test(field("commitmentdiscountstatus"))) return UNUSED;
    const description = field("chargedescription");
    // AWS files Fargate under another category, and its gateways and addresses under this one.
    const isCompute = /^compute$/i.test(field("servicecategory")) || /fargate/i.test(description);
    if (!isCompute || /nat gateway|ip address|load ?balancer|defender/i.test(description))
      return NOT_COMPUTE;
    if (!/hour|hrs|second/i.test(field("pricingunit"))) return NOT_COMPUTE;
    return /^dynamic$/i.test(field("pricingcategory")) ? SPOT : undefined;
  },
  factors: (field) => [field("listcost")],
  currency: (field) => field("billingcurrency"),
  provider: (field) => field("providername") || field("serviceprovidername"),
};

const AWS_REPORT: BillLayout = {
  name: "an AWS Cost and Usage Report",
  needs: [
    ...["lineItem/LineItemType", "lineItem/UsageStartDate", "lineItem/UsageEndDate"],
    ...["lineItem/UsageType", "pricing/publicOnDemandCost"],
  ],
  uses: ["lineItem/ProductCode", "lineItem/CurrencyCode"],
  counts:
    "the publicOnDemandCost of EC2 instances, Fargate and Lambda time, whether or not a commitment covered it",
  period: (field) => [field("lineitemusagestartdate"), field("lineitemusageenddate")],
  exclusion(field) {
    if (!/^(Usage|SavingsPlanCoveredUsage|DiscountedUsage)$/.test(field("lineitemlineitemtype")))
      return NOT_USAGE;
    const type = field("lineitemusagetype");
    if (type.includes("SpotUsage")) return SPOT;
    // Other services, EMR among them, bill their own fee under an instance's usage type.
    const isInstance =
      /BoxUsage|DedicatedUsage/.test(type) && /^(AmazonEC2|)$/.test(field("lineitemproductcode"));
    const isServerless = /Fargate-(ARM-|Windows-)?(vCPU|GB)-Hours|Lambda-(Provisioned-)?GB-Second/;
    return isInstance || isServerless.test(type) ? undefined : NOT_COMPUTE;
  },
  factors: (field) => [field("pricingpublicondemandcost")],
  currency: (field) => field("lineitemcurrencycode"),
  provider: () => "AWS",
};

const AZURE_EXPORT: BillLayout = {
  name: "an Azure cost export",
  needs: ["MeterCategory", "Date", "Quantity", "UnitPrice"],
  uses: [
    ...["ChargeType", "PricingModel", "MeterName", "PayGPrice"],
    ...["PricingCurrency", "BillingCurrency", "BillingCurrencyCode"],
  ],
  dateOrder: "month-first",
  counts:
    "Quantity times PayGPrice for Virtual Machines, or times UnitPrice where a reservation hides that",
  period: (field) => [field("date")],
  exclusion(field) {
    if (/^unused/i.test(field("chargetype"))) return UNUSED;
    if (!/^(usage|)$/i.test(field("chargetype"))) return NOT_USAGE;
    if (!/^virtual machines$/i.test(field("metercategory"))) return NOT_COMPUTE;
    return /spot|low priority/i.test(`${field("pricingmodel")} ${field("metername")}`)
      ? SPOT
      : undefined;
  },
  factors: (field) => [
    field("quantity"),
    Number(field("paygprice")) === 0 ? field("unitprice") : field("paygprice"),
  ],
  currency: (field) =>
    field("pricingcurrency") || field("billingcurrency") || field("billingcurrencycode"),
  provider: () => "Microsoft",
};

export const TABLE_LAYOUTS = [FOCUS, AWS_REPORT, AZURE_EXPORT];

/** Not a table: each entry of the response is made into a row. */
export const COVERAGE: BillLayout = {
  name: "Cost Explorer's Savings Plans coverage",
  needs: [],
  uses: [],
  counts: "its TotalCost",
  period: (field) => [field("start"), field("end")],
  exclusion: (field, filtered) =>
    filtered.includes("service") ||
    /^$|compute|container|kubernetes|fargate|lambda/i.test(field("service"))
      ? undefined
      : "for a service that needs another kind of Savings Plan",
  factors: (field) => [field("totalcost")],
  currency: () => "USD",
  provider: () => "AWS",
};
