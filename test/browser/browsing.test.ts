import { describe, expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

describe("the views", () => {
  test("writes a column's statistics for reading", async () => {
    const dataset = await service.upload("gross\n0.123456\n2020\n8025872.5\n");
    const visit = await open(addressOf(dataset, "data?column=gross"));
    await expect
      .poll(() => visit.page.locator(".pairs div").allTextContents())
      .toEqual(expect.arrayContaining(["Minimum0.1235", "Median2020", "Maximum8,025,872.5"]));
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

    await visit.press(`Facet by ${markup}`);
    await visit.role("checkbox", "<b>b</b>").check();
    await visit.sees("1 of 2 rows");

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

    await visit.press("Facet by clinic");
    await visit.role("checkbox", "Riverside").check();
    await visit.pick("Menu of age", "Facet");
    await visit.role("img", "Histogram of age").waitFor();
    await visit.press("Menu of clinic");
    await check();
    await visit.role("menuitem", "Review spellings…").click();
    await visit.role("list", "Clusters").waitFor();
    await check();
    await visit.keys("Escape");
    await visit.role("gridcell").first().dblclick();
    await visit.field("Value").waitFor();
    await check();
    await visit.keys("Escape");
    await visit.press("Review the fix: Duplicate rows");
    await visit.sees("2 rows dropped");
    await check();
    await visit.keys("Escape");

    await visit.view("Clean");
    await visit.press("Tick all");
    await visit.page.locator("ins").first().waitFor();
    await check();
    await visit.addStep("Outliers");
    await visit.press("Add to Bounds");
    await check();
    await visit.page.keyboard.press("Escape");
    expect(await visit.page.evaluate(() => document.activeElement.ariaLabel)).toBe("Add a step");
    await visit.role("radio", /^Steps/).check();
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
