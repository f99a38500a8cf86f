#!/usr/bin/env node
import { CommanderError } from "commander";
import { reportError } from "./errors.ts";
import { createProgram } from "./program.ts";
import { refuseUnquoted } from "./typed-flags.ts";

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    process.exit(
      error.code === "EPIPE"
        ? (process.exitCode ?? 0)
        : stream === process.stderr
          ? 1
          : reportError(error),
    );
  });
}

const { program, currentCommand } = createProgram();
try {
  refuseUnquoted(process.argv.slice(2));
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own message, or the help.
  process.exitCode =
    error instanceof CommanderError
      ? error.exitCode === 0
        ? 0
        : 2
      : reportError(error, currentCommand());
}
