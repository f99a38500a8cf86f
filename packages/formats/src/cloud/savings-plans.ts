import type { Holding } from "@skirental/core";
import { invalid, quote } from "@skirental/core/support";
import { nameOf, type ReadOptions, type Source } from "../source.ts";
import { fieldOf, streamJson, stringOf } from "./json-stream.ts";

const IN_FORCE = /^(active|queued|payment-pending)$/;
/** The other kinds cover machine learning and databases, which a series of compute does not hold. */
const FOR_COMPUTE = /^(Compute|EC2Instance|)$/;

export async function readPlans(source: Source, options: ReadOptions): Promise<Holding[]> {
  const name = nameOf(options);
  const held: Holding[] = [];
  let isList = false;
  await streamJson(source, options, ["$.savingsPlans"], (_, plans) => {
    isList = Array.isArray(plans);
    for (const [at, plan] of (isList ? (plans as unknown[]) : []).entries()) {
      const field = (key: string) => stringOf(fieldOf(plan, key));
      const label = quote(field("savingsPlanId") || at + 1);
      if (!IN_FORCE.test(field("state")) || !FOR_COMPUTE.test(field("savingsPlanType"))) {
        const why = IN_FORCE.test(field("state"))
          ? `is for ${quote(field("savingsPlanType"))}`
          : `is ${quote(field("state"))}`;
        options.onWarning?.(`${name}: left out the plan ${label}, which ${why}.`);
        continue;
      }
      const [commitment, seconds] = [
        Number(field("commitment")),
        Number(field("termDurationInSeconds")),
      ];
      if (!(commitment > 0 && seconds > 0 && /^\d{4}-\d\d-\d\d/.test(field("end")))) {
        throw invalid(
          `${name}, plan ${label}`,
          "it lacks its commitment, term or end",
          "Use the output as AWS prints it",
        );
      }
      held.push({ commitment, term: `${seconds} seconds`, until: field("end").slice(0, 10) });
    }
  });
  if (isList) return held;
  throw invalid(
    name,
    'it has no list of "savingsPlans"',
    "Give the output of aws savingsplans describe-savings-plans",
  );
}
