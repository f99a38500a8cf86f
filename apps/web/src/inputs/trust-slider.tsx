import type { PlanReport } from "@skirental/planner";
import { shownWorst, times } from "@skirental/planner/internal";
import type { Change } from "../state/state.ts";

interface Props {
  readonly trust: number | null;
  readonly report: PlanReport | undefined;
  readonly change: Change;
}

export function TrustSlider({ trust, report, change }: Props) {
  const ends = report?.tradeOff;
  const figures =
    report && `${times(report.consistency)} if right, ${times(shownWorst(report).ratio)} at worst`;
  return (
    <section class="card" aria-labelledby="trust-title">
      <h2 id="trust-title">How far do you trust that?</h2>
      <input
        type="range"
        min={0}
        max={100}
        value={Math.round(100 * (trust ?? ends?.trust ?? 0))}
        aria-labelledby="trust-title"
        aria-valuetext={figures}
        onInput={(event) => change({ trust: event.currentTarget.valueAsNumber / 100 })}
      />
      <div class="ends">
        <span>Safest</span>
        <span>Trust my forecast</span>
      </div>
      <p class="hint">
        {ends && ends.safest.consistency === ends.trusting.consistency
          ? "Here the safest plan is also the best one if you are right."
          : figures}
      </p>
    </section>
  );
}
