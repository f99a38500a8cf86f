import { useState } from "preact/hooks";
import { CompareView } from "./compare/compare-view.tsx";
import { Inputs } from "./inputs/inputs.tsx";
import { PlanView } from "./plan/plan-view.tsx";
import { questionOf, VIEWS, type View } from "./state/state.ts";
import { useStateInLink, type Opening } from "./state/use-state-in-link.ts";
import { TheoryView } from "./theory/theory-view.tsx";
import { useJob } from "./worker/use-job.ts";

const TITLES: Record<View, string> = { plan: "Plan", compare: "Compare", theory: "Theory" };

export function App({ opening }: { opening: Opening }) {
  const [notice, setNotice] = useState(opening.notice);
  const [state, change] = useStateInLink(opening.state, setNotice);
  const planning = useJob("plan", state.view === "theory" ? undefined : questionOf(state));
  return (
    <>
      <header class="masthead">
        <h1>
          <svg viewBox="0 0 24 24" aria-hidden="true">
            <path d="M2 20h7v-7h6V5h7" />
          </svg>
          skirental
        </h1>
        <p>Rent, commit or buy, without knowing the end</p>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <button
              key={view}
              type="button"
              aria-current={state.view === view ? "page" : undefined}
              onClick={() => change({ view })}
            >
              {TITLES[view]}
            </button>
          ))}
        </nav>
      </header>
      <main class={state.view}>
        {notice && (
          <p class="message problem wide" role="alert">
            {notice}{" "}
            <button type="button" class="link" onClick={() => setNotice(undefined)}>
              Dismiss
            </button>
          </p>
        )}
        {state.view !== "theory" && <Inputs state={state} change={change} planning={planning} />}
        {state.view === "plan" && <PlanView state={state} change={change} planning={planning} />}
        {state.view === "compare" && <CompareView state={state} planning={planning} />}
        {state.view === "theory" && <TheoryView state={state} change={change} />}
      </main>
      <footer>
        Everything is computed in this browser, and your prices are sent nowhere. The model leaves
        out on-and-off demand, refunds, rent credited toward a purchase, calendar months and
        interest.
      </footer>
    </>
  );
}
