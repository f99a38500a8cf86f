import { drawSchedule } from "@skirental/algorithms";
import { seededRandom } from "@skirental/algorithms/internal";
import { readCap } from "@skirental/bounds/internal";
import {
  isLottery,
  SkirentalError,
  stepsUntil,
  type Lottery,
  type PriceList,
  type Schedule,
  type Step,
} from "@skirental/core";
import {
  invalid,
  modelOf,
  Recent,
  resolveForecast,
  spendingOf,
  Timeline,
} from "@skirental/core/internal";
import type { FleetRow } from "@skirental/formats";
import { choosePolicy, runPolicy, type PolicyChoice } from "../advise.ts";
import { bounded, type Figures } from "../figures.ts";
import { ifRightOf } from "../if-right.ts";
import { boughtSteps, defaultUntil, periodsOf } from "../plan/situation.ts";

/** The settings that all rows share. */
export interface BatchRequest extends PolicyChoice {
  /** Finds the price list that a row names. Recent answers are remembered. */
  readonly loadList: (name: string) => Promise<PriceList>;
  /** For lotteries; by default 1. A row's own seed depends only on this and its id. */
  readonly seed?: number | undefined;
}

/** One resource's plan. */
export interface BatchPlan extends Figures {
  readonly row: number;
  readonly id: string;
  /** What to pay for when cover runs out, its price, and the part due at once. Null after buying. */
  readonly next: string | null;
  readonly nextCost: string | null;
  readonly nextUpfront: string | null;
  readonly schedule: readonly Step[];
  readonly costIfRight: string | null;
  /** For a lottery: the seed with which `plan` repeats this draw. */
  readonly seed?: number;
}

/** A row that could not be planned. */
export interface BatchFailure {
  readonly row: number;
  readonly id: string;
  readonly error: string;
}

type Shared = Omit<BatchPlan, "row" | "id" | "seed">;
type Planned = Shared | ((seed: number) => Shared);

// Fleets repeat themselves, so plans are remembered; a lottery is far larger than a schedule.
const REMEMBERED = { lists: 150, schedule: 25_000, lottery: 200 };

/** FNV-1a. It is part of the promise that stored seeds keep working: never change it. */
function seedFor(seed: number, id: string): number {
  let hash = 0x811c9dc5;
  for (const char of `${seed} ${id}`) hash = Math.imul(hash ^ char.codePointAt(0)!, 0x01000193);
  return hash >>> 0;
}

/** Returns a function that plans one row. A row's result never depends on the rows before it. */
export function createBatchPlanner(
  request: BatchRequest,
): (row: FleetRow) => Promise<BatchPlan | BatchFailure> {
  const policy = choosePolicy(request);
  const { seed = 1 } = request;
  // Faults that every row would share are raised once, here.
  seededRandom(seed);
  readCap(request);
  policy.promise?.(request);
  const lists = new Recent<Promise<PriceList>>(REMEMBERED.lists);
  const plans = new Recent<Promise<Planned>>(REMEMBERED[policy.kind]);

  async function planAnew(row: FleetRow): Promise<Planned> {
    if (row.list === "") throw invalid("list", "it is missing", "Name the price list");
    const list = await lists.get(row.list, () => request.loadList(row.list));
    const [forecast, bought] = [row.forecast || undefined, boughtSteps(list, row.bought)];
    if (!forecast && !bought && policy.takes.includes("forecast"))
      throw invalid("forecast", "it is missing", 'Give one such as "45 days"');
    choosePolicy({ ...request, bought });
    const consistency = forecast ? request.consistency : undefined;
    const { plan } = await runPolicy(policy, list, { ...request, consistency, forecast, bought });
    const belief = forecast ? resolveForecast(list, forecast) : undefined;
    const spending = spendingOf(modelOf(list), plan);
    const ifRight = belief && ifRightOf(list, spending, belief);
    const figures = {
      consistency: ifRight?.ratio ?? null,
      robustness: bounded(spending.peak(1, Infinity).ratio),
      costIfRight: ifRight?.cost ?? null,
    };
    return describer(list, plan, figures, periodsOf(list, bought), belief);
  }

  return async (row) => {
    const { row: line, id } = row;
    try {
      if (row.error) return { row: line, id, error: `${row.error.problem}. ${row.error.mend}.` };
      const planned = await plans.get(JSON.stringify([row.list, row.forecast, row.bought]), () =>
        planAnew(row),
      );
      if (typeof planned !== "function") return { row: line, id, ...planned };
      const rowSeed = seedFor(seed, id);
      return { row: line, id, ...planned(rowSeed), seed: rowSeed };
    } catch (error) {
      if (error instanceof SkirentalError) return { row: line, id, error: error.message };
      throw error;
    }
  };
}

/** Apart from its caller, so that what is remembered does not hold on to the evaluator's tables. */
function describer(
  list: PriceList,
  plan: Schedule | Lottery,
  figures: Figures & Pick<BatchPlan, "costIfRight">,
  paid: number,
  belief: Parameters<typeof defaultUntil>[1],
): Planned {
  const describe = (schedule: Schedule): Shared => {
    const name =
      paid < Infinity
        ? new Timeline(modelOf(list), schedule).locate(paid + 1).run.offer.name
        : undefined;
    const next = list.options.find((option) => option.name === name);
    return {
      next: next?.name ?? null,
      nextCost: next?.cost ?? null,
      nextUpfront: next?.upfront ?? null,
      schedule: stepsUntil(list, schedule, defaultUntil(list, belief, paid)),
      ...figures,
    };
  };
  return isLottery(plan) ? (seed) => describe(drawSchedule(plan, seed)) : describe(plan);
}
