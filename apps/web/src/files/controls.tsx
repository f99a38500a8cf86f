// A control for each thing that a reader may have guessed.
import type { FileKind } from "@skirental/formats/internal";
import { useState } from "preact/hooks";
import type { FileRequest } from "../worker/files.ts";

type Settings = FileRequest["settings"];

interface Control {
  readonly label: string;
  /** The reader's setting. One with a `role` is an entry of a setting that holds several. */
  readonly setting: string;
  readonly role?: string;
  readonly choices?: readonly string[];
  readonly example?: string;
}

const column = (label: string, role: string): Control => ({ label, setting: "columns", role });
const DECIMAL = { label: "Decimal mark", setting: "decimal", choices: ["point", "comma"] };
const DATES = {
  label: "Dates are",
  setting: "dateOrder",
  choices: ["day-first", "month-first", "year-first"],
};
const GAPS = { label: "A missing hour or day", setting: "gaps", choices: ["hold", "zero"] };
const SERIES = { label: "Series", setting: "series", example: "a label, or all" };
const WHERE = { label: "Only rows with", setting: "where", example: "Status!=Cancelled" };
const ENCODING = { label: "Encoding", setting: "encoding", example: "windows-1250" };
const OF_ANY_TABLE = [DECIMAL, ENCODING, { label: "Sheet", setting: "sheet", example: "its name" }];
const OF_USAGE = [
  column("Times are in", "time"),
  column("Amounts are in", "amount"),
  SERIES,
  WHERE,
  GAPS,
  DATES,
  ...OF_ANY_TABLE,
];

const CONTROLS: Record<FileKind, readonly Control[]> = {
  list: [
    ...[column("Names are in", "name"), column("Prices are in", "cost")],
    ...[column("Terms are in", "duration"), column("Due at once is in", "upfront")],
    ...[column("Intro offers are in", "first price"), column("Renewals are in", "renewal")],
    ...[column("Joining fees are in", "joining fee"), column("Exit fees are in", "exit fee")],
    ...[column("Upkeep is in", "upkeep"), column("Resale is in", "resale")],
    column("Credit is in", "credit"),
    {
      label: "A price is per",
      setting: "per",
      choices: ["term", "hour", "day", "week", "month", "year"],
    },
    { label: "Item", setting: "item", example: "its name" },
    { label: "A word’s length", setting: "terms", example: "season=5 months" },
    ...OF_ANY_TABLE,
  ],
  history: [
    ...[column("Durations are in", "duration"), column("Whether it ended is in", "ended")],
    ...[column("Starts are in", "start"), column("Ends are in", "end")],
    {
      label: "Numbers count",
      setting: "unit",
      choices: ["seconds", "minutes", "hours", "days", "weeks", "months", "years"],
    },
    { label: "Still running on", setting: "asOf", example: "2027-01-31" },
    ...[WHERE, DATES, ...OF_ANY_TABLE],
  ],
  visits: [
    column("Dates are in", "time"),
    column("Counts are in", "amount"),
    SERIES,
    WHERE,
    DATES,
    ...OF_ANY_TABLE,
  ],
  usage: OF_USAGE,
  expected: OF_USAGE,
  bill: [
    { label: "Only rows with", setting: "where", example: "RegionId=eu-west-1" },
    GAPS,
    DATES,
    ENCODING,
  ],
  held: [],
};

const HOLDS_PAIRS = ["terms", "where", "columns"];

const pairsIn = (settings: Settings, setting: string) =>
  (settings[setting] ?? {}) as Readonly<Record<string, string>>;

/** The settings with the answer to a reader's question added. Earlier answers stay. */
export function withChoice(settings: Settings, setting: string, choice: unknown): Settings {
  if (setting === "column") return withChoice(settings, "columns", { amount: choice });
  if (setting === "item" && settings.item)
    return { ...settings, item: [settings.item, choice].flat() };
  const value = typeof choice === "object" ? { ...pairsIn(settings, setting), ...choice } : choice;
  return { ...settings, [setting]: value };
}

function formatSetting(settings: Settings, { setting, role }: Control): string {
  if (role) return pairsIn(settings, setting)[role] ?? "";
  if (!HOLDS_PAIRS.includes(setting)) return [settings[setting] ?? []].flat().join("; ");
  return Object.entries(pairsIn(settings, setting))
    .flatMap(([key, values]) => [values].flat().map((value) => `${key}=${value}`))
    .join("; ");
}

function withText(settings: Settings, { setting, role }: Control, text: string): Settings {
  const parts = text
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);
  if (!HOLDS_PAIRS.includes(setting))
    return {
      ...settings,
      [setting]: setting === "item" && parts.length > 1 ? parts : text.trim() || undefined,
    };
  const pairs = role
    ? Object.entries({ ...pairsIn(settings, setting), [role]: text }).filter(([, value]) => value)
    : parts.map((part) => [part.split("=")[0]!.trim(), part.split("=")[1]?.trim() ?? ""]);
  // A filter may give one column several values.
  const valuesOf = (key: unknown) =>
    pairs.flatMap(([other, value]) => (other === key ? [value] : []));
  const entries = setting === "where" ? pairs.map(([key]) => [key, valuesOf(key)]) : pairs;
  return { ...settings, [setting]: Object.fromEntries(entries) };
}

/** The file is read again on Enter or on leaving the field, and not at every key. */
function SettingText(props: {
  value: string;
  example: string | undefined;
  onDone: (text: string) => void;
}) {
  const [draft, setDraft] = useState<string>();
  const finish = () => {
    if (draft !== undefined && draft !== props.value) props.onDone(draft);
    setDraft(undefined);
  };
  return (
    <input
      value={draft ?? props.value}
      placeholder={props.example}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => key === "Enter" && finish()}
    />
  );
}

interface Props {
  readonly request: FileRequest;
  readonly headings: readonly string[];
  readonly onChange: (settings: Settings) => void;
}

export function Controls({ request: { kind, settings }, headings, onChange }: Props) {
  const columns = [...headings.map((heading, at) => heading || String(at + 1)), "none"];
  return (
    <div class="pair">
      {CONTROLS[kind].map((control) => {
        const value = formatSetting(settings, control);
        const choices = control.role
          ? headings.length > 0
            ? columns
            : undefined
          : control.choices;
        const set = (text: string) => onChange(withText(settings, control, text));
        return (
          <label key={control.label} class="field">
            <span>{control.label}</span>
            {choices ? (
              <select value={value} onChange={(event) => set(event.currentTarget.value)}>
                <option value="">as detected</option>
                {[...new Set([...choices, value])].filter(Boolean).map((choice) => (
                  <option key={choice}>{choice}</option>
                ))}
              </select>
            ) : (
              <SettingText value={value} example={control.example ?? "a heading"} onDone={set} />
            )}
          </label>
        );
      })}
    </div>
  );
}
