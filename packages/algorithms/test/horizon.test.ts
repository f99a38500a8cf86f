import { resolveForecast } from "@skirental/core/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { listOf, smallLists } from "../../../test/support/lists.ts";
import { outlasts } from "../../../test/support/oracles.js";
import { uncappedDecisionsEnd } from "../src/cheapest/horizon.ts";

it("past the end of the uncapped pass, a far longer one buys only the best rate", () => {
  fc.assert(
    fc.property(smallLists({ buy: "never" }), fc.integer({ min: 1, max: 6 }), (pairs, median) => {
      const list = listOf(pairs);
      const [{ best }, chances] = [
        list.staircase,
        resolveForecast(list, `about ${median} days`).uncut(),
      ];
      const period = list.periodSeconds / 86_400;
      const end = uncappedDecisionsEnd(list, chances, { from: 1, to: Infinity });
      fc.pre(end < 200);
      const least = new Float64Array(20_000);
      const costOf = (covered, { price, periods }) =>
        price * outlasts({ low: median / 2, median, high: 2 * median }, covered * period) +
        (least[covered + periods] ?? 0);
      let regret = 0;
      for (let covered = least.length - 1; covered >= end; covered--) {
        least[covered] = Math.min(...list.offers.map((offer) => costOf(covered, offer)));
        if (covered < 2 * end)
          regret = Math.max(regret, costOf(covered, best) / least[covered] - 1);
      }
      expect(regret).toBeLessThan(1e-6);
    }),
    { numRuns: 40 },
  );
});
