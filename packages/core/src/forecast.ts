import { invalid } from "./errors.ts";
import { estimateEnds, type End, type History } from "./history.ts";
import { modelOf } from "./model.ts";
import { requireBuying } from "./optimum.ts";
import type { Duration, PriceList } from "./price-list.ts";
import { quote } from "./text.ts";

/** A duration, a range such as `"10 months..20 months"`, or past durations. */
export type Forecast = Duration | History;

/** A forecast in periods. A point has `from` equal to `to`; for a history, both are its median. */
export interface Belief {
  readonly from: number;
  readonly to: number;
  /** For a history: the distribution of the end. */
  readonly ends?: readonly End[];
}

const RANGE = /\s*(?:\.{2,3}|…|–)\s*|\s+to\s+/;

export function resolveForecast(list: PriceList, forecast: Forecast): Belief {
  const model = modelOf(list);
  if (typeof forecast === "object") {
    const ends = estimateEnds(model, forecast);
    let below = 0;
    const median = ends.find(
      ({ periods, probability }) => (below += probability) >= 0.5 && periods > 0,
    );
    return { from: median!.periods, to: median!.periods, ends };
  }
  const sides: Duration[] = typeof forecast === "string" ? forecast.split(RANGE) : [forecast];
  if (sides.length > 2) {
    throw invalid("forecast", `${quote(forecast)} has more than two ends`, 'Write "10..20 days"');
  }
  const [low, high = low] = sides;
  // In "10..20 months" the first number borrows the unit of the second.
  const isBare = sides.length === 2 && /^\s*[\d.,]+$/.test(String(low));
  const unit = isBare ? (/^[\d.,]+(\s*[a-z]+)\s*$/i.exec(String(high))?.[1] ?? "") : "";
  const from = model.toPeriods(isBare ? `${low}${unit}` : low!, "forecast");
  const to = model.toPeriods(high!, "forecast");
  if (from > to) {
    throw invalid(
      "forecast",
      `${quote(forecast)} runs backwards`,
      "Put the shorter duration first",
    );
  }
  if (to === Infinity) requireBuying(model, "forecast");
  return { from, to };
}
