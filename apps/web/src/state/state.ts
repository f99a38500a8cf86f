import type { PriceList, Spell } from "@skirental/core";

export const VIEWS = ["plan", "compare", "theory"] as const;
export const FORECAST_KINDS = ["point", "range", "history"] as const;
export type View = (typeof VIEWS)[number];

/** A row of the editor, as typed. */
export interface OptionRow {
  readonly name: string;
  readonly cost: string;
  readonly duration: string;
  readonly upfront: string;
}

/** What the user is asking, as typed. Saved links hold these keys, so they are never renamed. */
export interface Question {
  readonly rows: readonly OptionRow[];
  readonly currency: string;
  readonly month: string;
  readonly forecastKind: (typeof FORECAST_KINDS)[number];
  readonly point: string;
  readonly from: string;
  readonly to: string;
  readonly history: { readonly name: string; readonly spells: readonly Spell[] } | null;
  readonly bought: string;
  readonly start: string;
  /** Null until the slider is moved, which means the default cap. */
  readonly trust: number | null;
  readonly isLottery: boolean;
  readonly seed: number;
}

export interface State extends Question {
  /** Where the list came from: an example's title, or a file's name. */
  readonly source: string;
  readonly view: View;
  readonly theoryConsistency: number;
  readonly theoryLambda: number;
}

export type Change = (changes: Partial<State>) => void;

export const BLANK_ROW: OptionRow = { name: "", cost: "", duration: "", upfront: "" };

export function blankState(): State {
  const now = new Date();
  return {
    rows: [BLANK_ROW],
    currency: "",
    month: "",
    forecastKind: "point",
    point: "",
    from: "",
    to: "",
    history: null,
    bought: "",
    start: new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10),
    trust: null,
    isLottery: false,
    seed: crypto.getRandomValues(new Uint16Array(1))[0]!,
    source: "",
    view: "plan",
    theoryConsistency: 1.25,
    theoryLambda: 0.1,
  };
}

export function questionOf(state: State): Question {
  const { source, view, theoryConsistency, theoryLambda, ...question } = state;
  return question;
}

/** The part of the state that holds a list. What was bought belongs to the list it replaces. */
export function listFields(list: PriceList, source: string): Partial<State> {
  const { options, currency = "", month = "" } = list.toJSON();
  const rows = options.map(({ name, cost, duration, upfront = "" }) => ({
    name,
    cost: String(cost),
    duration,
    upfront: String(upfront),
  }));
  return { rows, currency, month, source, bought: "" };
}
