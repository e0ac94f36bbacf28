import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const SALES = "item,unit price\nfig,2\nkiwi,\nlime,4\n";

/** Opens the sales, fills their gap with the mean, and corrects one cell. */
async function cleanSales() {
  const dataset = await service.upload(SALES);
  const visit = await open(addressOf(dataset));
  await visit.pick("Menu of unit price", "Fill gaps…");
  await visit.field("Strategy").selectOption("mean");
  await visit.saveStep();
  await visit.expectCells().toContainEqual(["2", "kiwi", "3"]);
  await visit.role("gridcell", "3").dblclick();
  await visit.keys("9", "Enter");
  await visit.expectCells().toContainEqual(["2", "kiwi", "9"]);
  return { dataset, visit };
}

test("a step that an earlier change breaks shows its error, and can be switched off", async () => {
  const { visit } = await cleanSales();
  await visit.press("Edit step 1");
  await visit.field("Strategy").selectOption("previous");
  await visit.expectCells("Preview").toEqual([["2", "kiwi", "missing2"]]);
  await visit.saveStep();

  await visit.sees("Step 2, set cells, fails");
  expect(await visit.page.locator(".faulty [role=alert]").textContent()).toContain("unit price");
  expect(await visit.role("button", "Download").isDisabled()).toBe(true);
  await visit.expectAccessible();
  await visit.role("checkbox", "Run step 2").uncheck();
  await visit.expectCells().toContainEqual(["2", "kiwi", "2"]);
  await visit.expectAccessible();

  await visit.press("Undo: switch step 2 off");
  await visit.press("Undo: edit step 1");
  await visit.expectCells().toContainEqual(["2", "kiwi", "9"]);
});

test("a recipe replays on a file with a renamed column, with what it learned", async () => {
  const { visit } = await cleanSales();
  visit.expectRefusals(422);
  await visit.press("Apply to another file");
  await visit.choose("Choose a file", "next.csv", "item,Unit_Price\nplum,50\npear,\n");
  const mapped = visit.field("unit price in the other file").locator(":checked");
  await expect.poll(() => mapped.textContent()).toBe("Unit_Price");
  await visit.expectAccessible();
  await visit.confirm("Apply 1 step");

  await visit.role("heading", "next.csv").waitFor();
  await visit.sees("after 2 steps");
  expect(await visit.csv()).toBe("item,unit price\nplum,50\npear,3\n");
});

test("the table is made again when the service no longer has it", async () => {
  const { visit } = await cleanSales();
  const kept = await visit.page.evaluate(() => sessionStorage.getItem("tablewash.results"));
  for (const { dataset } of JSON.parse(kept)) await service.delete(`/v1/datasets/${dataset.id}`);
  visit.expectRefusals(404);
  await visit.page.reload();
  await visit.expectCells().toContainEqual(["2", "kiwi", "9"]);
});
