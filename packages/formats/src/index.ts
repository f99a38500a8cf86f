export { parseBought } from "./bought.ts";
export type { DateOrder } from "./cells/dates.ts";
export {
  detectVendor,
  importAws,
  importAzure,
  type AwsOptions,
  type AzureOptions,
} from "./cloud/import.ts";
export type { CloudFile, CloudOptions } from "./cloud/selection.ts";
export { readFleet, type FleetRow } from "./fleet.ts";
export { readHistory } from "./history/read.ts";
export type { HistoryOptions } from "./history/spells.ts";
export type { ListOptions } from "./list/from-table.ts";
export { readPriceList } from "./list/read.ts";
export type { ReadOptions, Source } from "./source.ts";
export { writeCsv, writePriceListCsv, type CsvValue } from "./write.ts";
