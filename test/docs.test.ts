import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { documents, withFreshOutput } from "../scripts/doc-examples.js";
import { fromRoot } from "./support/paths.js";

describe.each(documents)("%s", (path) => {
  const markdown = readFileSync(fromRoot(path), "utf8");

  it.skipIf(process.platform === "win32")(
    "shows what its examples print (npm run docs refreshes it)",
    () => {
      expect(markdown).toBe(withFreshOutput(markdown));
    },
  );

  it("links only to files that exist", () => {
    const targets = [...markdown.matchAll(/\]\((?!http|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(fromRoot(path)), target)))).toEqual(
      [],
    );
  });
});

it("would notice an example that is out of date", () => {
  expect(withFreshOutput("```js\nconsole.log(2);\n```\n\n```text\n1\n```\n")).toContain(
    "```text\n2\n",
  );
});
