// Shared by skirental's own apps, which are versioned together. This entry is not public API,
// and may change in any release.
export { allBounds } from "./policy-bounds.ts";
export { axisUnit, exactMoney, money, percent, times } from "./wording/numbers.ts";
export { describeSkipped } from "./wording/skipped.ts";
export {
  compactSchedule,
  describeForecast,
  describePrice,
  describeStep,
  describeWhen,
  shownWorst,
  wordPlan,
} from "./wording/plan.ts";
