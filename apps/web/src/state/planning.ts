import type { ErrorDetails } from "@skirental/core";
import type { Planned } from "../worker/planned.ts";
import type { Change, State } from "./state.ts";

export interface Planning {
  /** The last good answer for this kind of use. It is stale while there is an error or a next step. */
  readonly value: Planned | undefined;
  readonly error: ErrorDetails | undefined;
  readonly nextStep: string | undefined;
  readonly isBusy: boolean;
}

/** What the inputs and the views share: the question, the way to change it, and its plan. */
export interface PlanningProps {
  readonly state: State;
  readonly change: Change;
  readonly planning: Planning;
}

/** The answer, unless it no longer answers the inputs. */
export function current({ value, error, nextStep }: Planning): Planned | undefined {
  return error || nextStep ? undefined : value;
}

export function errorAt({ error }: Planning, ...places: string[]): ErrorDetails | undefined {
  return places.includes(error?.place ?? "") ? error : undefined;
}
