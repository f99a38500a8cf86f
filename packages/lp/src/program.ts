/** The non-zero coefficients of a row or column. */
export interface Sparse {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** A constraint on the columns that exist so far. A bound that is left out is infinite. */
export interface Row extends Sparse {
  readonly lower?: number;
  readonly upper?: number;
}

/** A variable of zero or more, with its coefficients in the rows that exist so far. */
export interface Column extends Sparse {
  readonly cost: number;
  /** By default there is no upper bound. */
  readonly upper?: number;
}

/** The result of a solve. */
export type Solution =
  | {
      readonly status: "optimal";
      readonly objective: number;
      /** By column. */
      readonly values: Float64Array;
      /** By row: the objective's rate of change with the row's bound. */
      readonly duals: Float64Array;
    }
  /** `"failed"` is anything else: unbounded, out of time, or numerically lost. */
  | { readonly status: "infeasible" | "failed" };

/** A minimisation that can grow between solves. Each solve starts from the last one's basis. */
export interface LinearProgram {
  addRows(rows: readonly Row[]): void;
  addColumns(columns: readonly Column[]): void;
  /** Later rows move up to close the gaps. `indices` must rise. */
  removeRows(indices: readonly number[]): void;
  /** Later columns move up to close the gaps. `indices` must rise. */
  removeColumns(indices: readonly number[]): void;
  solve(options?: {
    readonly timeLimitSeconds?: number;
    /** Tunes the solver, from now on, for a program whose columns have one 1 and one −1 at most. */
    readonly isNetwork?: boolean;
  }): Solution;
  /** Frees the solver's memory, which the garbage collector cannot see. */
  dispose(): void;
}
