import type { PlanReport } from "@skirental/planner";
import { shownWorst, times, wordPlan } from "@skirental/planner/internal";

export function Answer({ report }: { report: PlanReport }) {
  const { action, ifRight, worst, cliff, remarks } = wordPlan(report);
  return (
    <section class="card answer" aria-label="The answer">
      <p class="headline" aria-live="polite">
        {action}
      </p>
      <div class="figures">
        <div>
          <strong data-figure="consistency">{times(report.consistency)}</strong>
          <p>{ifRight}</p>
        </div>
        <div>
          <strong data-figure="robustness">{times(shownWorst(report).ratio)}</strong>
          <p>{worst}</p>
        </div>
      </div>
      {cliff && <p class="message problem">{cliff}</p>}
      {remarks.length > 0 && (
        <ul class="remarks">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </section>
  );
}
