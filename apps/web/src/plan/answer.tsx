import { Paragraphs, Prose } from "../ui/prose.tsx";
import type { Planned } from "../worker/planned.ts";
import { summaryOf } from "./summary.ts";

export function Answer({ planned }: { planned: Planned }) {
  const { headline, sentences, figures, warnings } = summaryOf(planned);
  return (
    <section class="card answer" aria-label="The answer">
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
      {warnings.filter(Boolean).map((warning) => (
        <p key={warning} class="message problem">
          <Prose>{warning}</Prose>
        </p>
      ))}
    </section>
  );
}
