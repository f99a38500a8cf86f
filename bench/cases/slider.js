import assert from "node:assert/strict";
import { browserPath, settled, startSite } from "../../apps/web/test/browser.js";
import { report } from "../measure.js";

if (!browserPath) {
  console.error("Skipped the slider: no Chromium.");
  process.exit(0);
}

/** The time between frames that 95% stay within, over 120 frames. The slider may move on every one. */
const frameTime = (page, isMoving) =>
  page.evaluate(async (isMoving) => {
    const slider = globalThis.document.querySelector("input[type=range]");
    const gaps = [];
    for (let frame = 0, last = performance.now(); frame < 120; frame++) {
      if (isMoving) {
        slider.value = Math.round((100 * frame) / 119);
        slider.dispatchEvent(new globalThis.Event("input", { bubbles: true }));
      }
      await new Promise(globalThis.requestAnimationFrame);
      gaps.push(-last + (last = performance.now()));
    }
    return gaps.sort((a, b) => a - b)[113];
  }, isMoving);

const site = await startSite();
const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(site.url);
await settled(page);
const [baselineMs, ms] = [await frameTime(page, false), await frameTime(page, true)];
await settled(page);
assert.deepEqual(await page.locator("[data-figure]").allTextContents(), ["1.00×", "4.52×"]);
const megabytes = (await page.evaluate("performance.memory.totalJSHeapSize")) / 2 ** 20;
await site.stop();
report(
  "a frame of the page while the slider moves (aws-m5-large, 95th percentile)",
  "at rest",
  { ms, baselineMs },
  megabytes,
  { within: 6 },
);
