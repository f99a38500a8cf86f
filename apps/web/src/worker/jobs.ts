import { policyNamed } from "@skirental/algorithms";
import { compare, plan, tradeOffPoints } from "@skirental/planner";
import type { Example } from "../state/examples.ts";
import type { Question } from "../state/state.ts";
import type { FileRequest } from "./files.ts";
import { planned, SAMPLES } from "./planned.ts";
import { buildRequest } from "./request.ts";

const CURVE_POINTS = { forecast: 40, history: 10 };

const files = () => import("./files.ts");
const theory = () => import("./theory.ts");
const records = () => import("./records.ts");

/** All that the page computes. Each runs in a worker, and takes and returns plain data. */
export const jobs = {
  plan: planned,
  otherPaces: async (question: Question) => (await records()).otherPaces(question),
  backtest: async (question: Question) => (await records()).replayed(question),

  /** The plan on show once more, with the series of its ratios. */
  withSeries: async ({ cap, ...question }: Question & { cap: number | undefined }) =>
    plan({ ...(await buildRequest(question)), maxLoss: cap, samples: SAMPLES }),

  curve: async (question: Question) =>
    tradeOffPoints(
      await buildRequest(question),
      CURVE_POINTS[question.forecastKind === "history" ? "history" : "forecast"],
    ),

  async compare({ consistency, ...question }: Question & { consistency: number | undefined }) {
    const { list, forecast, atLeast, atMost, start, interest } = await buildRequest(question);
    const report = await compare({
      list,
      forecast,
      atLeast,
      atMost,
      start,
      interest,
      consistency,
      samples: SAMPLES / 2,
    });
    return {
      ...report,
      summaries: report.policies.map(({ policy }) => policyNamed(policy).summary),
    };
  },

  identify: async (request: { file: File }) => (await files()).identify(request),
  read: async (request: FileRequest) => (await files()).read(request),
  example: async (example: Example) => (await files()).readExample(example),

  figures: async () => (await theory()).paperFigures(),
  guarantees: async (request: { consistency: number }) => (await theory()).guarantees(request),
  buttons: async (request: { buttons: number; lambda: number }) =>
    (await theory()).lowerBound(request),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [infer Input] ? Input : object;
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
