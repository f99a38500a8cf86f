// What passes between the batch command and its workers. All of it is plain data.
import type { ErrorDetails } from "@skirental/core";
import type { FleetRow } from "@skirental/formats";
import type { BatchRequest } from "@skirental/planner";
import type { ListFlags } from "../files/input.ts";

export interface WorkerSettings extends Omit<BatchRequest, "loadList" | "onProgress">, ListFlags {
  /** Where the price lists are. */
  readonly folder: string;
  readonly isCsv: boolean;
}

export type SentRow = Omit<FleetRow, "error"> & { readonly error?: ErrorDetails | undefined };

export interface PlannedRows {
  /** Ready to be written. */
  readonly text: string;
  readonly count: number;
  readonly failures: readonly { readonly row: number; readonly error: string }[];
  /** The accounts of the price lists that had to be read. */
  readonly warnings: readonly string[];
  readonly milliseconds: number;
}
