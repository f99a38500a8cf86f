import type { Skipped } from "../shared/advise.ts";

/** One sentence for each reason. */
export function describeSkipped(skipped: readonly Skipped[]): string[] {
  return [...new Set(skipped.map(({ reason }) => reason))].map((reason) => {
    const names = skipped.filter((entry) => entry.reason === reason).map(({ policy }) => policy);
    return `Left out ${names.join(", ")}: ${reason}`;
  });
}
