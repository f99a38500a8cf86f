import { grouped } from "@skirental/core/support";
import { FileButton } from "../files/file-button.tsx";
import { current, errorAt } from "../state/planning.ts";
import { questionOf, withUse } from "../state/state.ts";
import { useJob } from "../worker/use-job.ts";
import { Field } from "./field.tsx";
import type { InputProps } from "./props.ts";
import { Segments } from "./segments.tsx";
import { WhatIfs } from "./what-ifs.tsx";

const LABELS = { unbroken: "Every day", visits: "Some days", usage: "A changing amount" };

function Loaded({ text, onRemove }: { text: string; onRemove: () => void }) {
  return (
    <p>
      {text}{" "}
      <button type="button" class="link" onClick={onRemove}>
        Remove
      </button>
    </p>
  );
}

function Pace({ state, change, planning }: InputProps) {
  const { value } = useJob("otherPaces", current(planning) && questionOf(state));
  return (
    <>
      <Field
        label="How often"
        placeholder="3 a week"
        value={state.pace}
        error={errorAt(planning, "visits")}
        onInput={(pace) => change({ pace })}
      />
      <WhatIfs rows={planning.nextStep ? undefined : value} />
    </>
  );
}

export function UseEditor(props: InputProps) {
  const { state, change, planning, files } = props;
  const { use, visits, usage } = state;
  const held = (placeholder: string) => (
    <Field
      label="Paid for already"
      placeholder={placeholder}
      value={state.held}
      error={errorAt(planning, "held")}
      onInput={(text) => change({ held: text })}
    />
  );
  return (
    <section class="card" aria-labelledby="use-title">
      <h2 id="use-title">How do you use it?</h2>
      <Segments
        label="How do you use it?"
        labels={LABELS}
        value={use}
        onChange={(chosen) => change(withUse(state, { use: chosen }))}
      />
      {use === "visits" && (
        <>
          {visits ? (
            <Loaded
              text={`${visits.name}: ${grouped(visits.visits.length)} dates.`}
              onRemove={() => change({ visits: null })}
            />
          ) : (
            <Pace {...props} />
          )}
          <FileButton
            label="Choose a file of dates"
            onFiles={(chosen) => files.open(chosen, "visits")}
          />
          <p class="hint">A single ride or visit lasts “1 use”, and a card “10 uses”.</p>
          {held("Month pass until 2027-02-01")}
        </>
      )}
      {use === "usage" && (
        <>
          {usage && (
            <Loaded
              text={`${usage.name}: ${grouped(usage.amounts.length)} ${usage.step}s.`}
              onRemove={() => change({ usage: null })}
            />
          )}
          <FileButton
            label="Choose a usage file or a bill"
            onFiles={(chosen) => files.open(chosen, "usage")}
          />
          <p class="hint">
            Machines, seats or spend for each hour or day. For spend, give discounts as the prices,
            such as “28%” for “1 year”.
          </p>
          {held("4 until 2027-06-01")}
        </>
      )}
    </section>
  );
}
