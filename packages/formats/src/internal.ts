// Shared by skirental's own packages, which are versioned together. This entry is not public API,
// and may change in any release.
export { orderShownBy, parseDate } from "./cells/dates.ts";
export { detectVendor } from "./cloud/detect.ts";
export { writeCsv } from "./write.ts";
