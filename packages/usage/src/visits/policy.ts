// Visits as an unbroken need. After a pass runs out nothing is paid until the next visit, so each
// term is stretched by the gap: at 3 days a week, a single day lasts 2⅓ days. The cheapest plan is run
// on that list, for as long as the habit may last, and what it buys first is bought.
import type { Schedule } from "@skirental/core";
import { DAY } from "../dates.ts";
import { firstCommitment, type Reduced } from "../decide.ts";
import type { Outlook } from "../reports.ts";
import type { Fare } from "./fares.ts";
import type { Habit } from "./habit.ts";

/** Stretched terms are whole multiples of this share of the gap between two days with visits. */
const GRAIN = 8;
/** Paces and prices within this factor of each other share their decisions in a replay. */
const ALIKE = 1.01;

export interface Stretched {
  /** The cheapest way to pay for one day's visits, if any fare lasts a day or less. */
  readonly single: Fare | undefined;
  readonly options: readonly Reduced[];
}

const roundly = (value: number) => ALIKE ** Math.round(Math.log(value) / Math.log(ALIKE));

export function stretch(fares: readonly Fare[], habit: Habit, isRounded = false): Stretched {
  const round = isRounded ? roundly : (value: number) => value;
  const grain = Math.round(DAY / 1000 / round(habit.pace) / GRAIN);
  const [single] = fares
    .filter(({ lasts }) => lasts <= DAY)
    .map((fare) => ({ fare, cost: habit.dayCost(fare) }))
    .sort((a, b) => a.cost - b.cost || b.fare.lasts - a.fare.lasts);
  const passes = fares
    .filter(({ lasts }) => lasts > DAY)
    .map(({ name, price, lasts }) => ({
      name,
      price,
      seconds:
        lasts === Infinity ? lasts : grain * Math.round(GRAIN * habit.daysCovered(lasts / DAY)),
    }));
  const oneDay = single
    ? [
        {
          name: single.fare.name,
          price: Number(single.cost.toPrecision(isRounded ? 3 : 6)),
          seconds: grain * GRAIN,
        },
      ]
    : [];
  return { single: single?.fare, options: [...oneDay, ...passes] };
}

/** Under a safety net a plan pays singly for some days first. Those that are over count. */
export function fareFrom(
  schedule: Schedule,
  { single }: Stretched,
  fares: readonly Fare[],
  outlook: Outlook,
  daysSoFar: number,
): Fare {
  const first = firstCommitment(schedule, single?.name ?? "");
  const isDue = first && first.after <= (outlook.robustness === undefined ? 0 : daysSoFar);
  return isDue ? fares.find(({ name }) => name === first.option)! : single!;
}
