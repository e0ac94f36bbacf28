import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, lines, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

test("spellings are merged as ticked, trimmed and named", async () => {
  const names = ["Acme", "Acme", "ACME", "acme.", "Bolt", "Bolt", "BOLT", "Cog", "Cog", "cog"];
  const dataset = await service.upload(`id,firm\n${lines(10, (n) => `${n},${names[n - 1]}`)}\n`);
  const visit = await open(addressOf(dataset));
  await visit.pick("Menu of firm", "Review spellings…");
  await visit.sees("4 cells would change");
  await visit.press("Use ACME 1");
  await visit.press('Leave "acme." out');
  await visit.field("Merge Bolt").uncheck();
  await visit.field("Value for Cog").fill("Cog Ltd");
  await visit.sees("5 cells would change");
  await visit.confirm("Merge 2 clusters");

  await expect
    .poll(async () => (await visit.cells()).map((row) => row[2]))
    .toEqual([
      "ACME",
      "ACME",
      "ACME",
      "acme.",
      "Bolt",
      "Bolt",
      "BOLT",
      "Cog Ltd",
      "Cog Ltd",
      "Cog Ltd",
    ]);
});

test("a finding's fix shows before and after, and once applied the finding is gone", async () => {
  const prices = lines(12, (n) => `item ${n},€${n}.5M`);
  const visit = await open(addressOf(await service.upload(`item,price\n${prices}\n`)));
  await visit.press("Review the fix: Numbers as text in price");
  await visit.expectCells("Preview").toContainEqual(["2", "item 2", "€2.5M2500000"]);
  await visit.sees("12 cells changed");
  await visit.confirm("Apply");
  await visit.expectCells().toContainEqual(["2", "item 2", "2500000"]);
  await visit.role("button", /^Review the fix: Numbers/).waitFor({ state: "detached" });
});

test("similar records are shown side by side, and one that is overruled stays apart", async () => {
  const word = (n, salt) =>
    lines(7, (at) =>
      String.fromCharCode(97 + ((((n * salt) ** 2 * at + n * at ** 3 + salt) % 1009) % 26)),
    ).replaceAll("\n", "");
  const person = (n) => [
    word(n, 3),
    word(n, 17),
    `${word(n, 29)}@example.org`,
    `${word(n, 41)} road`,
  ];
  const retyped = (n) => person(n).with(1, `${word(n, 17).slice(0, -1)}_`.replace("_", "é"));
  const people = lines(60, (n) => person(n).join(","));
  const again = lines(8, (n) => retyped(n + 1).join(","));
  const dataset = await service.upload(`first,last,email,street\n${people}\n${again}\n`);
  // With the first row dropped, each row on screen is one before its number in the source.
  const visit = await open(addressOf(dataset, `data?where=first!="${word(1, 3)}"`));
  await visit.press("Keep these rows");
  await visit.confirm("Apply");
  await visit.sees("67 rows × 4 columns");

  await visit.pick("Table", "Review similar records…");
  await visit.sees("8 clusters found");
  await visit.page.locator(".cluster-list label", { hasText: word(5, 3) }).click();
  const records = visit.role("region", "Records");
  await records.getByRole("columnheader", { name: "Row 63" }).waitFor();
  expect(await records.locator("mark").allTextContents()).toEqual(["é"]);
  expect(await records.locator(".reasons").textContent()).toContain("email equal +");
  await visit.press("Different");
  await visit.expectAccessible();
  await visit.confirm("Merge 7 clusters");

  await visit.sees("60 rows × 4 columns");
  expect((await visit.steps())[1]).toEqual({
    op: "matchRecords",
    action: "merge",
    different: [[5, 64]],
  });
});

test("a repair by a ticked rule is previewed, then applied", async () => {
  const cityOf = (row) => (row === 7 ? "Leds" : ["York", "Leeds", "Hull"][row % 3]);
  const rows = lines(60, (row) => `P${row % 6},${cityOf(row)}`);
  const visit = await open(addressOf(await service.upload(`postcode,city\n${rows}\n`)));
  await visit.pick("Table", "Review repairs…");
  await visit.role("radio", "By my rules").check();
  await visit.field("postcode settles city").check();
  await visit.expectCells("Preview").toEqual([["7", "P1", "LedsLeeds"]]);
  await visit.expectAccessible();
  await visit.confirm("Repair");
  await visit.expectCells().toContainEqual(["7", "P1", "Leeds"]);
});

test("suggestions for training leave the target as it is, and make the rest numbers", async () => {
  const row = (n) =>
    `${["red", "blue"][n % 2]},${n % 11 ? 20.5 + ((n * 7) % 13) : ""},${n % 5 < 2 ? "won" : "lost"}`;
  const dataset = await service.upload(`team,score,outcome\n${lines(60, row)}\n`);
  const visit = await open(addressOf(dataset, "clean"));
  await visit.role("radio", "Training").check();
  await visit.role("combobox", "Column to predict").selectOption("outcome");
  await visit.expectAccessible();
  await visit.press("Tick all");

  const { info } = await dataset.clean(...(await visit.steps()));
  const others = info.columns.filter(({ type }) => type !== "integer" && type !== "float");
  expect(others).toEqual([{ name: "outcome", type: "text" }]);
});
