import { useEffect } from "preact/hooks";
import { exampleFields, EXAMPLES } from "../state/examples.ts";
import type { PlanningProps } from "../state/planning.ts";
import { Field } from "./field.tsx";
import { FileButton, useFileReading } from "./file-reading.tsx";
import { ForecastEditor } from "./forecast-editor.tsx";
import { ListEditor } from "./list-editor.tsx";
import { TrustSlider } from "./trust-slider.tsx";

/** A file may be dropped anywhere. It is a history only where the page asks for one. */
function useDrop(onFile: (file: File, isHistory: boolean) => void): void {
  useEffect(() => {
    const allow = (event: DragEvent) =>
      event.dataTransfer?.types.includes("Files") && event.preventDefault();
    const drop = (event: DragEvent) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      onFile(
        file,
        event.target instanceof Element && event.target.closest("[data-drop=history]") !== null,
      );
    };
    addEventListener("dragover", allow);
    addEventListener("drop", drop);
    return () => {
      removeEventListener("dragover", allow);
      removeEventListener("drop", drop);
    };
  });
}

export function Inputs({ state, change, planning }: PlanningProps) {
  const lists = useFileReading("readList", state, change);
  const histories = useFileReading("readHistory", state, change);
  useDrop((file, isHistory) => (isHistory ? histories : lists).read(file));
  const errorAt = (...places: string[]) =>
    places.includes(planning.error?.place ?? "") ? planning.error : undefined;

  async function pickExample(select: HTMLSelectElement) {
    const example = EXAMPLES.find(([file]) => file === select.value);
    if (example) lists.accept(example[1], await exampleFields(example));
  }

  return (
    <div class="inputs">
      <section class="card" aria-labelledby="list-title">
        <h2 id="list-title">What can you pay for?</h2>
        <div class="actions">
          <select
            aria-label="Examples"
            value={EXAMPLES.find(([, title]) => title === state.source)?.[0] ?? ""}
            onChange={(event) => pickExample(event.currentTarget)}
          >
            <option value="">Pick an example…</option>
            {EXAMPLES.map(([file, title]) => (
              <option key={file} value={file}>
                {title}
              </option>
            ))}
          </select>
          <FileButton label="Open a file" onFile={lists.read} />
        </div>
        {lists.status}
        <ListEditor
          rows={state.rows}
          error={planning.error}
          onChange={(rows) => change({ rows, source: "" })}
          onPasteTable={(text) => lists.read(new File([text], "the pasted table"))}
        />
        <p class="hint">
          Paste a table from a spreadsheet, or drop a CSV, Excel, AWS or Azure file anywhere.
        </p>
      </section>

      <ForecastEditor
        state={state}
        change={change}
        error={errorAt("forecast", "history")}
        onFile={histories.read}
      >
        {histories.status}
      </ForecastEditor>
      <TrustSlider trust={state.trust} report={planning.value} change={change} />

      <details class="card" open={errorAt("start", "bought", "month") ? true : undefined}>
        <summary>Dates, past purchases, more</summary>
        <div class="pair">
          <Field
            label="The need starts"
            type="date"
            value={state.start}
            error={errorAt("start")}
            onInput={(start) => change({ start })}
          />
          <Field
            label="Currency"
            placeholder="USD"
            value={state.currency}
            onInput={(currency) => change({ currency })}
          />
        </div>
        <Field
          label="Paid for already"
          placeholder="Day x3, Week"
          value={state.bought}
          error={errorAt("bought")}
          onInput={(bought) => change({ bought })}
        />
        <Field
          label="A month lasts"
          placeholder="730 hours"
          value={state.month}
          error={errorAt("month")}
          onInput={(month) => change({ month })}
        />
        <label class="check">
          <input
            type="checkbox"
            checked={state.isLottery}
            onChange={(event) => change({ isLottery: event.currentTarget.checked })}
          />
          Draw the plan by lot, which lowers the worst case on average
        </label>
      </details>
    </div>
  );
}
