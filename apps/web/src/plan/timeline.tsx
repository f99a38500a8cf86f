import type { PlanReport } from "@skirental/planner";
import { describePrice, describeStep, describeWhen, money } from "@skirental/planner/internal";
import { useEffect, useState } from "preact/hooks";
import { saveCsv, saveReminders } from "../downloads/plan-files.ts";
import { encodeLink } from "../state/link.ts";
import type { State } from "../state/state.ts";

const MOST_STEPS = 14;

function CopyLink({ state }: { state: State }) {
  const [label, setLabel] = useState<string>();
  useEffect(() => setLabel(undefined), [state]);
  async function copy() {
    history.replaceState(null, "", await encodeLink(state));
    try {
      await navigator.clipboard.writeText(location.href);
      setLabel("Link copied");
    } catch {
      setLabel("Copy it from the address bar");
    }
  }
  return (
    <button type="button" onClick={copy} aria-live="polite">
      {label ?? "Copy link"}
    </button>
  );
}

export function Timeline({ report, state }: { report: PlanReport; state: State }) {
  const { timeline, currency, continues } = report;
  const hasDates = timeline.some(({ fromDate, isPaid }) => fromDate && !isPaid);
  return (
    <section class="card" aria-labelledby="timeline-title">
      <h2 id="timeline-title">What to pay for, and when</h2>
      <ol class="timeline">
        {timeline.slice(0, MOST_STEPS).map((step, at) => (
          <li key={at} class={step.isPaid ? "paid" : undefined}>
            <span class="when">{step.isPaid ? "paid" : describeWhen(step, report.month)}</span>
            <strong>{describeStep(step)}</strong>
            <span class="price">
              {describePrice(step, currency)}
              {step.total !== null && ` · total ${money(step.total, currency)}`}
            </span>
          </li>
        ))}
      </ol>
      <p class="hint">
        Pay for each only when your cover runs out, and stop when the need ends.
        {timeline.length > MOST_STEPS
          ? " The downloads have the later steps."
          : continues && " The plan goes on in the same pattern."}
      </p>
      <div class="actions">
        <CopyLink state={state} />
        <button type="button" onClick={() => saveCsv(report)}>
          Download CSV
        </button>
        <button
          type="button"
          disabled={!hasDates}
          title={hasDates ? undefined : "Set a start date first"}
          onClick={() => saveReminders(report)}
        >
          Calendar reminders
        </button>
      </div>
    </section>
  );
}
