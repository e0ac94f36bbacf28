import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, lines, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

/** Rows 1 to 120: every third is in the north, and a row's size is its number. */
const zoneOf = (row) => (row % 3 === 0 ? "north" : "south");
const SIZES = `label,zone,size\n${lines(120, (row) => `r${row},${zoneOf(row)},${row}.5`)}\n`;
const ODD = `zone,size\n${lines(30, (row) => `${zoneOf(row)},${10 + (row % 7)}.${row}`)}\nnorth,9000\n,\n`;

const options = (visit, column) =>
  expect.poll(() =>
    visit.role("region", `Facet ${column}`).locator(".facet-option").allTextContents(),
  );

test("facets narrow each other, the grid, the chart and the download, and survive a reload", async () => {
  const visit = await open(addressOf(await service.upload(SIZES)));
  await visit.pick("Menu of zone", "Facet");
  await options(visit, "zone").toEqual(["south80", "north40"]);
  await visit.role("checkbox", "north").check();
  await visit.sees("40 of 120 rows");

  await visit.pick("Menu of size", "Facet");
  const bars = visit.role("img", "Histogram of size").locator("> span");
  await expect.poll(() => bars.nth(2).getAttribute("title")).toBe("10 to 15: 1 row");
  await bars.nth(2).dragTo(bars.nth(3));
  await visit.expectCells().toEqual([
    ["12", "r12", "north", "12.5"],
    ["15", "r15", "north", "15.5"],
    ["18", "r18", "north", "18.5"],
  ]);
  await options(visit, "zone").toEqual(["south7", "north3"]);

  await visit.page.reload();
  await visit.role("spinbutton", "size from").fill("15");
  await visit.keys("Enter");
  await visit.sees("2 of 120 rows");
  expect(await visit.csv()).toBe("label,zone,size\nr15,north,15.5\nr18,north,18.5\n");

  await visit.view("Charts");
  await visit.role("radio", "Bar").check();
  await visit.sees("2 of 120 rows");
  const chart = (await visit.downloaded("SVG")).text;
  expect(chart).toContain("north");
  expect(chart).not.toContain("south");
});

test("a facet's search reaches values beyond those listed", async () => {
  const visit = await open(addressOf(await service.upload(SIZES)));
  await visit.pick("Menu of label", "Facet");
  await visit.sees("50 of 120 values");
  await visit.role("searchbox", "Search label").fill("R99");
  await options(visit, "label").toEqual(["r991"]);
});

test("missing and outlying rows can be picked; dropping a selection keeps all the rest", async () => {
  const visit = await open(addressOf(await service.upload(ODD)));
  await visit.press(/^Show the rows: Outliers/);
  await visit.expectCells().toEqual([["31", "north", "▲9000"]]);
  await visit.press("Clear the selection");

  await visit.pick("Menu of size", "Facet");
  await options(visit, "size").toEqual(["missing1", "outlying1"]);
  await visit.role("checkbox", "missing").check();
  await visit.expectCells().toEqual([["32", "missing", "missing"]]);
  await visit.role("checkbox", "outlying").check();
  await visit.sees("2 of 32 rows");
  await visit.role("checkbox", "missing").uncheck();
  await visit.press("Drop these rows");
  await visit.confirm("Apply");
  await visit.sees("31 rows × 2 columns");
  await visit.role("region", "Selection").waitFor({ state: "detached" });
});

test("a selection becomes the `where` of the next step", async () => {
  const visit = await open(addressOf(await service.upload("zone,name\nnorth,ann\nsouth,bo\n")));
  await visit.role("gridcell", "south").click({ button: "right" });
  await visit.role("menuitem", "Show rows with this value").click();
  await visit.sees("1 of 2 rows");
  await visit.pick("Menu of name", "Tidy spaces and case…");
  await visit.field("Case").selectOption("upper");
  await visit.expectCells("Preview").toEqual([["2", "south", "boBO"]]);
  await visit.saveStep();
  expect(await visit.steps()).toEqual([
    { op: "cleanText", columns: ["name"], case: "upper", where: 'zone == "south"' },
  ]);
});

test("a faulty filter shows its error, and keeps its text and the rows", async () => {
  const visit = await open(addressOf(await service.upload(SIZES), "data?facet={broken"), {}, 422);
  const filter = visit.role("textbox", "Filter rows");
  await filter.fill("sise > 1");
  await visit.keys("Enter");
  expect(await visit.role("alert").textContent()).toContain('"size"');
  expect(await filter.inputValue()).toBe("sise > 1");
  await visit.expectCells().toContainEqual(["1", "r1", "south", "1.5"]);
  await filter.fill("size < 0");
  await visit.keys("Enter");
  await visit.sees("No row matches");
});
