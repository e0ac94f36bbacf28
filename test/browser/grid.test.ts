import { describe, expect, test } from "vitest";
import { TestService, useService } from "../support/service.ts";
import { addressOf, lines, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const activeText = (visit) => visit.page.locator(".sheet .active").textContent();

describe("the grid", () => {
  test("reaches every row of a table that is taller than a browser's tallest element", async () => {
    const count = 1_500_000;
    const visit = await open(
      addressOf(await service.upload(`n\n${lines(count, (n) => n % 10)}\n`)),
    );
    const grid = visit.role("grid", "Rows");
    const firstDrawn = async () => Number((await visit.cells())[0][0].replaceAll(",", ""));
    await grid.focus();
    await visit.keys("Control+End");
    await visit.expectCells().toContainEqual(["1,500,000", "0"]);
    expect((await visit.cells()).length).toBeLessThan(50);

    await visit.role("spinbutton", "Go to position").fill("777777");
    await visit.keys("Enter");
    await expect.poll(() => activeText(visit)).toBe("7");
    const before = await firstDrawn();
    // A wheel moves by rows here too, though a pixel of the scrollbar stands for many.
    await grid.hover();
    await visit.page.mouse.wheel(0, 290);
    await expect.poll(firstDrawn).toBe(before + 10);

    await grid.evaluate((frame) => frame.scrollTo({ top: frame.scrollHeight / 3 }));
    await expect.poll(async () => Math.round((await firstDrawn()) / 25_000)).toBe(20);
    await grid.evaluate((frame) => frame.scrollTo({ top: 0 }));
    await visit.expectCells().toContainEqual(["1", "1"]);
  });

  test("takes the keyboard across 400 columns, and finds one by name", async () => {
    const row = (cell) => lines(400, cell).replaceAll("\n", ",");
    const table = `${row((n) => `c${n}`)}\n${row((n) => n)}\n${row((n) => -n)}\n`;
    const visit = await open(addressOf(await service.upload(table)));
    await visit.role("grid", "Rows").focus();
    await visit.keys("End", "ArrowLeft", "ArrowDown", "ArrowDown");
    await expect.poll(() => activeText(visit)).toBe("-399");
    expect(await visit.role("columnheader").count()).toBeLessThan(20);

    await visit.keys("ArrowUp", "ArrowUp", "Enter");
    await visit.role("menu", "c399").waitFor();
    await visit.keys("ArrowDown", "Enter");
    await expect
      .poll(async () => (await visit.cells()).map(([number]) => number))
      .toEqual(["2", "1"]);

    await visit.role("searchbox", "Find columns").fill("C137");
    await visit.expectCells().toEqual([
      ["2", "-137"],
      ["1", "137"],
    ]);
  });

  test("fetches rows in smaller pages where the service limits their size", async () => {
    const small = new TestService({ TABLEWASH_MAX_PAGE: "100kB" });
    await small.start();
    try {
      const dataset = await small.upload(
        `id,text\n${lines(90, (n) => `${n},${"x".repeat(3000)}`)}\n`,
      );
      const visit = await open(addressOf(dataset), {}, 422);
      await visit.role("grid", "Rows").focus();
      await visit.keys("Control+ArrowDown");
      await expect.poll(() => activeText(visit)).toBe("90");
      await visit.page.close();
    } finally {
      await small.stop();
    }
  });
});

describe("editing", () => {
  const TOWNS = "town,n\nOslo,3\nBergn,1\nOslo,4\nBergn,2\n";

  test("sets one cell or every one like it, and undoes and redoes each", async () => {
    const visit = await open(addressOf(await service.upload(TOWNS)));
    await visit.role("grid", "Rows").focus();
    await visit.keys("ArrowDown", "ArrowDown", "Enter");
    await visit.field("Value").fill("Bergen");
    await visit.confirm("Every cell with this value 2");
    await visit.expectCells().toContainEqual(["4", "Bergen", "2"]);

    await visit.keys("ArrowRight", "7", "Enter");
    await visit.expectCells().toContainEqual(["2", "Bergen", "7"]);
    await visit.keys("ArrowDown", "Delete", "Enter");
    await visit.expectCells().toContainEqual(["3", "Oslo", "missing"]);

    await visit.keys("Control+z");
    await visit.expectCells().toContainEqual(["3", "Oslo", "4"]);
    await visit.page.reload();
    await visit.press("Redo: edit n in row 3");
    await visit.expectCells().toContainEqual(["3", "Oslo", "missing"]);
    expect(await visit.csv()).toBe("town,n\nOslo,3\nBergen,7\nOslo,\nBergen,2\n");
    expect(await visit.steps()).toEqual([
      { op: "replace", columns: ["town"], map: [{ from: "Bergn", to: "Bergen" }] },
      {
        op: "setCells",
        cells: [
          { rowNumber: 2, column: "n", from: 1, to: 7 },
          { rowNumber: 3, column: "n", from: 4, to: null },
        ],
      },
    ]);
  });

  test("edits the right row of the source after rows have been dropped and sorted", async () => {
    const dataset = await service.upload(TOWNS);
    const visit = await open(addressOf(dataset, "data?sort=n&descending=true&where=n>1"));
    await visit.press("Keep these rows");
    await visit.expectCells("Preview").toEqual([["2", "Bergn", "1"]]);
    await visit.confirm("Apply");
    await visit.sees("after 1 step");
    await visit.press("Keep this order");
    await visit.confirm("Apply");
    await visit.expectCells().toContainEqual(["1", "Oslo", "4"]);

    await visit.role("gridcell", "Oslo").first().dblclick();
    await visit.field("Value").fill("Tromsø");
    await visit.confirm("This cell");
    await visit.sees("after 3 steps");
    const steps = await visit.steps();
    expect(steps[2].cells).toEqual([{ rowNumber: 3, column: "town", from: "Oslo", to: "Tromsø" }]);
    expect(await (await dataset.clean(...steps)).column("town")).toEqual([
      "Tromsø",
      "Oslo",
      "Bergn",
    ]);
  });

  test("keeps what was typed when the column cannot hold it", async () => {
    const visit = await open(addressOf(await service.upload(TOWNS)));
    await visit.role("gridcell", "3").dblclick();
    await visit.field("Value").fill("three");
    await visit.keys("Enter");
    expect(await visit.role("dialog").getByRole("alert").textContent()).toContain('"three"');
    expect(await visit.field("Value").inputValue()).toBe("three");
    expect(await visit.role("button", "Undo").isDisabled()).toBe(true);
  });
});
