import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { documents, withFreshOutput } from "./doc-examples.js";
import { root } from "./workspace.js";

for (const path of documents.map((document) => join(root, document))) {
  writeFileSync(path, withFreshOutput(readFileSync(path, "utf8")));
}
