import { describe, expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const TABLE = "code,size\na,1\nb,\nc,90\n";

describe("step forms", () => {
  test("exist for every step of the contract, with a field for each required option", async () => {
    const { schemas } = (await service.get("/openapi.json")).body.components;
    const steps = Object.values(schemas).filter((schema) => schema.properties?.op?.const);
    const visit = await open(addressOf(await service.upload(TABLE), "clean"), {}, 400, 422);
    await visit.press("Add a step");
    expect(await visit.page.locator(".chooser button").count()).toBe(steps.length);
    await visit.page.keyboard.press("Escape");

    for (const { properties, required } of steps) {
      await visit.page.locator(".apply button").first().dispatchEvent("click");
      await visit.page.locator("dialog input").fill(properties.op.const);
      await visit.page.keyboard.press("Enter");
      await visit.field("Note").waitFor();
      expect(await visit.page.locator("dialog .required").count(), properties.op.const).toBe(
        required.length - 1,
      );
      await visit.page.keyboard.press("Escape");
    }
  });

  test("write lists, maps, pairs and typed values", async () => {
    const visit = await open(addressOf(await service.upload(TABLE), "clean"));
    await visit.addStep("Replace");
    await visit.field("From").fill("a");
    await visit.field("To kind").selectOption("Missing");
    await visit.saveStep();

    await visit.addStep("Outliers");
    await visit.press("Add to Bounds");
    await visit.field("Bounds 1 column").selectOption("size");
    await visit.field("Bounds 1 value to").fill("10");
    await visit.field("Action").selectOption("cap");
    await visit.saveStep();

    await visit.addStep("Fill missing");
    await visit.press("Add to Values");
    await visit.field("Values 1 column").selectOption("size");
    await visit.field("Values 1 value kind").selectOption("Number");
    await visit.field("Values 1 value").fill("7");
    await visit.saveStep();

    await visit.addStep("Sort");
    await visit.field("Column").selectOption("size");
    await visit.field("Descending").check();
    await visit.saveStep();

    expect(await visit.steps()).toEqual([
      { op: "replace", map: [{ from: "a", to: null }] },
      { op: "outliers", bounds: { size: [null, 10] }, action: "cap" },
      { op: "fillMissing", values: { size: 7 } },
      { op: "sort", by: [{ column: "size", descending: true }] },
    ]);
    await expect
      .poll(() => visit.cells("Preview"))
      .toEqual([
        ["3", "c", "9010"],
        ["2", "b", "missing7"],
        ["1", "amissing", "1"],
      ]);
    await visit.press("Remove step 1");
    await visit.expectCells("Preview").toEqual([
      ["3", "c", "9010"],
      ["2", "b", "missing7"],
    ]);
  });

  test("offer another dataset's columns to a join", async () => {
    const prices = await service.upload("key,price\nc,5\n", { name: "prices.csv" });
    const visit = await open(addressOf(await service.upload(TABLE), "clean"));
    await visit.addStep("Join");
    await visit
      .field("Dataset")
      .selectOption(await visit.role("option", /^prices.csv/).textContent());
    await visit.field("Left").selectOption("code");
    await visit.field("Right").selectOption("key");
    await visit.saveStep();
    await expect.poll(() => visit.cells("Preview")).toContainEqual(["3", "c", "5", "90"]);
    expect(await visit.steps()).toEqual([
      { op: "join", dataset: prices.id, on: [{ left: "code", right: "key" }] },
    ]);
  });

  test("stay open on a refusal; steps can be edited and reordered, and survive a reload", async () => {
    const visit = await open(addressOf(await service.upload(TABLE), "clean"), {}, 422);
    await visit.addStep("Derive");
    await visit.field("Result column").fill("twice");
    await visit.field("Expression").fill("sise * 2");
    await visit.press("Add the step");
    const field = visit.page.locator(".field", { has: visit.page.getByLabel("Expression") });
    expect(await field.getByRole("alert").textContent()).toContain('"size"');
    expect(await visit.field("Result column").inputValue()).toBe("twice");
    await visit.field("Expression").fill("size * 3");
    await visit.saveStep();
    await visit.addStep("Select columns");
    await visit.role("group", "Columns").getByLabel("twice").check();
    await visit.saveStep();

    await visit.press("Move step 2 up");
    await visit.role("button", "Edit the step").waitFor();
    expect(await visit.page.locator(".faulty").textContent()).toContain("Select columns");
    await visit.press("Move step 1 down");
    await visit.press("Edit step 1");
    await visit.field("Expression").fill("size * 2");
    await visit.saveStep();

    await visit.page.reload();
    await expect.poll(() => visit.cells("Preview")).toContainEqual(["3", "180"]);
  });

  test("give back a saved recipe as it was", async () => {
    const dataset = await service.upload(TABLE);
    const cleaned = await dataset.clean(
      { op: "outliers", action: "cap" },
      { op: "fillMissing", strategy: "mode" },
    );
    const { fittedRecipe } = cleaned.cleaning;
    const visit = await open(addressOf(dataset, "clean?pane=steps"));
    await visit.press("Recipe");
    await visit.choose(
      visit.role("menuitem", "Open a saved one…"),
      "fitted.json",
      JSON.stringify(fittedRecipe),
    );
    for (const step of [1, 2]) {
      await visit.press(`Edit step ${step}`);
      await visit.saveStep();
    }
    expect(await visit.steps()).toEqual(fittedRecipe.steps);

    await visit.press("Recipe");
    await visit.choose(visit.role("menuitem", "Open a saved one…"), "table.csv", TABLE);
    await visit.sees("This is not a recipe");
  });
});
