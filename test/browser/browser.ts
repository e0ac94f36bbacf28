import { readFileSync } from "node:fs";
import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";

/** A page, with what a user does on it and all that went wrong there. */
export class Visit {
  faults: string[] = [];
  private readonly expectedStatuses = new Set<number>();

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.faults.push(`uncaught: ${error.stack}`));
    page.on("console", (message) => {
      const status = Number(/responded with a status of (\d+)/.exec(message.text())?.[1]);
      if (message.type() === "error" && !this.expectedStatuses.has(status)) {
        this.faults.push(`console: ${message.text()} ${message.location().url}`);
      }
    });
  }

  /** Chromium logs every refused request as an error, also one that the page handles. */
  expectRefusals(...statuses: number[]) {
    for (const status of statuses) this.expectedStatuses.add(status);
  }

  role(role, name?) {
    return this.page.getByRole(role, { name, exact: true });
  }
  press(name) {
    return this.role("button", name).last().click();
  }
  field(label) {
    return this.role("dialog").getByLabel(label, { exact: true });
  }
  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }
  view(name) {
    return this.role("navigation", "Views").getByRole("link", { name }).click();
  }

  /** Presses a button that opens the file chooser, and picks this file. */
  async choose(button, name, content) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      typeof button === "string" ? this.press(button) : button.click(),
    ]);
    await chooser.setFiles({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    });
  }

  async downloaded(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    const bytes = readFileSync(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }

  /** The text of each cell that the data grid has drawn, or of a paged grid; row numbers first. */
  cells(grid = "Rows") {
    const rows =
      grid === "Rows"
        ? this.role("grid", grid).locator("[role=rowgroup] > *")
        : this.role("region", grid).last().locator("tbody tr");
    return rows.evaluateAll((all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
  }
  expectCells(grid = "Rows") {
    return expect.poll(() => this.cells(grid));
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Opens a menu by its button, and picks an item. */
  async pick(button, item) {
    await this.press(button);
    await this.role("menuitem", item).click();
  }

  /** Presses a dialog's button, and waits until the dialog has done its work and gone. */
  async confirm(button) {
    await this.press(button);
    await this.role("dialog").waitFor({ state: "detached" });
  }

  /** A form previews its step while it is half filled in, which the service may refuse. */
  async addStep(title) {
    this.expectRefusals(400, 422);
    await this.press("Add a step");
    await this.role("searchbox", "Search the steps").fill(title);
    await this.keys("Enter");
    await this.role("dialog", title).waitFor();
  }

  saveStep() {
    return this.confirm(/^(Add|Save) the step$/);
  }

  /** The steps of the recipe, as its download has them. */
  async steps() {
    await this.role("radio", /^Steps/).check();
    await this.press("Recipe");
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.role("menuitem", "Download").click(),
    ]);
    return JSON.parse(readFileSync(await download.path(), "utf8")).steps;
  }

  /** The table on screen, as its download has it. */
  async csv() {
    await this.press("Download");
    return (await this.downloaded("Download CSV")).text;
  }

  /** Waits for the page to come to rest, since axe would judge the contrast of what is fading. */
  async expectAccessible() {
    await this.page.waitForFunction(
      () => !document.querySelector("[aria-busy=true], [role=progressbar]"),
    );
    if (!(await this.page.evaluate(() => "axe" in window))) await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() =>
      window.axe.run({ preload: false, iframes: false, resultTypes: ["violations"] }),
    );
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    expect(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    ).toEqual([]);
  }
}

/**
 * Gives a function that opens an address. A test fails on a console error, or on a request to
 * another origin.
 */
export function useBrowser() {
  let browser: Browser;
  const visits: Visit[] = [];
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    const ended = visits.splice(0);
    const faults = ended.flatMap((visit) => visit.faults);
    await Promise.all(ended.map(({ page }) => page.context().close()));
    expect(faults).toEqual([]);
  });

  return async (url: string, options = {}, ...refusals: number[]) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    const visit = new Visit(await context.newPage());
    visit.expectRefusals(...refusals);
    visits.push(visit);
    const { origin } = new URL(url);
    await context.route(
      (target) => target.origin !== origin,
      (route) => {
        visit.faults.push(`another origin: ${route.request().url()}`);
        return route.abort();
      },
    );
    await visit.page.goto(url);
    return visit;
  };
}

export const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");

export const addressOf = (dataset, view = "data") =>
  `${dataset.service.url}/#/datasets/${dataset.id}/${view}`;
