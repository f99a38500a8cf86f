// What a visitor does to the page, for the browser tests.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { json } from "../../cli/test/run.ts";
import { settled, startSite } from "./browser.js";

export let site;

export function serveSite() {
  beforeAll(async () => void (site = await startSite()));
  afterAll(() => site.stop());
}

/** Every test also fails on a console error or on a request to anyone else. */
export async function open(fragment = "", options = {}) {
  const context = await site.browser.newContext(options);
  const faults = [];
  context.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()),
  );
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on(
    "request",
    (request) => !request.url().startsWith(site.url) && faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(site.url + fragment);
  await settled(page);
  return page;
}

export async function drop(target, name, content) {
  const dataTransfer = await target.page().evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await target.dispatchEvent("drop", { dataTransfer });
}

export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).click(),
  ]);
  return readFileSync(await file.path(), "utf8");
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });

/** Key by key, over whatever the field holds. */
export async function type(page, label, text) {
  await field(page, label).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text, { delay: 15 });
}

export function paste(target, text) {
  return target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

export const rowsOf = (page) =>
  page
    .locator("[data-row]")
    .evaluateAll((rows) =>
      rows.map((row) => [...row.querySelectorAll("input")].map(({ value }) => value).join()),
    );

export async function linkOf(page) {
  await button(page, "Copy link").click();
  await page.getByRole("button", { name: /copied|address bar/ }).waitFor();
  return new URL(page.url()).hash;
}

export const storedLink = (version) =>
  readFileSync(new URL(`fixtures/link-v${version}.txt`, import.meta.url), "utf8").trim();

export const linkFrom = (version, state) =>
  `#v=${version}&s=${deflateSync(JSON.stringify(state)).toString("base64url")}`;

/** Each figure on the page is the command's, to the whole unit that the page may round to. */
export function expectMoney(page, figures) {
  const distance = async () => {
    const gaps = [];
    for (const [key, expected] of Object.entries(figures)) {
      const [text = "none"] = await page.locator(`[data-figure=${key}]`).allTextContents();
      gaps.push(Math.abs(parseFloat(text.replace(/[^\d.]/g, "")) - expected));
    }
    return Math.max(...gaps);
  };
  return expect.poll(distance, { timeout: 30_000 }).toBeLessThanOrEqual(0.5);
}

export function expectPlan(page, line, options) {
  const { ifRight, worstLoss } = json(line, options);
  return expectMoney(page, { cost: ifRight.cost, loss: worstLoss.loss });
}

export async function expectRatios(page, line, options) {
  const { consistency, worstAhead, worst } = json(line, options);
  if ((await page.locator("[data-ratio]").count()) === 0)
    await page.getByText("Ratios and assumptions").click();
  await expect
    .poll(() => page.locator("[data-ratio]").allTextContents(), { timeout: 60_000 })
    .toEqual(
      [consistency, (worstAhead ?? worst).ratio].map(
        (ratio) => `${ratio.toFixed(ratio < 100 ? 2 : 0)}×`,
      ),
    );
}
