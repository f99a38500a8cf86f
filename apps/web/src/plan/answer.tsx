import type { Change, State } from "../state/state.ts";
import { Paragraphs, Prose } from "../ui/prose.tsx";
import { Warnings } from "../ui/warnings.tsx";
import type { Planned } from "../worker/planned.ts";
import { CatchUp } from "./catch-up.tsx";
import { CheapSafety } from "./cheap-safety.tsx";
import { summarize } from "./summary.ts";

interface Props {
  readonly planned: Planned;
  readonly state: State;
  readonly change: Change;
  /** The plan is made from the editor's rows, which no longer hold what their file left in doubt. */
  readonly listDoubts: readonly string[];
}

export function Answer({ planned, state, change, listDoubts }: Props) {
  const { doubts, headline, sentences, figures, warnings } = summarize(planned);
  return (
    <section class="card answer" aria-label="The answer">
      <Warnings texts={[...listDoubts, ...doubts]} />
      <p class="headline" aria-live="polite">
        <Prose>{headline}</Prose>
      </p>
      <div class="reasons">
        <Paragraphs texts={sentences} />
      </div>
      {figures.length > 0 && (
        <div class="figures">
          {figures.map(({ key, amount, caption }) => (
            <p key={key} class={key}>
              <strong data-figure={key}>{amount}</strong> {caption}
            </p>
          ))}
        </div>
      )}
      {planned.use === "unbroken" &&
        (planned.missed.length > 0 ? (
          <CatchUp planned={planned} state={state} change={change} />
        ) : (
          <CheapSafety planned={planned} change={change} />
        ))}
      <Warnings texts={warnings} />
    </section>
  );
}
