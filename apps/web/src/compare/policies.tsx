import * as Plot from "@observablehq/plot";
import type { CompareReport, PlanReport } from "@skirental/planner";
import { describeSkipped, money, times } from "@skirental/planner/internal";
import { forecastMarks, HALO, overTime, ratioAxis } from "../charts/axes.ts";
import { Chart, type Drawing } from "../charts/chart.tsx";
import { LINES } from "../charts/legend.ts";
import { Results } from "../results.tsx";
import { questionOf, type State } from "../state/state.ts";
import { useJob, type Job } from "../worker/use-job.ts";

const PANEL = { width: 190, height: 135 };
// One wild policy should not flatten the rest.
const HEADROOM = 2.2;

/** A panel for each policy, each with the first one behind it for reference. */
function panelsDrawing({ policies }: CompareReport, forecast: PlanReport["forecast"]): Drawing {
  const reference = policies[0]!;
  const time = overTime(reference.series!);
  const highest = Math.max(
    ...policies.flatMap(({ series = [] }) => series.map(({ ratio }) => ratio)),
  );
  return {
    legend: [
      ["The policy", LINES.main],
      [reference.policy, LINES.thin],
    ],
    options(width) {
      const columns = Math.max(2, Math.min(4, Math.floor(width / PANEL.width)));
      const placed = policies.map((row, at) => ({
        ...row,
        fx: at % columns,
        fy: Math.floor(at / columns),
      }));
      const samplesOf = (pick: (row: (typeof placed)[number]) => typeof reference) =>
        placed.flatMap((row) =>
          time.fromZero(pick(row).series!).map((sample) => ({ ...sample, fx: row.fx, fy: row.fy })),
        );
      const line = { ...time.stepped, y: "ratio", fx: "fx", fy: "fy", clip: true };
      return {
        height: 70 + PANEL.height * Math.ceil(policies.length / columns),
        x: time.x((1.5 * width) / columns),
        y: {
          ...ratioAxis(Math.min(highest, HEADROOM * (reference.robustness ?? highest)), null),
          insetBottom: 2,
        },
        fx: { axis: null },
        fy: { axis: null, padding: 0.25 },
        marks: [
          forecastMarks(forecast, time, false),
          Plot.line(
            samplesOf(() => reference),
            { ...line, ...LINES.thin },
          ),
          Plot.line(
            samplesOf((row) => row),
            { ...line, ...LINES.main, strokeWidth: 2 },
          ),
          Plot.text(placed, {
            fx: "fx",
            fy: "fy",
            text: "policy",
            frameAnchor: "top-left",
            dy: -16,
            fontSize: columns > 2 ? 12 : 10.5,
            ...HALO,
          }),
        ],
      };
    },
  };
}

function Table({
  report: { policies, currency, consistency, skipped },
}: {
  report: CompareReport;
}) {
  return (
    <section class="card" aria-labelledby="table-title">
      <h2 id="table-title">Every policy, allowed {times(consistency)} if the forecast is right</h2>
      <div class="scroller" tabIndex={0} role="group" aria-labelledby="table-title">
        <table class="data">
          <thead>
            <tr>
              <th scope="col">Policy</th>
              <th scope="col">If right</th>
              <th scope="col">At worst</th>
              <th scope="col">Cost if right</th>
              <th scope="col">Promise on any list</th>
            </tr>
          </thead>
          <tbody>
            {policies.map(({ policy, isCapped, guarantee, ...row }) => (
              <tr key={policy}>
                <th scope="row">{isCapped ? policy : `${policy} *`}</th>
                <td>{times(row.consistency)}</td>
                <td>{times(row.robustness)}</td>
                <td>{money(row.costIfRight, currency, true)}</td>
                <td>
                  {guarantee
                    ? `${times(guarantee.consistency)} / ${times(guarantee.robustness)}`
                    : "–"}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ul class="remarks">
        <li>
          * is not held to the allowance: it has no trade-off, or plans for one end of many.
          Lotteries show exact averages. Past purchases play no part here.
        </li>
        {describeSkipped(skipped).map((remark) => (
          <li key={remark}>{remark}</li>
        ))}
      </ul>
    </section>
  );
}

export function CompareView({ state, planning }: { state: State; planning: Job<"plan"> }) {
  const planned = planning.error || planning.isBusy ? undefined : planning.value;
  // A plan with nothing left to buy has no cap, and the usual one applies.
  const comparing = useJob(
    "compare",
    planned && { ...questionOf(state), consistency: planned.parameters.consistency },
  );
  const { value: report } = comparing;
  const forecast = planning.value?.forecast ?? null;
  return (
    <Results error={planning.error ?? comparing.error} isBusy={planning.isBusy || comparing.isBusy}>
      {report && (
        <>
          <Table report={report} />
          <Chart
            title="Cost over hindsight, policy by policy"
            of={[report]}
            draw={() => panelsDrawing(report, forecast)}
          >
            <p class="hint">
              The upright line is your forecast. A curve that leaves its panel goes on to the worst
              case in the table.
            </p>
          </Chart>
        </>
      )}
    </Results>
  );
}
