import { describe, expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
const SIZES = `label,size\n${lines(120, (row) => `r${row},${row === 70 ? 9000 : 10.5 + (row % 40)}`)}\n`;

describe("the grid", () => {
  test("pages, filters and marks outliers, and its address survives a reload", async () => {
    const visit = await open(addressOf(await service.upload(SIZES)));
    await visit.press("Next page");
    await visit.sees("51–100 of 120 rows");
    await expect.poll(() => visit.page.locator("td.outlier").allTextContents()).toEqual(["▲9000"]);

    await visit.press(/^size float/);
    await visit.press("Rows with an outlier");
    await expect.poll(() => visit.cells()).toEqual([["70", "r70", "▲9000"]]);
    await visit.page.reload();
    await expect.poll(() => visit.cells()).toEqual([["70", "r70", "▲9000"]]);
    await visit.role("heading", "size").waitFor();
    await visit.expectAccessible();

    visit.expectRefusals(422);
    await visit.role("textbox", "Filter rows").fill("sise > 1");
    await visit.page.keyboard.press("Enter");
    expect(await visit.role("alert").textContent()).toContain('"size"');
    await visit.role("textbox", "Filter rows").fill("size < 0");
    await visit.page.keyboard.press("Enter");
    await visit.sees("No row matches the filter");
  });

  test("writes a column's statistics for reading", async () => {
    const dataset = await service.upload("gross\n0.123456\n2020\n8025872.5\n");
    const visit = await open(addressOf(dataset, "data?column=gross"));
    await expect
      .poll(() => visit.page.locator(".pairs div").allTextContents())
      .toEqual(expect.arrayContaining(["Minimum0.1235", "Median2020", "Maximum8,025,872.5"]));
  });

  test("takes the keyboard across 200 columns, and finds one by name", async () => {
    const row = (cell) => lines(200, cell).replaceAll("\n", ",");
    const dataset = await service.upload(
      `${row((n) => `c${n}`)}\n${row((n) => n)}\n${row((n) => -n)}\n`,
    );
    const visit = await open(addressOf(dataset));
    await visit.role("button", /^c1 integer/).focus();
    for (const key of ["End", "ArrowLeft", "Enter"]) await visit.page.keyboard.press(key);
    await visit.role("heading", "c199").waitFor();

    await visit.role("searchbox", "Find columns").fill("C137");
    await expect
      .poll(() => visit.cells())
      .toEqual([
        ["1", "137"],
        ["2", "-137"],
      ]);
  });

  test("shows markup in names and cells as text, in every view", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    const dataset = await service.upload(
      `${markup},__proto__,城市\n${markup},1, 北京\n<b>b</b>,2,上海\n`,
      {
        name: markup,
      },
    );
    const visit = await open(addressOf(dataset));
    await expect.poll(() => visit.cells()).toContainEqual(["1", markup, "1", "·北京"]);
    expect(await visit.role("heading", markup).count()).toBe(1);

    await visit.view("Clean");
    await visit.addStep("Rename columns");
    await visit.field("Names 1 column").selectOption("__proto__");
    await visit.field("Names 1 value").fill("<i>n</i>");
    await visit.saveStep();
    await visit.sees("was __proto__");
    await visit.view("Report");
    await visit.page.frameLocator("iframe").getByText(markup).first().waitFor();
    for (const frame of visit.page.frames())
      expect(await frame.locator("img[src=x]").count()).toBe(0);
  });
});

describe.each([
  ["light", 1280],
  ["dark", 390],
])("the example in the %s theme, %d pixels wide", (colorScheme, width) => {
  test("has no serious accessibility fault, and no view is wider than the screen", async () => {
    const visit = await open(service.url, { colorScheme, viewport: { width, height: 800 } });
    const check = async () => {
      await visit.expectAccessible();
      expect(
        await visit.page.evaluate(() => document.documentElement.scrollWidth),
      ).toBeLessThanOrEqual(width);
    };
    await visit.sees("Drop a file here");
    await check();
    await visit.press("Open the example");
    await visit.role("heading", /^Findings/).waitFor();
    await check();

    await visit.role("button", "Drop duplicates: add to the recipe").first().click();
    await visit.view("Clean");
    expect(await visit.role("checkbox", /^Drop duplicates/).isChecked()).toBe(true);
    await visit.press("Tick all");
    await visit.page.locator("ins").first().waitFor();
    await check();
    await visit.addStep("Outliers");
    await visit.press("Add to Bounds");
    await check();
    await visit.page.keyboard.press("Escape");
    expect(await visit.page.evaluate(() => document.activeElement.textContent)).toBe("Add a step");
    await visit.role("radio", /^Recipe/).check();
    await check();

    await visit.view("Charts");
    await visit.role("img", /^Histogram chart of/).waitFor();
    await check();
  });
});

test("keeps the theme that the user picked", async () => {
  const visit = await open(service.url, { colorScheme: "light" });
  const background = () =>
    visit.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await visit.press("Use the dark theme");
  await visit.page.reload();
  await visit.role("button", "Use the light theme").waitFor();
  expect(await background()).not.toBe(light);
});
