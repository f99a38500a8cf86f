import { paperFigures } from "@skirental/bounds";
import { importAws, importAzure, readHistory, readPriceList } from "@skirental/formats";
import { detectVendor } from "@skirental/formats/internal";
import { compare, lowerBound, plan, policyBounds, tradeOffPoints } from "@skirental/planner";
import { listFields, type Question } from "../state/state.ts";
import { requestOf } from "./request.ts";

export interface FileRequest {
  readonly file: File;
  /** The user's answers to what the file left open. */
  readonly settings: Readonly<Record<string, unknown>>;
}

const SAMPLES = 240;
const CURVE_POINTS = { forecast: 40, history: 10 };

async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  // Not every browser can iterate a stream.
  const reader = file.stream().getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
}

function readingOptions({ file, settings }: FileRequest) {
  const warnings: string[] = [];
  return {
    warnings,
    options: {
      ...settings,
      name: file.name,
      onWarning: (warning: string) => warnings.push(warning),
    },
  };
}

/** All that the page computes. Each runs in a worker, and takes and returns plain data. */
export const jobs = {
  plan: async (question: Question) => plan({ ...(await requestOf(question)), samples: SAMPLES }),

  curve: async (question: Question) =>
    tradeOffPoints(
      await requestOf(question),
      CURVE_POINTS[question.forecastKind === "history" ? "history" : "forecast"],
    ),

  async compare({ consistency, ...question }: Question & { consistency: number | undefined }) {
    const { list, forecast } = await requestOf(question);
    return compare({ list, forecast, consistency, samples: SAMPLES / 2 });
  },

  async readList(request: FileRequest) {
    const { file } = request;
    const { warnings, options } = readingOptions(request);
    const vendor = detectVendor(new Uint8Array(await file.slice(0, 4096).arrayBuffer()));
    const list = vendor
      ? await { aws: importAws, azure: importAzure }[vendor](
          [{ name: file.name, source: chunksOf(file) }],
          options,
        )
      : await readPriceList(chunksOf(file), options);
    return { fields: listFields(list, file.name), warnings };
  },

  async readHistory(request: FileRequest) {
    const { warnings, options } = readingOptions(request);
    const { spells } = await readHistory(chunksOf(request.file), options);
    return {
      fields: { forecastKind: "history" as const, history: { name: request.file.name, spells } },
      warnings,
    };
  },

  figures: paperFigures,

  guarantees: ({ consistency }: { consistency: number }) =>
    ["deterministic", "randomized", "frontier"].map((policy) =>
      policyBounds({ policy, consistency }),
    ),

  buttons: lowerBound,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> =
  Parameters<(typeof jobs)[Name]> extends [infer Input] ? Input : object;
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
