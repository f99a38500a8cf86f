import { checkType } from "./check-types.ts";
import { checkedList, createPriceList } from "./create-price-list.ts";
import { checkNumber, invalid } from "./errors.ts";
import { ScheduleSpending } from "./evaluate/schedule-spending.ts";
import { modelOf } from "./model.ts";
import type { PriceList, PriceListData } from "./price-list.ts";
import { copyOfSchedule, type Schedule } from "./schedule.ts";
import { quote } from "./text.ts";

/** One thing to pay for now. */
export interface Purchase {
  readonly option: string;
  readonly cost: string;
  /** Periods covered since the start, with this purchase. `Infinity` once it is bought for good. */
  readonly covered: number;
}

/** All that a stepper needs to resume, as plain JSON. */
export interface StepperState {
  readonly version: 1;
  readonly list: PriceListData;
  readonly schedule: Schedule;
  readonly covered: number | "forever";
}

/** Follows a schedule online, one purchase at a time. */
export interface Stepper {
  /** Periods covered so far. */
  readonly covered: number;
  /** Money spent so far. */
  readonly spent: string;
  /** Cover has run out and the need goes on: what to buy now. Null if cover never runs out. */
  next(): Purchase | null;
  toJSON(): StepperState;
}

function stepperAt(list: PriceList, given: Schedule, start: number): Stepper {
  const model = modelOf(list);
  const spending = new ScheduleSpending(model, given);
  const schedule = copyOfSchedule(given);
  let covered = start;
  return {
    get covered() {
      return covered;
    },
    get spent() {
      return covered === 0 ? "0" : spending.moneyAt(covered);
    },
    next() {
      if (covered === Infinity) return null;
      const { offer } = spending.timeline.locate(covered + 1).run;
      covered += offer.periods;
      return { option: offer.name, cost: model.money(offer.coins), covered };
    },
    toJSON: () => ({
      version: 1,
      list: list.toJSON(),
      schedule: copyOfSchedule(schedule),
      covered: covered === Infinity ? "forever" : covered,
    }),
  };
}

/** Starts following `schedule`. Draw from a lottery first, and follow the draw. */
export function createStepper(list: PriceList, schedule: Schedule): Stepper;
/** Follows the report of a plan, from the end of what was bought already. */
export function createStepper(
  list: PriceList | PriceListData,
  report: { readonly follow: Pick<StepperState, "schedule" | "covered"> },
): Stepper;
export function createStepper(
  list: PriceList | PriceListData,
  plan: Schedule | { readonly follow: Pick<StepperState, "schedule" | "covered"> },
): Stepper {
  const model = checkedList(list);
  checkType("schedule", plan, "an object");
  return "follow" in plan ? resumed(model, plan.follow) : stepperAt(model, plan, 0);
}

/** Carries on from a saved stepper. */
export function resumeStepper(state: StepperState): Stepper {
  if (state?.version !== 1) {
    const problem = `its format version is ${quote(state?.version)}`;
    throw invalid("stepper state", problem, "Pass what toJSON gave, or upgrade skirental");
  }
  return resumed(createPriceList(state.list), state);
}

function resumed(list: PriceList, state: Pick<StepperState, "schedule" | "covered">): Stepper {
  checkType("follow", state, "an object");
  const spending = new ScheduleSpending(modelOf(list), state.schedule);
  const endsPurchase = (periods: number) =>
    Number.isSafeInteger(periods) &&
    periods >= 0 &&
    spending.at(periods + 1) > spending.at(periods);
  const isBought = state.covered === "forever" && spending.at(Infinity) < Infinity;
  const rule = "the value that toJSON gave: a time at which the schedule's cover runs out";
  const covered = isBought ? Infinity : checkNumber("covered", state.covered, rule, endsPurchase);
  return stepperAt(list, state.schedule, covered);
}
