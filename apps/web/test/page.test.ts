import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { fromRoot } from "../../../test/support/paths.js";
import { azureRow, azureRows } from "../../../test/support/samples.js";
import { json } from "../../cli/test/run.ts";
import { browserPath, settled, startSite } from "./browser.js";

const shown = (report) =>
  [report.consistency, (report.worstAhead ?? report.worst).ratio].map(
    (ratio) => `${ratio.toFixed(2)}×`,
  );

describe.skipIf(!browserPath)("the page, in Chromium", () => {
  let site;
  beforeAll(async () => {
    site = await startSite();
  });
  afterAll(() => site.stop());

  /** Every test also fails on a console error or on a request to anyone else. */
  async function open(fragment = "", options = {}) {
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

  const expectFigures = (page, line, options) =>
    expect
      .poll(() => page.locator("[data-figure]").allTextContents(), { timeout: 60_000 })
      .toEqual(shown(json(line, options)));

  async function drop(target, name, content) {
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

  async function download(page, name) {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name }).click(),
    ]);
    return readFileSync(await file.path(), "utf8");
  }

  it("opens on a real example, with under 300 kB of script and no solver", async () => {
    site.served.length = 0;
    await expectFigures(await open(), 'plan aws-m5-large.csv --forecast "14 months"');
    const scripts = site.served.filter((file) => file.endsWith(".js"));
    expect(
      scripts.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0),
    ).toBeLessThan(300_000);
    expect(site.served.join()).not.toMatch(/highs/);
  });

  it("follows edits, and shows an error at its cell", async () => {
    const page = await open();
    const cell = page.getByLabel("Price, row 2");
    await cell.fill("0");
    await page.locator("#cell-error", { hasText: "The price is zero" }).waitFor();
    expect(await cell.getAttribute("aria-invalid")).toBe("true");
    await cell.fill("$600");
    const input = readFileSync(fromRoot("examples/aws-m5-large.csv"), "utf8").replace("494", "600");
    await expectFigures(page, 'plan - --forecast "14 months"', { input });
  });

  it("follows the slider by keyboard, and ends on the last request of a burst", async () => {
    const page = await open();
    await page.getByRole("slider").press("End");
    await expectFigures(page, 'plan aws-m5-large.csv --forecast "14 months" --consistency 1');
    for (let step = 0; step < 100; step++) await page.keyboard.press("ArrowLeft");
    await expectFigures(page, 'plan aws-m5-large.csv --forecast "14 months" --consistency 4');
  });

  it("picks a plan at each click on the trade-off curve", async () => {
    const page = await open();
    const dots = page
      .getByRole("img", { name: "The trade-off" })
      .locator("g[stroke*=muted] circle");
    for (const [dot, cap] of [
      [dots.last(), 1],
      [dots.first(), 4],
    ]) {
      await dot.click({ force: true });
      await expectFigures(
        page,
        `plan aws-m5-large.csv --forecast "14 months" --consistency ${cap}`,
      );
      await settled(page);
    }
  });

  it("takes a messy file that is dropped, and can undo it", async () => {
    const page = await open();
    const path = fromRoot("packages/formats/test/fixtures/excel-europe.csv");
    await drop(page.locator("main"), "excel-europe.csv", readFileSync(path));
    await page.getByLabel("Forecast", { exact: true }).fill("45 days");
    await expectFigures(page, `plan "${path}" --forecast "45 days"`);
    expect(await page.getByLabel("Option, row 3").inputValue()).toBe("Vier Wochen für Profis");
    await page.getByRole("button", { name: "Undo" }).click();
    await expectFigures(page, 'plan aws-m5-large.csv --forecast "45 days"');
  });

  it("takes a pasted table, and asks which product of a cloud file is meant", async () => {
    const page = await open();
    await page.getByLabel("Option, row 1").evaluate((cell) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "Rent\t1\t1 day\nBuy\t100\tforever\n");
      cell.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    });
    await expectFigures(page, 'plan classic.csv --forecast "14 months"');
    await drop(
      page.locator("main"),
      "azure.json",
      JSON.stringify({ Items: [...azureRows, azureRow(3, { armRegionName: "south" })] }),
    );
    await page.getByRole("button", { name: "south" }).click();
    await expect.poll(() => page.getByLabel("Price, row 1").inputValue()).toBe("3");
  });

  it("restores the whole state from a link, history and lottery included", async () => {
    const page = await open();
    const history = "days,ended\n3,1\n40,1\n90,0\n";
    await page.getByLabel("Examples").selectOption("equipment");
    await page.getByText("A history").click();
    await drop(page.locator("[data-drop=history]"), "past.csv", history);
    await page.getByText("Dates, past purchases").click();
    await page.getByLabel("Paid for already").fill("Day x2");
    await page.getByLabel("Draw the plan by lot").check();
    await expectFigures(
      page,
      'plan equipment.csv --history - --bought "Day x2" --policy tailored-randomized',
      { input: history },
    );
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: /copied|address bar/ }).waitFor();
    const restored = await open(new URL(page.url()).hash);
    expect(await restored.locator(".answer, .timeline").allInnerTexts()).toEqual(
      await page.locator(".answer, .timeline").allInnerTexts(),
    );
  });

  const savedLink = () =>
    readFileSync(new URL("fixtures/link-v1.txt", import.meta.url), "utf8").trim();

  it("opens a stored link of format version 1", async () => {
    const page = await open(savedLink());
    await expectFigures(page, 'plan equipment.csv --forecast "20 days..40 days" --bought Day');
    expect(await page.locator(".timeline .when").allTextContents()).toContain("2027-02-01");
  });

  it.each([
    ["cut short", (link) => link.slice(0, -8), /damaged/],
    [
      "changed in one letter",
      (link) => link.replace(/(?<=^.{60})./, (letter) => (letter === "A" ? "B" : "A")),
      /damaged/,
    ],
    ["from the future", (link) => link.replace("v=1", "v=2"), /newer/],
  ])("says so when a link is %s, and still works", async (_, spoil, message) => {
    const page = await open(spoil(savedLink()));
    expect(await page.getByRole("alert").textContent()).toMatch(message);
    await expectFigures(page, 'plan aws-m5-large.csv --forecast "14 months"');
  });

  it("downloads the plan and a chart, with hostile names as text throughout", async () => {
    const page = await open(savedLink());
    const name = '=<img src=x onerror="document.title=1">';
    await page.getByLabel("Option, row 2").fill(name);
    await page.locator(".timeline", { hasText: name }).waitFor();
    expect(await page.locator("img").count()).toBe(0);

    const { timeline } = json(
      'plan equipment.csv --forecast "20 days..40 days" --bought Day --start 2027-01-31',
    );
    const csv = await download(page, "Download CSV");
    expect(
      csv
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split(",")[0]),
    ).toEqual(timeline.map(({ fromDate }) => fromDate));
    expect(csv).toContain(`"'=<img`);
    const days = [
      ...(await download(page, "Calendar reminders")).matchAll(/DTSTART;VALUE=DATE:(\d+)/g),
    ].map(([, day]) => day);
    expect(days).toEqual(timeline.slice(1).map(({ fromDate }) => fromDate.replaceAll("-", "")));
    const svg = await download(page, "Download as SVG: Money spent");
    expect(svg).toMatch(/^<svg[^>]+xmlns="http:\/\/www.w3.org\/2000\/svg"[^]*Hindsight/);
    expect(svg).not.toMatch(/var\(--(?!plot)/);
  });

  it("compares the policies as the command does", async () => {
    const page = await open();
    await page.getByLabel("Examples").selectOption("classic");
    await page.getByRole("button", { name: "Compare" }).click();
    const expected = json('compare classic.csv --forecast "150 days"').policies.map(
      ({ consistency }) => `${consistency.toFixed(2)}×`,
    );
    await expect
      .poll(() => page.locator(".data td:nth-child(2)").allTextContents(), { timeout: 60_000 })
      .toEqual(expected);
  });

  it("compares at the usual cap when there is nothing left to pay for", async () => {
    const page = await open();
    await page.getByLabel("Examples").selectOption("classic");
    await page.getByText("Dates, past purchases").click();
    await page.getByLabel("Paid for already").fill("Buy");
    await page.getByText("There is nothing more to pay").waitFor();
    await page.getByRole("button", { name: "Compare" }).click();
    await expect
      .poll(() => page.locator("#table-title").allTextContents(), { timeout: 20_000 })
      .toEqual(["Every policy, allowed 1.25× if the forecast is right"]);
  });

  it("solves the button LP as the command does", async () => {
    const page = await open();
    await page.getByRole("button", { name: "Theory" }).click();
    await page.getByRole("button", { name: "Solve it" }).click();
    const { value } = json("lower-bound --buttons 1000 --lambda 0.1");
    expect(await page.getByText("J = 1000").textContent({ timeout: 120_000 })).toContain(
      value.toFixed(6),
    );
  });

  it.each([
    [360, "dark"],
    [1440, "light"],
  ])("has no serious violation and no sideways scroll at %d px, %s", async (width, colorScheme) => {
    const page = await open(savedLink(), { viewport: { width, height: 900 }, colorScheme });
    await page.evaluate(axe.source);
    await page.getByText("Dates, past purchases").click();
    for (const name of ["Plan", "Compare", "Theory"]) {
      await page.getByRole("button", { name, exact: true }).click();
      await page.locator(".frame svg").first().waitFor();
      await settled(page);
      const { violations } = await page.evaluate("axe.run()");
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect(serious.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html}`)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(
        width,
      );
    }
  });
});
