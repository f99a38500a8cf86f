import type { Alternative, PlanReport } from "@skirental/planner";
import {
  alternativeCosts,
  describeAlternative,
  fareRows,
  isAveraged,
  lossInWords,
  shownAlternatives,
} from "@skirental/planner/internal";
import { Backtest } from "../records/backtest.tsx";
import type { PlanningProps } from "../state/planning.ts";
import { Table } from "../ui/table.tsx";
import { Warnings } from "../ui/warnings.tsx";
import { describeBill } from "../plan/bill.ts";
import { comparableCost } from "../plan/figures.ts";
import { summarize } from "../plan/summary.ts";
import type { Planned } from "../worker/planned.ts";

type Props = PlanningProps & { readonly planned: Planned; readonly listDoubts: readonly string[] };

const MEANINGS: Record<Alternative["kind"], string> = {
  shortest: "Commit to nothing, and pay as you go.",
  longer: "Buy it now, and again if it runs out.",
  safest: "Pay the smallest multiple of hindsight, whenever it ends.",
  leastLoss: "Risk the least money, whenever it ends.",
};

function tabulateChoices(report: PlanReport): string[][] {
  const { currency, worstLoss, forecast } = report;
  const own = alternativeCosts({ cost: comparableCost(report), saving: null }, report)[0];
  const when = isAveraged(report)
    ? "On average"
    : forecast?.kind === "range"
      ? "At the far end"
      : "If right";
  return [
    ["Choice", when, "Most to lose"],
    ["This plan", own, worstLoss === undefined ? "" : lossInWords(worstLoss, currency)],
    ...shownAlternatives(report).map((choice) => [
      describeAlternative(choice),
      alternativeCosts(choice, report)[0],
      lossInWords(choice.worstLoss, currency),
    ]),
  ];
}

/** The choices that a person has, priced as the plan is. */
export function Choices({ planned, listDoubts, ...props }: Props) {
  const doubts = <Warnings texts={[...listDoubts, ...planned.report.doubts]} />;
  if (planned.use === "usage")
    return (
      <>
        {doubts}
        <Backtest {...props} isWhole />
      </>
    );
  const basis = planned.use === "unbroken" && describeBill(planned.report);
  return (
    <section class="card" aria-labelledby="choices-title">
      {doubts}
      <h2 id="choices-title">Your choices</h2>
      {planned.use === "visits" ? (
        <Table label="Your choices" rows={fareRows(planned.report)} />
      ) : (
        <Table
          label="Your choices"
          rows={tabulateChoices(planned.report)}
          captions={[
            summarize(planned).headline,
            ...shownAlternatives(planned.report).map(({ kind }) => MEANINGS[kind]),
          ]}
          highlighted="This plan"
        />
      )}
      {basis && <p class="hint">{basis}</p>}
    </section>
  );
}
