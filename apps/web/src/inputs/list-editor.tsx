import type { ErrorDetails } from "@skirental/core";
import { Fragment, type ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { BLANK_ROW, type OptionRow } from "../state/state.ts";
import { sentence } from "../ui/prose.tsx";
import { FinePrint, isClause } from "./fine-print.tsx";

interface Props {
  readonly rows: readonly OptionRow[];
  readonly error: ErrorDetails | undefined;
  readonly onChange: (rows: readonly OptionRow[]) => void;
  /** Shown beside the button that adds a row. */
  readonly children: ComponentChildren;
  /** A line on each option, by its name. */
  readonly verdicts: ReadonlyMap<string, string>;
}

const HEADINGS = { name: "Option", cost: "Price", duration: "Lasts" };
const PLACEHOLDERS = [
  { name: "Day", cost: "price", duration: "1 day" },
  { name: "Month", cost: "price", duration: "1 month" },
  { name: "Buy", cost: "price", duration: "forever" },
];
const COLUMNS = ["name", "cost", "duration"] as const;
const PAGE = 40;
/** About how many characters a cell shows, where three share a line. */
const ROOM = { name: 16, cost: 7 };

/** The row and column that an error points at. One about a whole row is shown at its price. */
function locateError(error: ErrorDetails | undefined): { row: number; column: string } | undefined {
  const [, line, column = "cost"] = /^list, line (\d+)(?:, (\w+))?$/.exec(error?.place ?? "") ?? [];
  return line === undefined ? undefined : { row: Number(line) - 1, column };
}

export function ListEditor({ rows, error, verdicts, onChange, children }: Props) {
  const [shown, setShown] = useState(PAGE);
  const isCramped = rows.some(
    ({ name, cost }) => name.length > ROOM.name || cost.length > ROOM.cost,
  );
  const fault = locateError(error);

  /** One column of a spreadsheet fills the cells from here down. */
  function fillDown(event: ClipboardEvent, first: number, column: keyof OptionRow) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").trim().split(/\r?\n/);
    if (lines.length < 2 || lines.some((line) => /[\t|;:]|\p{L}.*,|,.*\p{L}{4}/u.test(line)))
      return;
    event.preventDefault();
    const filled = lines.map((line, at) => ({
      ...(rows[first + at] ?? BLANK_ROW),
      [column]: line.trim(),
    }));
    onChange(rows.toSpliced(first, filled.length, ...filled));
  }

  function addRow() {
    setShown(Math.max(shown, rows.length + 1));
    onChange([...rows, BLANK_ROW]);
  }

  return (
    <>
      <table class={isCramped ? "editor stacked" : "editor"}>
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column} scope="col" class={column}>
                {HEADINGS[column]}
              </th>
            ))}
            <td class="remove" />
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, Math.max(shown, (fault?.row ?? 0) + 1)).map((row, at) => (
            <Fragment key={at}>
              <tr data-row={at}>
                {COLUMNS.map((column) => {
                  const isFaulty = fault?.row === at && fault.column === column;
                  return (
                    <td key={column} class={column}>
                      <input
                        value={row[column]}
                        placeholder={PLACEHOLDERS[at % PLACEHOLDERS.length]![column]}
                        onPaste={(event) => fillDown(event, at, column)}
                        autocomplete="off"
                        aria-label={`${HEADINGS[column]}, row ${at + 1}`}
                        aria-invalid={isFaulty}
                        aria-describedby={isFaulty ? "cell-error" : undefined}
                        onInput={(event) =>
                          onChange(rows.with(at, { ...row, [column]: event.currentTarget.value }))
                        }
                      />
                    </td>
                  );
                })}
                <td class="remove">
                  <button
                    type="button"
                    aria-label={`Remove row ${at + 1}`}
                    onClick={() => onChange(rows.toSpliced(at, 1))}
                  >
                    ×
                  </button>
                </td>
              </tr>
              <tr>
                <td colSpan={COLUMNS.length + 1} class="under">
                  {fault?.row === at && !isClause(fault.column) && (
                    <p id="cell-error" class="error" role="alert">
                      {sentence(error!)}
                    </p>
                  )}
                  {fault?.row !== at && verdicts.has(row.name.trim()) && (
                    <p class="verdict">{verdicts.get(row.name.trim())}</p>
                  )}
                  <FinePrint
                    row={row}
                    label={`Fine print, row ${at + 1}`}
                    errorAt={(key) =>
                      fault?.row === at && fault.column === key ? error : undefined
                    }
                    onChange={(changed) => onChange(rows.with(at, changed))}
                  />
                </td>
              </tr>
            </Fragment>
          ))}
        </tbody>
      </table>
      <div class="actions">
        <button type="button" class="link" onClick={addRow}>
          + Add an option
        </button>
        {rows.length > shown && (
          <button type="button" class="link" onClick={() => setShown(2 * shown)}>
            Show more of the {rows.length} options
          </button>
        )}
        {children}
      </div>
    </>
  );
}
