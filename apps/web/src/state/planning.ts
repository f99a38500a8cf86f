import type { Job } from "../worker/use-job.ts";
import type { Change, State } from "./state.ts";

/** What the inputs and the views share: the question, the way to change it, and its plan. */
export interface PlanningProps {
  readonly state: State;
  readonly change: Change;
  readonly planning: Job<"plan">;
}
