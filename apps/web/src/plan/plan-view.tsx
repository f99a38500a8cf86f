import { Chart } from "../charts/chart.tsx";
import { Results } from "../results.tsx";
import type { PlanningProps } from "../state/planning.ts";
import { questionOf } from "../state/state.ts";
import { useJob } from "../worker/use-job.ts";
import { Answer } from "./answer.tsx";
import { ratioDrawing, spendingDrawing, tradeOffDrawing } from "./drawings.ts";
import { Timeline } from "./timeline.tsx";

export function PlanView({ state, change, planning }: PlanningProps) {
  const { value: report, error, isBusy } = planning;
  // The curve does not depend on which of its points is chosen.
  const curving = useJob("curve", {
    ...questionOf(state),
    trust: null,
    isLottery: false,
    start: "",
  });
  const curve = curving.error ? undefined : curving.value;
  return (
    <Results error={error} isBusy={isBusy || curving.isBusy}>
      {report && (
        <>
          <Answer report={report} />
          <div class="grid">
            <Timeline report={report} state={state} />
            <Chart title="Money spent" of={[report]} draw={() => spendingDrawing(report)} />
            <Chart title="Cost over hindsight" of={[report]} draw={() => ratioDrawing(report)}>
              <p class="hint">Hindsight is the least you could have paid, had you known the end.</p>
            </Chart>
            {curve && (
              <Chart
                title="The trade-off for this list"
                of={[curve, report]}
                draw={() => tradeOffDrawing(curve, report, ({ trust }) => change({ trust }))}
              >
                <p class="hint">
                  Each dot is a fixed plan that no other beats on both counts. Click one to pick it,
                  or use the slider.
                </p>
              </Chart>
            )}
          </div>
        </>
      )}
    </Results>
  );
}
