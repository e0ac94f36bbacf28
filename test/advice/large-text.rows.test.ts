// Text with too many different values to fetch, whose figures and faults the engine has to find.

import { expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { csv, numbered } from "../support/tables.ts";

const service = useService();
const found = (alerts) => alerts.map(({ code, figures }) => [code, figures.count]);

it("counts the shapes of sentences, and every row of a fault that repeats", async () => {
  // Of each 15 rows, five have one word after their number, four have two, and so on.
  const words = [1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5];
  const values = Array.from({ length: 60_000 }, (_, n) => n + " elm".repeat(words[n % 15]));
  values.push("1 elm-elm", "1 elm ", "1 elm ", "n/a", "n/a", " NULL");
  const { columns, alerts } = await (await service.upload(numbered(values))).get("profile", {
    columns: "x",
  });
  expect(columns[0].text.shapes.map(({ value, count }) => [value, count])).toEqual([
    ["9 a", 20_000],
    ["9 a a", 16_000],
    ["9 a a a", 12_000],
    ["9 a a a a", 8000],
    ["9 a a a a a", 4000],
  ]);
  expect(found(alerts)).toEqual(
    expect.arrayContaining([
      ["padded_text", 3],
      ["null_words", 3],
    ]),
  );
});

it("tells whole numbers from fractions among words, though one stands in for its kind", async () => {
  const rows = Array.from({ length: 40_000 }, (_, n) => [`${n + 1}.00`, `${n + 1}.00`]);
  rows[30_000][1] = "7.50";
  rows.push(["waived", "waived"]);
  const { alerts } = await (await service.upload(csv(["total", "price"], rows))).get("profile");
  const parses = alerts.filter(({ code }) => code === "numbers_as_text");
  expect(
    parses.map(({ column, figures, steps }) => [column, figures.count, steps[0].type]),
  ).toEqual([
    ["total", 40_000, "integer"],
    ["price", 40_000, undefined],
  ]);
  for (const { message } of parses) expect(message).toContain('1 value, such as "waived"');
});

it("the default clean trims, blanks a padded null word and drops the repeats that this makes", async () => {
  const rows = Array.from({ length: 40_000 }, (_, n) => [n, `note ${n}`]);
  rows[9][1] = null;
  rows.push([5, "note 5\u00a0"], [9, " N/A"], [7, "another note"]);
  const dataset = await service.upload(csv(["id", "note"], rows));
  const { steps } = await dataset.get("suggestions");
  expect(steps.map(({ op }) => op)).toEqual(["cleanText", "replace", "dropDuplicates"]);
  const cleaned = await dataset.clean(...steps);
  expect(await cleaned.get("rows", { offset: 39_999 })).toMatchObject({
    rows: [
      { id: 39_999, note: "note 39999" },
      { id: 7, note: "another note" },
    ],
    total: 40_001,
  });
});
