import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

// Without these, Chromium itself calls out.
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  const path = process.env.CHROMIUM_PATH || onPath;
  if (!path) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM_PATH.");
  return path;
}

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
      this.press(button),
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

  /** The text of each cell of a grid, row numbers first. */
  cells(grid = "Rows") {
    return this.role("region", grid)
      .locator("tbody tr")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  }

  async addStep(title) {
    await this.press("Add a step");
    await this.role("searchbox", "Search the steps").fill(title);
    await this.page.keyboard.press("Enter");
    await this.role("dialog", title).waitFor();
  }

  async saveStep() {
    await this.press(/^(Add|Save) the step$/);
    await this.role("dialog").waitFor({ state: "detached" });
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

/** Gives a function that opens an address. A test fails on a console error, or on a request to another origin. */
export function useBrowser() {
  let browser: Browser;
  const visits: Visit[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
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

export const addressOf = (dataset, view = "data") =>
  `${dataset.service.url}/#/datasets/${dataset.id}/${view}`;
