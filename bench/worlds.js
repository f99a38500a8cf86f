// Usage: node bench/worlds.js. How the plans fare when the guess is wrong in seven ways, for the
// table in docs/policies.md. Schedules are replayed period by period, without the evaluator.
import { readFileSync } from "node:fs";
import { readPriceList } from "../packages/formats/dist/index.js";
import { plan } from "../packages/planner/dist/index.js";
import { leastExpectedCost, meanOf, optTable, outlasts, replay } from "../test/support/oracles.js";
import { fromRoot, reference } from "../test/support/paths.js";
import { median } from "./measure.js";

const SCALES = [0.25, 0.5, 1, 2, 4];
/** Longer needs end at this multiple of the forecast. */
const CUT = 100;

/** Log-logistic: 8 times in 10 within a factor `width` of `middle`. */
const around = (middle, width) => (t) => 1 / (1 + 9 ** (Math.log(t / middle) / Math.log(width)));
const asGuessed = (t) => outlasts({ low: 0.5, median: 1, high: 2 }, t);

/** The chance of outlasting a time, in multiples of the forecast F. */
const WORLDS = {
  "exactly F": (t) => (t < 1 ? 1 : 0),
  "as the guess says": asGuessed,
  "log-logistic, 80% within F/4..4F": around(1, 4),
  "memoryless, median F": (t) => 2 ** -t,
  "log-logistic about F/2": around(0.5, 2),
  "log-logistic about 2F": around(2, 2),
  "about F, but one in five ends near F/20": (t) =>
    0.8 * around(1, 2)(t) + 0.2 * around(0.05, 2)(t),
};

const results = Object.fromEntries(Object.keys(WORLDS).map((world) => [world, []]));
const risks = [];
for (const { list: name, forecast } of reference.tailored.filter(
  ({ consistency }) => consistency === 1.25,
)) {
  const list = await readPriceList(readFileSync(fromRoot(`examples/${name}.csv`)));
  for (const scale of SCALES) {
    const periods = Math.ceil(scale * list.toPeriods(forecast));
    const [typed, horizon] = [list.describe(periods), CUT * periods];
    const until = list.describe(horizon);
    const reports = [
      await plan({ list, forecast: typed, until }),
      await plan({ list, forecast: `about ${typed}`, until }),
    ];
    const paid = reports.map(({ schedule }) => replay(list, schedule, horizon));
    const opt = optTable(list, horizon);
    risks.push(
      reports.map(({ robustness, worstLoss }) => [
        robustness,
        (worstLoss?.loss ?? Infinity) / opt[periods],
      ]),
    );
    for (const [world, chanceOf] of Object.entries(WORLDS)) {
      const survival = Float64Array.from({ length: horizon }, (_, covered) =>
        chanceOf(covered / periods),
      );
      const costs = [
        ...paid.map((table) => meanOf(table, survival)),
        leastExpectedCost(list, survival),
      ];
      const hindsight = meanOf(opt, survival);
      results[world].push({
        name: `${name}, ${typed}`,
        ratios: costs.map((cost) => cost / hindsight),
      });
    }
  }
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
row(
  "The end really is",
  "`tailored`",
  "`cheapest`",
  "Best possible",
  "Cases that `cheapest` loses",
  "Its worst loss to `tailored`",
);
row(...Array(6).fill("---"));
for (const [world, cases] of Object.entries(results)) {
  const means = [0, 1, 2].map(
    (at) => cases.reduce((sum, { ratios }) => sum + ratios[at], 0) / cases.length,
  );
  const excess = ({ ratios }) => ratios[1] / ratios[0] - 1;
  const lost = cases.filter((one) => excess(one) > 1e-4).sort((a, b) => excess(b) - excess(a));
  const worst = lost[0] ? `${(100 * excess(lost[0])).toFixed(0)}% (${lost[0].name})` : "";
  row(world, ...means.map((mean) => mean.toFixed(3)), `${lost.length} of ${cases.length}`, worst);
}
for (const [at, policy] of ["tailored", "cheapest"].entries()) {
  const [ratios, losses] = [0, 1].map((figure) => risks.map((pair) => pair[at][figure]));
  console.log(
    `\n${policy}: worst ratio, median ${median(ratios).toFixed(2)} and highest ${Math.max(...ratios).toFixed(0)}; median worst loss ${median(losses).toFixed(2)} × opt(F)`,
  );
}
