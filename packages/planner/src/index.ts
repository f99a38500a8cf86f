export type { PolicyChoice, Skipped } from "./advise.ts";
export { backtest } from "./backtest/backtest.ts";
export type {
  BacktestReport,
  BacktestRequest,
  BacktestRow,
  Estimate,
} from "./backtest/backtest.ts";
export {
  createBatchPlanner,
  type BatchFailure,
  type BatchPlan,
  type BatchRequest,
} from "./batch/batch.ts";
export {
  compare,
  type ComparedPolicy,
  type CompareReport,
  type CompareRequest,
} from "./compare/compare.ts";
export { compareUnderNoise, type NoiseReport, type NoiseRequest } from "./compare/noise.ts";
export type { Figures } from "./figures.ts";
export { plan } from "./plan/plan.ts";
export type { Ending, PlanReport, PlanRequest, Sample, TimelineStep } from "./plan/report.ts";
export { tradeOffPoints, type TradeOffPoint } from "./plan/trade-off.ts";
export { lowerBound, type LowerBoundReport } from "./lower-bound.ts";
export { policyBounds, type BoundsReport } from "./policy-bounds.ts";
