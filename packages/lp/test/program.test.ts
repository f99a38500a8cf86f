import { expect, it } from "vitest";
import { createProgram } from "../src/index.ts";

it("solves, grows and shrinks a program, with duals", async () => {
  const program = await createProgram();
  program.addRows([{ indices: [], values: [], lower: 4 }]);
  program.addColumns([{ cost: 3, indices: [0], values: [1] }]);
  expect(program.solve()).toMatchObject({ objective: 12, duals: Float64Array.of(3) });

  program.addColumns([{ cost: 1, indices: [0], values: [1] }]);
  program.addRows([{ indices: [1], values: [1], upper: 1 }]);
  expect(program.solve()).toMatchObject({
    objective: 10,
    values: Float64Array.of(3, 1),
    duals: Float64Array.of(3, -2),
  });

  program.removeColumns([0]);
  expect(program.solve()).toEqual({ status: "infeasible" });
  program.removeRows([1]);
  expect(program.solve()).toMatchObject({ objective: 4 });
  program.dispose();
});
