export { planUsage } from "./levels/plan.ts";
export type { UsageOrder, UsagePlan, UsagePlanRequest } from "./levels/report.ts";
export { backtestUsage, optimumForUsage } from "./levels/replay.ts";
export type { UsageBacktestRequest, UsageRecord } from "./levels/replay.ts";
export type {
  DatedPurchase,
  GuessedDays,
  HindsightReport,
  Outlook,
  ReplayedRule,
  ReplayReport,
} from "./reports.ts";
export { planVisits, type VisitsPlan, type VisitsPlanRequest } from "./visits/plan.ts";
export { backtestVisits, optimumForVisits, type VisitsRecord } from "./visits/replay.ts";
