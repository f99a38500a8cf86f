import { inWords } from "@skirental/planner/internal";
import { Account } from "../files/account.tsx";
import { FileButton } from "../files/file-button.tsx";
import { exampleFields, EXAMPLES, type Example } from "../state/examples.ts";
import { current } from "../state/planning.ts";
import { withUse, type OptionRow } from "../state/state.ts";
import type { Planned } from "../worker/planned.ts";
import { useChannel } from "../worker/use-job.ts";
import { ListEditor } from "./list-editor.tsx";
import type { InputProps } from "./props.ts";

/** When each option pays off, by its name. */
function judgeOptions(planned: Planned | undefined): Map<string, string> {
  if (planned?.use === "visits") {
    const passes = planned.report.alternatives.filter(({ breakEvenDays }) => breakEvenDays);
    return new Map(
      passes.map(({ option, breakEvenDays }) => [
        option,
        `pays off if you go on ${breakEvenDays} days with it`,
      ]),
    );
  }
  if (planned?.use !== "unbroken") return new Map();
  const { breakEven, neverWorthBuying, month } = planned.report;
  return new Map([
    ...breakEven.map(
      ({ option, justPast }) =>
        [
          option,
          justPast ? `pays off past ${inWords(justPast, month)}` : "never pays off on its own",
        ] as const,
    ),
    ...neverWorthBuying.map((option) => [option, "never worth buying"] as const),
  ]);
}

export function ListCard({ state, change, planning, files }: InputProps) {
  const examples = useChannel("example");

  async function pick(example: Example) {
    const { value } = await examples.ask(example);
    files.replace(exampleFields(example, value), { title: "Opened an example" });
  }

  function edit(rows: readonly OptionRow[]) {
    const symbol = rows.map(({ cost }) => /\p{Sc}/u.exec(cost)?.[0]).find(Boolean);
    const isForSpend = state.isForSpend && rows[0]?.cost === state.rows[0]?.cost;
    change(withUse(state, { rows, isForSpend, source: "", ...(symbol && { currency: symbol }) }));
  }

  return (
    <section class="card" aria-labelledby="list-title">
      <h2 id="list-title">What can you pay for?</h2>
      <div class="actions">
        <select
          aria-label="Examples"
          value={
            Object.entries(EXAMPLES).find(([, { title }]) => title === state.source)?.[0] ?? ""
          }
          onChange={({ currentTarget: { value } }) =>
            value && pick(EXAMPLES[value as keyof typeof EXAMPLES])
          }
        >
          <option value="">Pick an example…</option>
          {Object.entries(EXAMPLES).map(([key, { title }]) => (
            <option key={key} value={key}>
              {title}
            </option>
          ))}
        </select>
        <FileButton label="Open a file" onFiles={files.open} />
      </div>
      {files.reading && <Account files={files} />}
      <ListEditor
        rows={state.rows}
        error={planning.error}
        verdicts={judgeOptions(current(planning))}
        onChange={edit}
      >
        <label class="currency">
          Currency
          <input
            value={state.currency}
            placeholder="any"
            onInput={(event) => change({ currency: event.currentTarget.value })}
          />
        </label>
      </ListEditor>
      <p class="hint">
        Paste a table, or drop a file anywhere: prices, dates of visits, usage or a cloud bill.
      </p>
    </section>
  );
}
