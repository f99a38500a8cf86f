// Plans from a record of use, for requests as a person types them: with dates in place of durations.
import type { PriceList } from "@skirental/core";
import { modelOf } from "@skirental/core/internal";
import { isoOf } from "@skirental/core/support";
import { parseTypedDate } from "@skirental/formats/internal";
import {
  planUsage,
  planVisits,
  type Outlook,
  type UsagePlan,
  type UsagePlanRequest,
  type VisitsPlan,
  type VisitsPlanRequest,
} from "@skirental/usage";
import { EndDates } from "../shared/end-dates.ts";

const DAY = 86_400_000;
const STALE_DAYS = 31;

function withDurations<Request extends Outlook & { readonly list: PriceList }>(
  request: Request,
  from: string | undefined,
): Request {
  const dates = new EndDates(modelOf(request.list), from, false);
  return {
    ...request,
    forecast: dates.toDurations(request.forecast, "forecast"),
    atLeast: dates.toDurations(request.atLeast, "atLeast"),
    atMost: dates.toDurations(request.atMost, "atMost"),
  };
}

const isoDate = (typed: string | undefined) =>
  typed === undefined ? undefined : isoOf(parseTypedDate(typed, "start"));

export function planTypedUsage(request: UsagePlanRequest): UsagePlan {
  const { usage } = request;
  const start = isoDate(request.start);
  const days = usage.amounts.length / (usage.step === "hour" ? 24 : 1);
  const end = parseTypedDate(usage.start, "usage") + days * DAY;
  const report = planUsage({ ...withDurations(request, start ?? isoOf(end).slice(0, 10)), start });
  if (parseTypedDate("today", "start") - end <= STALE_DAYS * DAY) return report;
  const stale = `The usage ends on ${isoOf(end - 1).slice(0, 10)}, over a month ago. Plan from fresh figures before you buy.`;
  return { ...report, notes: [stale, ...report.notes] };
}

export function planTypedVisits(request: VisitsPlanRequest): VisitsPlan {
  const start = isoDate(request.start ?? ("visits" in request.visits ? undefined : "today"));
  return planVisits({ ...withDurations(request, start), start });
}
