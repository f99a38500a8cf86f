import type { PriceList, Schedule, Visits } from "@skirental/core";
import { checkRequest, checkType, isoOf, Recent } from "@skirental/core/support";
import { DAY } from "../dates.ts";
import { checkOutlook, LoosenedNet, reducedList, roundedSpan, withForecast } from "../decide.ts";
import {
  currencyOf,
  moneyOf,
  type HindsightReport,
  type Outlook,
  type ReplayReport,
} from "../reports.ts";
import { cheapestPayments, datedPayments, faresOf, payEach, totalOf, type Fare } from "./fares.ts";
import { habitAt } from "./habit.ts";
import { dayOf, logOf, type VisitLog } from "./log.ts";
import { fareFrom, stretch } from "./policy.ts";
import { calculator, primalDual } from "./rules.ts";

/** A price list and the visits that were made. */
export interface VisitsRecord {
  readonly list: PriceList;
  readonly visits: Visits;
}

const REMEMBERED_DECISIONS = 5000;

function prepare({ list, visits }: VisitsRecord) {
  const log = logOf(visits);
  const { fares, notes } = faresOf(list, log.hasClock);
  return { log, fares, notes: [...(visits.notes ?? []), ...notes] };
}

/** Exactly what would have been cheapest. With `amortize`, a pass that outlasts the visits is paid pro rata. */
export function optimumForVisits(
  request: VisitsRecord & { readonly amortize?: boolean | undefined },
): HindsightReport {
  checkType("visits", checkRequest("request", request).visits, "an object");
  const { log, fares, notes } = prepare(request);
  const { amortize = false } = request;
  const payments = cheapestPayments(log, fares, amortize);
  return {
    cost: moneyOf(totalOf(log, payments, amortize)),
    purchases: datedPayments(log, payments),
    payAsYouGo: moneyOf(
      totalOf(
        log,
        payEach(log, () => fares[0]!),
        amortize,
      ),
    ),
    currency: currencyOf(request.list),
    notes,
  };
}

function ourRule(
  log: VisitLog,
  fares: readonly Fare[],
  request: VisitsRecord & Outlook,
  net: LoosenedNet,
) {
  const schedules = new Recent<Schedule>(REMEMBERED_DECISIONS);
  let [daysSoFar, countedUpTo] = [0, 0];
  return (at: number): Fare => {
    for (; countedUpTo < at; countedUpTo++) {
      if (dayOf(log.times[countedUpTo + 1]!) > dayOf(log.times[countedUpTo]!)) daysSoFar++;
    }
    const outlook = withForecast(
      request,
      roundedSpan(dayOf(log.times[at]!) - dayOf(log.times[0]!) + 1),
    );
    const stretched = stretch(fares, habitAt(log, at), true);
    const key = JSON.stringify([
      stretched.options,
      request.forecast === undefined && outlook.forecast,
    ]);
    const schedule = schedules.get(key, () =>
      net.scheduleFor(reducedList(stretched.options, request.list), outlook),
    );
    return fareFrom(schedule, stretched, fares, outlook, daysSoFar);
  };
}

/** Replays our policy and the usual rules on these visits. Each decides at every uncovered visit. */
export function backtestVisits(request: VisitsRecord & Outlook): ReplayReport {
  checkType("visits", checkRequest("request", request).visits, "an object");
  const { log, fares, notes } = prepare(request);
  checkOutlook(request.list, request);
  const net = new LoosenedNet();
  const rules = {
    cheapest: ourRule(log, fares, request, net),
    calculator: calculator(log, fares),
    "primal-dual": primalDual(log, fares),
    "pay-as-you-go": () => fares[0]!,
  };
  const policies = Object.entries(rules).map(([policy, decide]) => {
    const payments = payEach(log, decide);
    return {
      policy,
      total: moneyOf(totalOf(log, payments)),
      amortized: moneyOf(totalOf(log, payments, true)),
      purchases: datedPayments(log, payments),
    };
  });
  const least = (isAmortized: boolean) =>
    moneyOf(totalOf(log, cheapestPayments(log, fares, isAmortized), isAmortized));
  return {
    hindsight: least(false),
    hindsightAmortized: least(true),
    from: isoOf(DAY * dayOf(log.times[0]!)),
    to: isoOf(DAY * dayOf(log.times.at(-1)!)),
    policies,
    currency: currencyOf(request.list),
    notes: [...notes, ...net.notes],
  };
}
