import type { History } from "@skirental/core";

export function countSpells({ spells }: History): { all: number; running: number } {
  const total = (among: History["spells"]) => among.reduce((sum, { count = 1 }) => sum + count, 0);
  return { all: total(spells), running: total(spells.filter(({ censored }) => censored)) };
}
