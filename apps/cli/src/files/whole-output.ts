import { once } from "node:events";
import { promises, realpathSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { invalid } from "@skirental/core/support";
import { clearProgress } from "../terminal/progress.ts";
import { fileError } from "./input.ts";

type Write = (text: string) => Promise<void>;

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

async function toStandardOutput(text: string): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function refuseOverwriting(input: string, output: string | undefined): void {
  if (output === undefined || input === "-" || resolve(output) !== resolve(input)) return;
  throw invalid("output", "it is the input file, which would be lost", "Give another name");
}

/** Lets `produce` write to standard output, or to a file that appears whole or not at all. */
export async function withOutput(
  path: string | undefined,
  produce: (write: Write) => Promise<void>,
): Promise<void> {
  if (path === undefined || path === "-") return produce(toStandardOutput);
  const stops = Object.entries(SIGNALS).map(
    ([signal, status]) => [signal, () => process.exit(status)] as const,
  );
  let draft: string | undefined;
  const discard = () => draft && rmSync(draft, { force: true });
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to; only a file can be replaced.
    const target = existing?.isFile() ? realpathSync(path) : existing ? undefined : path;
    const file = await promises.open(
      target ? `${target}.${process.pid}.partial` : path,
      target ? "wx" : "w",
      existing?.mode,
    );
    draft = target && `${target}.${process.pid}.partial`;
    process.once("exit", discard);
    for (const [signal, stop] of stops) process.once(signal, stop);
    try {
      await produce((text) => file.writeFile(text));
      if (target) await file.sync();
    } finally {
      await file.close();
    }
    if (target) await promises.rename(draft!, target);
  } catch (error) {
    discard();
    throw fileError(path, error);
  } finally {
    for (const [signal, stop] of stops) process.off(signal, stop);
  }
}
