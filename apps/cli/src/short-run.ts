import { setFlagsFromString } from "node:v8";

/**
 * A plan is over before V8 has finished optimising its largest functions, so it gains a tenth from
 * smaller ones that are ready sooner. Long searches lose a little, so other commands do not ask.
 */
export function tuneForShortRun(): void {
  // Compiled code is only good under the flags that it was saved with. See launcher.ts.
  if (!process.env.SKIRENTAL_SAVE_COMPILED)
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}
