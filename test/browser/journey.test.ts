import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { workbook } from "../ingest/support.ts";
import { useService } from "../support/service.ts";
import { addressOf, useBrowser } from "./browser.ts";

const service = useService();
const open = useBrowser();

const PEOPLE = "name,age\n Ann,30\nBob,\nCy,50\nCy,50\n";

describe("from upload to downloaded file", () => {
  test("cleans a file by suggestions and a step of the user's own", async () => {
    const visit = await open(service.url);
    await visit.sees("No datasets yet");
    await visit.expectAccessible();

    await visit.choose("Choose a file", "people.csv", PEOPLE);
    await visit.sees("4 rows × 2 columns");
    await visit.sees("25% missing");
    expect(await visit.role("region", "How the file was read").textContent()).toContain(
      "Delimitercomma",
    );
    await expect
      .poll(() => visit.cells())
      .toEqual([
        ["1", "·Ann", "30"],
        ["2", "Bob", "missing"],
        ["3", "Cy", "50"],
        ["4", "Cy", "50"],
      ]);

    await visit.view("Clean");
    await visit.role("checkbox", /^Clean text/).check();
    await visit.addStep("Drop duplicates");
    await visit.saveStep();
    await visit.addStep("Fill missing");
    await visit.field("Strategy").selectOption("mean");
    await visit.page.locator("summary", { hasText: "Columns" }).click();
    await visit.role("group", "Columns").getByLabel("age").check();
    await visit.saveStep();
    await visit.sees("1–2 of 2 changed rows");
    await visit.role("checkbox", "Only affected rows").uncheck();
    await expect
      .poll(() => visit.cells("Preview"))
      .toEqual([
        ["1", "·AnnAnn", "30"],
        ["2", "Bob", "missing40"],
        ["3", "Cy", "50"],
        ["4", "Dropped by step 2, drop duplicates"],
      ]);
    expect(await visit.page.locator("ins").allTextContents()).toEqual(["Ann", "40"]);

    await visit.press("Save as dataset");
    await visit.role("link", "Back to the parent").waitFor();
    await visit.sees("3 rows × 2 columns");
    await visit.press("Download");
    await visit.expectAccessible();
    expect(await visit.downloaded("Download CSV")).toMatchObject({
      name: "people.csv",
      text: "name,age\nAnn,30\nBob,40\nCy,50\n",
    });

    await visit.view("History");
    await expect
      .poll(() => visit.cells("Changes"))
      .toContainEqual(["2", "3. Fill missing", "age", "missing", "40"]);
    await visit.expectAccessible();
    const { steps } = JSON.parse((await visit.downloaded("Recipe")).text);
    expect(steps.map(({ op }) => op)).toEqual(["cleanText", "dropDuplicates", "fillMissing"]);
    expect(JSON.parse((await visit.downloaded(/^Fitted recipe/)).text).steps[2].values).toEqual({
      age: 40,
    });

    await visit.press("Edit the steps");
    await visit.role("checkbox", "Run step 2").uncheck();
    await visit.sees("4 rows × 2 columns after 2 steps");
  });

  test("takes a dropped file, lists it and deletes it", async () => {
    const visit = await open(service.url);
    await visit.sees("Drop a file here");
    const dataTransfer = await visit.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["a,b\n1,2\n"], "dropped.csv"));
      return transfer;
    });
    await visit.page.dispatchEvent(".drop-zone", "drop", { dataTransfer });
    await visit.sees("1 row × 2 columns");
    await visit.page.waitForFunction(
      () => document.querySelector(".figures") && !document.querySelector("[aria-busy=true]"),
    );
    const address = visit.page.url();

    await visit.role("link", "Datasets").click();
    await visit.role("link", "dropped.csv").waitFor();
    await visit.press("Delete dropped.csv");
    await visit.press("Delete");
    await visit.role("link", "dropped.csv").waitFor({ state: "detached" });

    visit.expectRefusals(404);
    await visit.page.goto(address);
    await visit.sees("This dataset is not here");
  });

  test("copies a curl command that does the same, whatever the shell would make of the text", async () => {
    const dataset = await service.upload("it's $HOME,n\na,1\n");
    const visit = await open(addressOf(dataset, "clean"), {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await visit.addStep("Drop columns");
    await visit.field("it's $HOME").check();
    await visit.saveStep();
    await visit.press("curl command to run this recipe");
    await visit.press("Copy");
    await visit.sees("Copied");

    const command = await visit.page.evaluate(() => navigator.clipboard.readText());
    const { stdout } = await promisify(execFile)("sh", ["-c", command], {
      env: { PATH: process.env.PATH },
    });
    expect(JSON.parse(stdout).dataset).toMatchObject({
      parentId: dataset.id,
      columns: [{ name: "n" }],
    });
  });
});

describe("reading", () => {
  test("settles an ambiguous date, and asks for the file once the page has let go of it", async () => {
    const file = "day,n\n01/02/2020,1\n03/04/2020,2\n";
    const visit = await open(service.url);
    await visit.choose("Choose a file", "days.csv", file);
    await visit.role("list", "Warnings").waitFor();
    await visit.expectAccessible();
    expect(await visit.role("list", "Warnings").getByRole("button").allTextContents()).toEqual([
      "Day first",
      "Month first",
    ]);
    await visit.press("Day first");
    await expect.poll(() => visit.cells()).toContainEqual(["1", "2020-02-01", "1"]);

    await visit.page.goBack();
    await visit.page.reload();
    await visit.press("Month first");
    await visit.expectAccessible();
    await visit.choose("Choose the file and read", "days.csv", file);
    await expect.poll(() => visit.cells()).toContainEqual(["1", "2020-01-02", "1"]);
  });

  test("previews another table of the file, and leaves no dataset for the preview", async () => {
    const visit = await open(service.url);
    await visit.choose("Choose a file", "two.csv", "item,n\nbolt,4\nnut,7\n\nvan,km\nV1,12.5\n");
    await visit.press("Adjust");
    await visit.field("Table").fill("2");
    await visit.expectCells("Preview").toEqual([["V1", "12.5"]]);
    await visit.expectAccessible();
    await visit.confirm("Read");
    await visit.expectCells().toEqual([["1", "V1", "12.5"]]);
    const { datasets } = (await service.get("/v1/datasets")).body;
    expect(datasets.filter(({ name }) => name === "two.csv")).toHaveLength(2);
  });

  test("offers all three orders for a date with no century", async () => {
    const visit = await open(addressOf(await service.upload("day\n01/02/03\n04/05/06\n")));
    const answers = visit.role("list", "Warnings").getByRole("button");
    await expect
      .poll(() => answers.allTextContents())
      .toEqual(["Day first", "Month first", "Year first"]);
  });

  test("picks a sheet", async () => {
    const visit = await open(service.url);
    const sheet = (...row) => [["region", "n"], row];
    await visit.choose(
      "Choose a file",
      "book.xlsx",
      await workbook({ 一月: sheet("north", 1), 二月: sheet("south", 2) }),
    );
    await expect.poll(() => visit.cells()).toEqual([["1", "north", "1"]]);
    await visit.role("combobox", "Sheet").selectOption("二月");
    await expect.poll(() => visit.cells()).toEqual([["1", "south", "2"]]);
  });

  test("says why a file is refused", async () => {
    const { body } = await service.form("/v1/datasets", "");
    const visit = await open(service.url, {}, body.status);
    await visit.choose("Choose a file", "empty.csv", "");
    expect(await visit.role("alert").textContent()).toContain(body.detail.replaceAll("`", ""));
    await visit.expectAccessible();
  });
});
