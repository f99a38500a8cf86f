// Shared by skirental's own packages, which are versioned together. This entry is not public API,
// and may change in any release.
export {
  doublingWithJumpTradeOff,
  predictAndDoubleTradeOff,
  randomizedDoublingTradeOff,
  randomizedThresholdTradeOff,
  thresholdTradeOff,
  type TradeOff,
} from "./baselines.ts";
export { frontierBids } from "./frontier-bids.ts";
export { DEFAULT_CONSISTENCY, readCap, unreachableCap } from "./guarantee.ts";
