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
export { breakEvens } from "./break-even.ts";
export { checkNumber, invalid, overLimit } from "./errors.ts";
export { spendingOf } from "./evaluate/evaluate.ts";
export { outcomeOf, worstLossBetween } from "./evaluate/outcome.ts";
export { ScheduleSpending } from "./evaluate/schedule-spending.ts";
export type { Spending } from "./evaluate/spending.ts";
export type { Belief, Distribution } from "./forecast/belief.ts";
export { endByChance } from "./forecast/expectation.ts";
export { asLongAgain, GuessBelief } from "./forecast/guess.ts";
export { HistoryBelief } from "./forecast/history.ts";
export { estimateFromGroups, groupSpells } from "./forecast/kaplan-meier.ts";
export type { End, SpellGroup } from "./forecast/kaplan-meier.ts";
export { ALL_TIME, type Stretch } from "./forecast/possible-ends.ts";
export { isGuess, resolveForecast } from "./forecast/resolve.ts";
export { circumstancesAfter, circumstancesOf, type Circumstances } from "./circumstances.ts";
export { Heap } from "./heap.ts";
export { ceilDivide, firstIndex } from "./integers.ts";
export { LIMITS, ROUNDING_SLACK } from "./limits.ts";
export { modelOf, type PriceModel } from "./model.ts";
export { Recent } from "./recent.ts";
export { copyOfSchedule, copyOfSteps, mergeSteps } from "./schedule.ts";
export type { Offer } from "./staircase/offer.ts";
export type { Staircase } from "./staircase/staircase.ts";
export { grouped, printable, quote } from "./text.ts";
export { describeTicks } from "./time/describe.ts";
export { isoOf } from "./time/iso.ts";
export { usesIn } from "./time/uses.ts";
export { withDigits } from "./time/number-words.ts";
export { parseSpan } from "./time/parse.ts";
export { DAY, SECOND, unitNamed } from "./time/units.ts";
export { toSteps } from "./steps-until.ts";
export { Timeline, wholeCoins, type Run } from "./timeline.ts";
export { checkEach, checkSettings, checkType } from "./check-types.ts";
export { checkedList } from "./create-price-list.ts";
