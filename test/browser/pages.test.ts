import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const example = () => service.upload(readFileSync("examples/patients.csv"), {}, "patients.csv");

test("the workbench's policy allows no inline code and no other host", async () => {
  for (const path of ["/", "/workbench/index.html", "/workbench/icon.svg"]) {
    const policy = (await service.get(path)).headers["content-security-policy"];
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toMatch(/unsafe|http|\*/);
  }
  const framePolicy = (await service.get("/workbench/report-frame.html")).headers[
    "content-security-policy"
  ];
  expect(framePolicy).toContain("default-src 'none'");
  expect(framePolicy).not.toContain("script-src");
});

test("every kind of chart is drawn from the first guess of its columns", async () => {
  const dataset = await (await example()).clean({ op: "parseDate", columns: ["admitted"] });
  const visit = await open(addressOf(dataset, "charts"));
  for (const kind of [
    "Histogram",
    "Bar",
    "Line",
    "Pie",
    "Box",
    "Scatter",
    "Correlation",
    "Missing",
  ]) {
    await visit.role("radio", kind).check();
    const chart = visit.role("img", new RegExp(`^${kind} chart`));
    await expect.poll(() => chart.evaluate((image) => image.naturalWidth)).toBeGreaterThan(300);
  }
});

test("the report shows in the workbench with its styles, and opens from disk with no network", async () => {
  const dataset = await (await example()).clean({ op: "dropDuplicates" });
  const visit = await open(addressOf(dataset, "report"));
  const heading = visit.page.frameLocator("iframe").getByRole("heading", { level: 1 });
  const fontOf = (element) => getComputedStyle(element).font;
  const font = await heading.evaluate(fontOf);

  const folder = mkdtempSync(join(tmpdir(), "tablewash-report-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { name, bytes } = await visit.downloaded("Download the report");
  writeFileSync(join(folder, name), bytes);
  const report = await open(pathToFileURL(join(folder, name)).href, { offline: true });
  expect(await report.page.getByRole("heading", { level: 1 }).evaluate(fontOf)).toBe(font);
  await report.sees("patients.csv");
  await report.expectAccessible();
});

test("/docs lists the routes, with nothing from another host", async () => {
  const visit = await open(service.url);
  await visit.role("link", "API").click();
  await visit.sees("Upload a file as a dataset");
});
