import {
  checkCertificate,
  frontierPoint,
  paperSolutionOfD2,
  scaleToD1,
  solveButtons,
  type ButtonProblem,
  type ButtonProgress,
  type ButtonSequence,
  type Certificate,
} from "@skirental/bounds";
import { checkRequest } from "@skirental/core/support";
import { bounded } from "../shared/figures.ts";

/** The button LP's optimum, with the bounds around it. */
export interface LowerBoundReport {
  readonly buttons: number;
  readonly lambda: number;
  /** The LP's optimum. */
  readonly value: number;
  /** The floor that the LP's own duals prove, checked in exact arithmetic. */
  readonly verified: number;
  /** The value of the paper's closed-form certificate, checked likewise. Null where it does not apply. */
  readonly certificate: number | null;
  /** (1 + λ)²/2λ, which that certificate tends to. */
  readonly limit: number | null;
  /** The frontier's robustness, which the optimum climbs toward. */
  readonly frontier: number | null;
  readonly sequences: readonly ButtonSequence[];
}

function provenBy(problem: ButtonProblem, certificate: Certificate): number {
  const verdict = checkCertificate(problem, certificate);
  if (verdict.valid) return verdict.value;
  throw new Error(`A certificate built to be valid breaks ${verdict.broken}`);
}

/** Solves the button LP, and checks both its duals and the paper's certificate without the solver. */
export async function lowerBound(
  request: ButtonProblem & {
    readonly onProgress?: ((progress: ButtonProgress) => void) | undefined;
  },
): Promise<LowerBoundReport> {
  checkRequest("request", request);
  const { buttons, lambda } = request;
  const { value, certificate, sequences } = await solveButtons(request, request);
  const isPapers = lambda > 0 && lambda < 1 && typeof buttons === "number";
  return {
    buttons: typeof buttons === "number" ? buttons : buttons.length,
    lambda,
    value,
    verified: provenBy(request, certificate),
    certificate: isPapers
      ? provenBy(request, scaleToD1(request, paperSolutionOfD2({ buttons, lambda })))
      : null,
    limit: isPapers ? (1 + lambda) ** 2 / (2 * lambda) : null,
    frontier: bounded(frontierPoint({ consistency: 1 + lambda }).robustness),
    sequences,
  };
}
