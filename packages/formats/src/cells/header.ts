import { invalid, quote, unitNamed } from "@skirental/core/internal";
import { textOf, type Row } from "../table/table.ts";

/** For each kind of column, the words that mark it. Earlier words are the stronger evidence. */
export type Vocabulary<Role extends string> = readonly (readonly [Role, RegExp])[];

/** A heading as plain lower-case words: `startDate`, `START_DATE` and `Start date` are all one. */
export function plainWords(heading: string): string {
  return heading
    .slice(0, 200)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\//g, " per ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** The unit in a heading such as `Term (months)` or `days`. */
export function unitIn(heading: string): string | undefined {
  const words = plainWords(heading).split(" ");
  return words.find(
    (word) => ["m", "ms"].includes(word) || (unitNamed(word) && !word.endsWith("ly")),
  );
}

export function rolesIn<Role extends string>(
  row: Row,
  vocabulary: Vocabulary<Role>,
): Map<Role, number[]> {
  const roles = new Map<Role, { rank: number; columns: number[] }>();
  row.cells.forEach((cell, column) => {
    const words = plainWords(textOf(cell));
    const rank = /^\d/.test(words)
      ? -1
      : vocabulary.findIndex(([, pattern]) => pattern.test(words));
    if (rank < 0) return;
    const role = vocabulary[rank]![0];
    const known = roles.get(role);
    if (!known || rank < known.rank) roles.set(role, { rank, columns: [column] });
    else if (rank === known.rank) known.columns.push(column);
  });
  return new Map([...roles].map(([role, { columns }]) => [role, columns]));
}

/** The one column for a role. Two equal claims are refused. */
export function columnFor<Role extends string>(
  roles: Map<Role, number[]>,
  role: Role,
  header: Row,
  place: string,
): number | undefined {
  const [first, second] = roles.get(role) ?? [];
  if (second === undefined) return first;
  const both = [first!, second].map((column) => quote(textOf(header.cells[column]))).join(" and ");
  throw invalid(place, `${both} could each be the ${role}`, `Call only the right one "${role}"`);
}
