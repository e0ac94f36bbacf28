import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { Visit } from "../browser/browser.ts";
import { POSTGRES, useDatabase } from "./support/database.ts";

const db = useDatabase(POSTGRES);

test("the workbench imports a table and publishes it", async ({ skip }) => {
  await db.sql(readFileSync("examples/customers.sql", "utf8"));
  const browser = await Promise.resolve()
    .then(launchChromium)
    .catch((error) =>
      /not on PATH/.test(error.message) ? skip(error.message) : Promise.reject(error),
    );
  onTestFinished(() => browser.close());
  const visit = new Visit(await browser.newPage());
  await visit.page.goto(db.service.url);
  await visit.press("Import a table");
  await visit.press("customers public");
  await visit.sees("Quarry Tools");

  await visit.press("Publish");
  await visit.field("Table").fill("customers");
  await visit.press("Create the table");
  await visit.sees('"public"."customers" exists');
  await visit.field("Table").fill("copy");
  await visit.confirm("Create the table");
  await visit.sees("Wrote 6 rows to copy in db.");
  await db.expectEqual("customers", "copy");
  expect(visit.faults).toEqual([]);
});
