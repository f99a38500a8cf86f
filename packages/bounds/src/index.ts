export { checkCertificate, paperSolutionOfD2, scaleToD1 } from "./buttons/certificate.ts";
export type { Certificate, Verdict } from "./buttons/certificate.ts";
export type { ButtonProblem } from "./buttons/problem.ts";
export type { ButtonSequence } from "./buttons/sequences.ts";
export { solveButtons, type ButtonProgress, type ButtonSolution } from "./buttons/solve.ts";
export { paperFigures, type Curve, type PaperFigures } from "./curves.ts";
export {
  deterministicGuarantee,
  deterministicLambda,
  deterministicLowerBound,
} from "./deterministic.ts";
export { frontierPoint, type FrontierPoint } from "./frontier.ts";
export type { Cap, Guarantee } from "./guarantee.ts";
export {
  LAMBDA_STAR,
  randomizedGuarantee,
  randomizedLowerBound,
  randomizedParameters,
  randomizedParametersForLambda,
  type RandomizedParameters,
} from "./randomized.ts";
