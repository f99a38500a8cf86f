// A user's program. check-packages.js compiles and runs it against the packed tarballs.
import { tailored } from "@skirental/algorithms";
import { deterministicLowerBound, solveButtons } from "@skirental/bounds";
import { cheapestCover, createStepper, evaluate, type PriceList } from "@skirental/core";
import { readPriceList } from "@skirental/formats";
import { createProgram } from "@skirental/lp";
import { plan, type PlanReport } from "@skirental/planner";

const list: PriceList = await readPriceList(
  '{"options":[{"name":"Rent","cost":1,"duration":"1 day"},{"name":"Buy","cost":100,"duration":"forever"}]}',
);
const schedule = tailored(list, { forecast: "150 days" }).plan;
const report: PlanReport = await plan({ list, forecast: "150 days" });
const program = await createProgram();
program.addColumns([{ cost: 1, indices: [], values: [] }]);

console.log(
  cheapestCover(list, "150 days").cost,
  evaluate(list, schedule).robustness.toFixed(2),
  createStepper(list, schedule).next()?.option,
  deterministicLowerBound(1.25),
  (await solveButtons({ buttons: 10, lambda: 0.1 })).value.toFixed(2),
  program.solve().status,
  report.policy,
);
program.dispose();
