import { createPriceList, evaluate } from "@skirental/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { optTable } from "../../../test/support/oracles.js";
import { tailored } from "../src/index.ts";

/** Whether some schedule stays within `ratio` until it buys: the least spending for each cover, day by day. */
function isFeasible(list, ratio, horizon) {
  const opt = optTable(list, horizon);
  const spent = [0];
  for (let covered = 0; covered < horizon; covered++) {
    for (const { cost, periods } of list.options) {
      const total = (spent[covered] ?? Infinity) + Number(cost);
      if (total > ratio * opt[covered + 1]) continue;
      if (periods === Infinity) return true;
      spent[covered + periods] = Math.min(spent[covered + periods] ?? Infinity, total);
    }
  }
  return false;
}

it("finds the safest schedule on lists that are long enough to prune", () => {
  const gaps = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 18, maxLength: 30 });
  fc.assert(
    fc.property(gaps, fc.integer({ min: 55, max: 90 }), (steps, percent) => {
      let days = 0;
      const options = [1, ...steps].map((step) => {
        days += step;
        return {
          name: `o${days}`,
          cost: Math.round(100 * days ** (percent / 100)),
          duration: `${days} days`,
        };
      });
      const buy = { name: "Buy", cost: 2 * options.at(-1).cost, duration: "forever" };
      const list = createPriceList({ options: [...options, buy] });
      const { robustness } = evaluate(list, tailored(list).plan);
      expect([1 + 1e-9, 1 - 1e-7].map((by) => isFeasible(list, robustness * by, 5 * days))).toEqual(
        [true, false],
      );
    }),
  );
});
