import { expect, it } from "vitest";
import { listOf } from "../../../test/support/lists.ts";
import { seededRandom } from "../src/draw.ts";
import { sweep } from "../src/tailored/average/labels.ts";
import { CostsAhead } from "../src/tailored/average/costs-ahead.ts";
import { resolveSituation } from "../src/tailored/situation.ts";

// Only large searches merge pairs, so the width is forced down here to reach that code.
it("brackets the exact expected cost when it has to merge pairs", () => {
  const list = listOf([
    [1, 1],
    [6, 7],
    [22, 30],
    [200, 365],
    [400, Infinity],
  ]);
  const opts = Float64Array.from({ length: 4000 }, (_, covered) => list.staircase.opt(covered + 1));
  const { below } = seededRandom(1);
  let inexact = 0;
  for (let trial = 0; trial < 400; trial++) {
    const spells = Array.from({ length: 40 }, () => ({ duration: 1 + below(1200) }));
    const situation = resolveSituation(list, { forecast: { spells } });
    const outlook = new CostsAhead(situation, situation.belief, opts);
    outlook.fillFor(2.5 + below(50) / 100);
    const costOf = (width, merging) =>
      sweep(situation, outlook, { width, merging, ceiling: Infinity }).cost;
    const [floor, exact, found] = [
      costOf(1, "optimistic"),
      costOf(Infinity, "real"),
      costOf(1, "real"),
    ];
    expect(floor).toBeLessThanOrEqual(exact + 1e-9);
    expect(found).toBeGreaterThanOrEqual(exact - 1e-9);
    if (floor < found) inexact++;
  }
  expect(inexact).toBeGreaterThan(0);
});
