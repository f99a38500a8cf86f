import type { Highs, Model } from "highs";
import type { Column, LinearProgram, Row, Solution, Sparse } from "./program.ts";

const SIMPLEX = { dual: 1, primal: 4 };
const DEVEX = 1;
// Probabilities of 1e-5 meet ratios of 1e4 in these programs; the default of 1e-7 would show.
const TOLERANCE = 1e-9;

let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  // The package's types describe its CommonJS build, whose default export is one level deeper.
  const { default: start } = (await import("highs")) as unknown as {
    default: () => Promise<Highs>;
  };
  return start();
}

function compress(vectors: readonly Sparse[]) {
  const starts = new Int32Array(vectors.length + 1);
  vectors.forEach(({ indices }, at) => (starts[at + 1] = starts[at]! + indices.length));
  const indices = new Int32Array(starts.at(-1)!);
  const values = new Float64Array(indices.length);
  vectors.forEach((vector, at) => {
    indices.set(vector.indices, starts[at]);
    values.set(vector.values, starts[at]);
  });
  return { starts, indices, values };
}

class HighsProgram implements LinearProgram {
  readonly #highs: Highs;
  readonly #model: Model;
  #numRows = 0;
  #numCols = 0;
  /** New columns leave the last basis feasible, which suits the primal simplex; new rows do not. */
  #basisIsFeasible = false;

  constructor(highs: Highs) {
    this.#highs = highs;
    this.#model = highs.createModel();
    this.#model.options.set({
      output_flag: false,
      primal_feasibility_tolerance: TOLERANCE,
      dual_feasibility_tolerance: TOLERANCE,
    });
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    this.#model.addRows({
      lower: Float64Array.from(rows, ({ lower = -Infinity }) => lower),
      upper: Float64Array.from(rows, ({ upper = Infinity }) => upper),
      matrix: { format: "csr", numRows: rows.length, numCols: this.#numCols, ...compress(rows) },
    });
    this.#numRows += rows.length;
    this.#basisIsFeasible = false;
  }

  addColumns(columns: readonly Column[]): void {
    if (columns.length === 0) return;
    this.#model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ upper = Infinity }) => upper),
      matrix: {
        format: "csc",
        numRows: this.#numRows,
        numCols: columns.length,
        ...compress(columns),
      },
    });
    this.#numCols += columns.length;
  }

  removeRows(indices: readonly number[]): void {
    if (indices.length === 0) return;
    this.#model.deleteRows({ kind: "set", indices: Int32Array.from(indices) });
    this.#numRows -= indices.length;
  }

  removeColumns(indices: readonly number[]): void {
    if (indices.length === 0) return;
    this.#model.deleteCols({ kind: "set", indices: Int32Array.from(indices) });
    this.#numCols -= indices.length;
  }

  solve({ timeLimitSeconds = Infinity, isNetwork = false } = {}): Solution {
    const model = this.#model;
    // On a network, exact edge weights cost several times what they save.
    if (isNetwork) model.options.set({ presolve: "off", simplex_dual_edge_weight_strategy: DEVEX });
    model.options.set("simplex_strategy", this.#basisIsFeasible ? SIMPLEX.primal : SIMPLEX.dual);
    if (timeLimitSeconds < Infinity) model.zeroAllClocks();
    model.options.set("time_limit", Math.min(timeLimitSeconds, Number.MAX_SAFE_INTEGER));
    let solution = this.#run();
    if (solution.status !== "optimal" && timeLimitSeconds === Infinity) {
      // A warm start, or presolve on a cap with no slack, can go astray where a plain solve does not.
      model.clearSolver();
      model.options.set({ simplex_strategy: SIMPLEX.dual, presolve: "off" });
      solution = this.#run();
    }
    this.#basisIsFeasible = solution.status === "optimal";
    return solution;
  }

  dispose(): void {
    this.#model.dispose();
  }

  #run(): Solution {
    const model = this.#model;
    const { optimal, infeasible } = this.#highs.constants.modelStatus;
    // The raw call reports a numerical failure as a status, where the other one throws.
    model.raw.run();
    const status = model.getModelStatus();
    if (status !== optimal) return { status: status === infeasible ? "infeasible" : "failed" };
    const { colValue, rowDual } = model.getSolution();
    return {
      status: "optimal",
      objective: model.getObjectiveValue(),
      values: colValue,
      duals: rowDual,
    };
  }
}

/** An empty program. The first call loads HiGHS, 3.5 MB of WebAssembly. */
export async function createProgram(): Promise<LinearProgram> {
  loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return new HighsProgram(await loading);
}
