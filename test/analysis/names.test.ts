// Names and values that JavaScript objects, or Vega's parser, already know.

import { expect, it } from "vitest";
import { expectStatus, useService } from "../support/service.ts";
import { csv } from "../support/tables.ts";

const service = useService();

it.each(["constructor", "__proto__", "if"])("takes %s as any other name or value", async (word) => {
  /** Every answer for a table that uses the word, with the word itself masked. */
  async function answers(name) {
    const rows = [1, 2, 3, 50, null].map((amount, row) => [amount, row % 2 ? name : "b"]);
    const dataset = await service.upload(csv([name, "kind"], rows));
    const other = await service.upload(csv(["x", name], rows), { header: true });
    const cleaned = await dataset.clean(
      { op: "outliers", columns: [name], action: "median" },
      { op: "fillMissing", columns: [name], strategy: "mean", by: ["kind"] },
      { op: "fillMissing", columns: [name], strategy: "mean" },
      { op: "replace", columns: ["kind"], map: [{ from: name, to: "a" }] },
      {
        op: "renameColumns",
        names: Object.fromEntries([
          [name, "x"],
          ["kind", name],
        ]),
      },
    );
    const aggregates = [{ fn: "sum", column: name, as: name }];
    const found = [
      await cleaned.rows(),
      cleaned.cleaning.fittedRecipe,
      await (await dataset.clean(...cleaned.cleaning.fittedRecipe.steps)).rows(),
      await cleaned.get("changes"),
      (await dataset.get("profile")).columns.map(({ numeric, top }) => ({ numeric, top })),
      await dataset.get("missing"),
      await dataset.get("compare", { with: dataset.id }),
      expectStatus(
        await dataset.post("aggregate", { groupBy: ["kind"], aggregates }),
        200,
      ).rows.toSorted((a, b) => a[name] - b[name]),
    ];
    if (name !== word) return JSON.stringify(found).replaceAll(name, "?");
    await cleaned.bytes("report");
    await other.bytes("charts/bar", { x: name, color: name, title: name });
    await dataset.bytes("charts/scatter", { x: name, y: name, color: "kind" });
    return JSON.stringify(found).replaceAll(`"${name}"`, '"?"');
  }
  // The stand-in sorts where the word does.
  expect(await answers(word)).toBe(await answers(`${word}zz`));
});
