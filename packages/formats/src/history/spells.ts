import type { Spell } from "@skirental/core";
import { invalid, parseSpan, quote } from "@skirental/core/internal";
import { orderShownBy, parseDate, type DateOrder } from "../cells/dates.ts";
import { durationIn, learnFromDuration } from "../cells/duration.ts";
import { unitIn } from "../cells/header.ts";
import { NumberStyle } from "../cells/numbers.ts";
import { localDate } from "../cells/today.ts";
import { nameOf, type ReadOptions } from "../source.ts";
import { cellAt, textOf, type Cell, type Row, type Table } from "../table/table.ts";
import type { Layout, Role } from "./layout.ts";

/** What {@link readHistory} may be told. */
export interface HistoryOptions extends ReadOptions {
  /** The unit of bare numbers, where neither the header nor the file's name has one. */
  readonly unit?: string | undefined;
  /** The date up to which spells without an end have been running. By default, today. */
  readonly asOf?: string | undefined;
  /** For files in which no date shows it. */
  readonly dateOrder?: DateOrder | undefined;
}

const YES = /^(1(\.0+)?|true|t|yes|y|x|ja|wahr|oui|vrai)$/i;
const NO = /^(0(\.0+)?|false|f|no|n|nein|falsch|non|faux|)$/i;
const RUNNING = /^(still )?(running|active|ongoing|open|censored|current|present|now)$/i;
const OVER =
  /^(ended|churned|finished|completed?|cancell?ed|closed|done|stopped|terminated|inactive|returned|failed|killed)$/i;
const NO_DATE = /^(|[-–—]|n\/?a|null|none|nat)$/i;
const AT_LEAST = /^[>≥]=?\s*|\s*\+$/;

/** Turns the distinct rows of a history into spells, once all of them have shown the file's style. */
export class SpellReader {
  readonly #table: Table;
  readonly #layout: Layout;
  readonly #options: HistoryOptions;
  readonly #style: NumberStyle;
  readonly #today = localDate();
  #order: DateOrder | undefined;
  /** What had to be assumed, each said once. */
  readonly assumptions = new Set<string>();

  constructor(table: Table, layout: Layout, options: HistoryOptions) {
    [this.#table, this.#layout, this.#options] = [table, layout, options];
    this.#style = new NumberStyle(options);
    this.#order = options.dateOrder;
    if (this.#order && this.#order !== "day-first" && this.#order !== "month-first") {
      throw invalid(
        "dateOrder",
        `${quote(this.#order)} is not known`,
        'Give "day-first" or "month-first"',
      );
    }
  }

  learn(row: Row): void {
    learnFromDuration(this.#style, this.#cell(row, "duration"));
    this.#order ??= orderShownBy(this.#text(row, "start")) ?? orderShownBy(this.#text(row, "end"));
  }

  spell(row: Row, times: number): Required<Spell> {
    const place = this.#table.placeOf(row.line);
    const { columns } = this.#layout;
    const hasDates = columns.start !== undefined && columns.end !== undefined;
    const isOpen =
      hasDates && (NO_DATE.test(this.#text(row, "end")) || RUNNING.test(this.#text(row, "end")));
    const usesDates = hasDates && this.#text(row, "duration") === "";
    const count = columns.count === undefined ? "1" : this.#text(row, "count");
    if (!/^\d{1,9}$/.test(count))
      throw invalid(place, `the count ${quote(count)} is not a whole number`, "Correct it");
    return {
      duration: usesDates ? this.#between(row, isOpen, place) : this.#duration(row, place),
      censored:
        this.#isFlaggedRunning(row, place) || isOpen || AT_LEAST.test(this.#text(row, "duration")),
      count: times * Number(count),
    };
  }

  #duration(row: Row, place: string): string {
    const given = this.#cell(row, "duration");
    const cell = typeof given === "string" ? given.replace(AT_LEAST, "") : given;
    const stated =
      this.#text(row, "unit") || (this.#layout.headingUnit ?? this.#table.settings?.get("unit"));
    const named = /\b(second|minute|hour|day|week|month|year)s\b/.exec(
      unitIn(nameOf(this.#options).split(/[\\/]/).at(-1)!) ?? "",
    )?.[0];
    const readNumber = (digits: string) => {
      const value = this.#style.read(digits, place, this.#table.favoursPoint);
      if (this.#style.isUnsure(digits) && digits.includes(","))
        this.assumptions.add("commas in numbers separate thousands");
      return value;
    };
    const unit = stated ?? this.#options.unit;
    const duration = durationIn(cell, unit ?? named, readNumber);
    if (!unit && duration !== durationIn(cell, undefined, readNumber)) {
      this.assumptions.add(`its numbers are ${named}, as its name says`);
    }
    if (/^[\d.]+$/.test(duration)) {
      throw invalid(
        place,
        `${quote(duration)} has no unit`,
        'Put it in the header, as in "days", or give the history\'s unit',
        "unit",
        ["seconds", "minutes", "hours", "days", "weeks", "months", "years"],
      );
    }
    if (parseSpan(duration, place).ticks !== null) return duration;
    throw invalid(
      place,
      "a past need cannot have lasted forever",
      "Give how long it has run, and mark it as still running",
    );
  }

  #between(row: Row, isOpen: boolean, place: string): string {
    const asOf = this.#options.asOf ?? this.#today;
    if (isOpen && !this.#options.asOf)
      this.assumptions.add(`spells without an end have run until today, ${asOf}`);
    const start = parseDate(this.#text(row, "start"), this.#order, `${place}, start`);
    const end = isOpen
      ? parseDate(asOf, this.#order, "asOf")
      : parseDate(this.#text(row, "end"), this.#order, `${place}, end`);
    // A spell that began during the last day has run for no time that we know of.
    const startedThatDay = isOpen && start - end < 86_400_000;
    if (end >= start || startedThatDay) return `${Math.max(0, end - start) / 1000} seconds`;
    throw invalid(
      place,
      isOpen ? `it starts after ${asOf}` : "it ends before it starts",
      "Correct the dates",
    );
  }

  #isFlaggedRunning(row: Row, place: string): boolean {
    const flags = (["ended", "censored", "status"] as const).filter(
      (role) => this.#layout.columns[role] !== undefined,
    );
    const answers = flags.map((role) => {
      const text = this.#text(row, role);
      if (RUNNING.test(text) || OVER.test(text)) return RUNNING.test(text);
      // A blank may mean "not censored". Under "ended" it would silently censor the spell.
      const isPlainAnswer =
        role !== "status" &&
        (YES.test(text) || NO.test(text)) &&
        (text !== "" || role === "censored");
      if (isPlainAnswer) return YES.test(text) === (role === "censored");
      const mend = role === "status" ? 'Write "ended" or "running"' : 'Write "yes" or "no"';
      throw invalid(
        place,
        `${quote(text)} under "${role}" does not say whether the spell has ended`,
        mend,
      );
    });
    if (new Set(answers).size <= 1) return answers[0] ?? false;
    throw invalid(place, "its columns disagree on whether the spell has ended", "Keep one of them");
  }

  #cell(row: Row, role: Role): Cell {
    return cellAt(row, this.#layout.columns[role]);
  }

  #text(row: Row, role: Role): string {
    return textOf(this.#cell(row, role));
  }
}
