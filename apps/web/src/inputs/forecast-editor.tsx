import type { ErrorDetails } from "@skirental/core";
import type { ComponentChildren } from "preact";
import { FORECAST_KINDS, type Change, type State } from "../state/state.ts";
import { Field, sentence } from "./field.tsx";
import { FileButton } from "./file-reading.tsx";

interface Props {
  readonly state: State;
  readonly change: Change;
  readonly error: ErrorDetails | undefined;
  readonly onFile: (file: File) => void;
  readonly children: ComponentChildren;
}

const LABELS = { point: "A guess", range: "A range", history: "A history" };

export function ForecastEditor({ state, change, error, onFile, children }: Props) {
  const { forecastKind, history } = state;
  return (
    <section
      class="card"
      aria-labelledby="forecast-title"
      data-drop={forecastKind === "history" ? "history" : undefined}
    >
      <h2 id="forecast-title">How long will you need it?</h2>
      <div class="segments" role="radiogroup" aria-labelledby="forecast-title">
        {FORECAST_KINDS.map((kind) => (
          <label key={kind}>
            <input
              type="radio"
              name="forecast"
              class="visually-hidden"
              checked={kind === forecastKind}
              onChange={() => change({ forecastKind: kind })}
            />
            {LABELS[kind]}
          </label>
        ))}
      </div>
      {forecastKind === "point" && (
        <Field
          label="Forecast"
          placeholder="45 days"
          value={state.point}
          error={error}
          onInput={(point) => change({ point })}
        />
      )}
      {forecastKind === "range" && (
        <div class="pair">
          <Field
            label="At least"
            placeholder="10 months"
            value={state.from}
            onInput={(from) => change({ from })}
          />
          <Field
            label="At most"
            placeholder="20 months"
            value={state.to}
            onInput={(to) => change({ to })}
          />
        </div>
      )}
      {forecastKind === "history" && (
        <>
          <FileButton
            label={history ? `Replace ${history.name}` : "Choose a history file"}
            onFile={onFile}
          />
          <p class="hint">
            Or drop it here: past durations, or start and end dates. No end means still running.
          </p>
          {children}
        </>
      )}
      {error && (forecastKind === "range" || (forecastKind === "history" && history)) && (
        <p class="error" role="alert">
          {sentence(error)}
        </p>
      )}
    </section>
  );
}
