import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Computed by plain, separate programs, to eight decimals. */
export const reference = JSON.parse(readFileSync(fromRoot("test/fixtures/reference.json"), "utf8"));

/** The same for guesses, visits and usage, to four decimals. */
export const guessReference = JSON.parse(
  readFileSync(fromRoot("test/fixtures/guess-and-usage.json"), "utf8"),
);

/** Other people's files, which are not part of the repository. See docs/architecture.md. */
export const outsideData = (path) =>
  `${process.env.SKIRENTAL_DATA ?? fromRoot("../shared/data")}/${path}`;
export const hasOutsideData = existsSync(outsideData("cloud"));
