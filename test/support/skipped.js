import { browserPath } from "../../apps/web/test/browser.js";
import { hasOutsideData } from "./paths.js";

export function teardown() {
  if (!browserPath)
    console.log("Skipped the browser tests: no Chromium on the PATH or in CHROMIUM.");
  if (!hasOutsideData) console.log("Skipped the tests on outside data: none under SKIRENTAL_DATA.");
}
