export { createProgram } from "./highs.ts";
export type { Column, LinearProgram, Row, Solution, Sparse } from "./program.ts";
