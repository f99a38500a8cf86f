import { expect, it } from "vitest";
import { cheapestCounts } from "../src/search/counts.ts";

/** The least even total that reaches an odd one. Every mix of the counts ties, and no bound can tell. */
function reach(total, kinds) {
  const weights = Array.from({ length: kinds }, (_, at) => [at, 2]);
  const { values, isHurried } = cheapestCounts({
    limits: weights.map(() => 1),
    sizes: [],
    costs: weights,
    rows: [{ weights, least: total }],
    tangentsAt: () => [],
    accepts: () => true,
  });
  return { total: 2 * values.reduce((a, b) => a + b), isHurried };
}

it("the search for counts says when its limit has cut it short", () => {
  expect(reach(5, 6)).toEqual({ total: 6, isHurried: false });
  expect(reach(19, 18)).toEqual({ total: 20, isHurried: true });
});
