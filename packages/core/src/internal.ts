// Shared by skirental's own packages, which are versioned together. This entry is not public API,
// and may change in any release.
export {
  addDecimals,
  atScale,
  formatDecimal,
  multiplyDecimals,
  parseDecimal,
  type Decimal,
} from "./decimal.ts";
export { checkNumber, invalid, overLimit } from "./errors.ts";
export { consistencyOf, expectedTotals, outcomeOf, spendingOf } from "./evaluate/evaluate.ts";
export { ScheduleSpending } from "./evaluate/schedule-spending.ts";
export type { Spending } from "./evaluate/spending.ts";
export { resolveForecast, type Belief } from "./forecast.ts";
export { Heap } from "./heap.ts";
export { spellPeriods, type End } from "./history.ts";
export { ceilDivide, firstIndex } from "./integers.ts";
export { LIMITS, ROUNDING_SLACK } from "./limits.ts";
export { modelOf, type PriceModel } from "./model.ts";
export { Recent } from "./recent.ts";
export { mergeSteps } from "./schedule.ts";
export type { Offer } from "./staircase/offer.ts";
export type { Staircase } from "./staircase/staircase.ts";
export { grouped, printable, quote } from "./text.ts";
export { parseSpan } from "./time/parse.ts";
export { unitNamed } from "./time/units.ts";
export { toSteps } from "./steps-until.ts";
export { Timeline, wholeCoins, type Run } from "./timeline.ts";
