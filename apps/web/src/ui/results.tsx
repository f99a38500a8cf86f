import type { ErrorDetails } from "@skirental/core";
import type { ComponentChildren } from "preact";
import { sentence } from "./inputs/field.tsx";

interface Props {
  readonly error: ErrorDetails | undefined;
  readonly isBusy: boolean;
  readonly children: ComponentChildren;
}

/** Results that no longer answer the inputs are hidden, so that nobody acts on them. */
export function Results({ error, isBusy, children }: Props) {
  return (
    <div class="results" aria-busy={isBusy}>
      <div class="working" aria-hidden="true" />
      {error ? (
        <section class="card empty">
          <h2>One thing to mend first</h2>
          <p>
            <strong>
              {error.place
                .replace(/^list(, line)?/, (_, line) => (line ? "Price list, row" : "Price list"))
                .replace(/^\w/, (first) => first.toUpperCase())}
            </strong>
            : {sentence(error)}
          </p>
        </section>
      ) : (
        children || (
          <p class="card empty" role="status">
            Working it out…
          </p>
        )
      )}
    </div>
  );
}
