import { invalid, quote } from "@skirental/core/support";
import { namedColumns, whichColumn } from "../table/named-columns.ts";
import { describeColumns, type Column } from "./columns.ts";
import type { Kind } from "./headings.ts";
import type { ListOptions } from "./options.ts";
import type { Body } from "./shape.ts";

const ROLES = [
  "name",
  "cost",
  "duration",
  "upfront",
  "per",
  "unit",
  "count",
  "item",
  "currency",
] as const;
type Role = (typeof ROLES)[number];
const ALIASES = { price: "cost", term: "duration", rate: "cost" } as const;

/** The columns of one table, each of which can be taken for one role. */
export class Pool {
  readonly all: readonly Column[];
  readonly place: string;
  readonly #named: Partial<Record<Role, number | null>>;
  readonly #taken = new Set<number | null | undefined>();

  constructor({ table, header, rows }: Body, options: ListOptions) {
    this.all = describeColumns(header, rows);
    this.place = table.placeOf((header ?? rows[0]!).line);
    this.#named = namedColumns(options.columns, ROLES, header, ALIASES);
    for (const index of Object.values(this.#named)) this.#taken.add(index);
  }

  isNamed(role: Role): boolean {
    return this.#named[role] !== undefined;
  }

  /** Those not yet taken, the plainest heading first. */
  free(test: (column: Column) => boolean = () => true): Column[] {
    return this.all
      .filter((column) => !this.#taken.has(column.index) && test(column))
      .sort((a, b) => a.rank - b.rank);
  }

  ofKind(...kinds: Kind[]): Column[] {
    return this.free(({ kind }) => kinds.includes(kind));
  }

  /** The user's column for the role, or else the guess. */
  take(role: Role | undefined, guess: Column | undefined): Column | undefined {
    const named = role && this.#named[role];
    const column = named === undefined ? guess : this.all.find(({ index }) => index === named);
    if (named && !column) throw invalid("columns", `column ${named + 1} is empty`, "Name another");
    this.#taken.add(column?.index);
    return column;
  }
}

export function refuseTie(pool: Pool, role: Role, [first, second]: readonly Column[]): void {
  if (pool.isNamed(role) || !first || first.rank !== second?.rank) return;
  throw whichColumn(
    pool.place,
    `${quote(first.label)} and ${quote(second.label)} could each be the ${role}`,
    role,
    [first.label, second.label],
  );
}
