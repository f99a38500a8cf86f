export { drawSchedule } from "./draw.ts";
export { frontier } from "./frontier.ts";
export { tailoredRandomized } from "./lottery/tailored-randomized.ts";
export { deterministic } from "./paper/deterministic.ts";
export { randomized } from "./paper/randomized.ts";
export { policies, policyNamed } from "./policies.ts";
export type { Advice, Policy, PolicyOptions, Progress } from "./policy.ts";
export { tradeOffCurve, type CurveOptions } from "./tailored/curve.ts";
export { tailored } from "./tailored/tailored.ts";
