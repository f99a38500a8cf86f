import type { Files } from "../files/use-files.ts";
import type { PlanningProps } from "../state/planning.ts";

export interface InputProps extends PlanningProps {
  readonly files: Files;
}
