import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { numbered, PLANTS } from "../../support/tables.ts";

const service = useService();

test("select, rename and derive treat any name as data", async () => {
  const cleaned = await (await service.upload("a,b,__proto__\n1,2,3\n")).clean(
    { op: "renameColumns", names: JSON.parse('{"a":"b","b":"a","__proto__":"rn"}') },
    { op: "derive", as: "b", expression: "b * 10 + rn" },
    { op: "derive", as: "origin", expression: "a / 4" },
    { op: "selectColumns", columns: ["origin", "b", "a"] },
  );
  expect([cleaned.names, await cleaned.rows()]).toEqual([["origin", "b", "a"], [[0.5, 13, 2]]]);
});

test("filter drops the rows for which the answer is missing", async () => {
  const cleaned = await (await service.upload(PLANTS)).clean({
    op: "filter",
    expression: "!(leaves > 11)",
  });
  expect([await cleaned.column("id"), cleaned.cleaning.audit[0].rowsDropped]).toEqual([
    [1, 4, 5],
    4,
  ]);
});

test("an overflow is blamed on its own step", async () => {
  const steps = [
    { op: "derive", as: "big", expression: "id * 9223372036854775807" },
    { op: "dropMissing" },
  ];
  expect((await (await service.upload(PLANTS)).refusal(steps, 422, "out_of_range")).step).toBe(0);
});

test("sort is stable, and later steps see its order", async () => {
  const data = await service.upload(numbered(["b", null, "a", "b", "B", "a"]));
  const sorted = await data.clean(
    { op: "sort", by: [{ column: "x", descending: true }] },
    { op: "addId" },
  );
  expect([await sorted.column("n"), await sorted.column("id")]).toEqual([
    [1, 4, 3, 6, 5, 2],
    [1, 2, 3, 4, 5, 6],
  ]);
  const gapsFirst = await data.clean({
    op: "sort",
    by: [
      { column: "x", missing: "first" },
      { column: "n", descending: true },
    ],
  });
  expect(await gapsFirst.column("n")).toEqual([2, 5, 6, 3, 4, 1]);
});

test("a seed gives the same rows on every engine and in every release", async () => {
  const data = await service.upload(numbered("ab".repeat(10)));
  const drawn = async (options) =>
    (await data.clean({ op: "sample", seed: 7, ...options })).column("n");
  // Worked out in Python's integers from the draw's definition.
  expect(await drawn({ fraction: 0.3 })).toEqual([1, 2, 4, 5, 6, 7, 12, 14, 15, 16, 18, 19]);
  expect(await drawn({ size: 3 })).toEqual([5, 12, 18]);
  expect(await drawn({ by: "x", fractions: [{ value: "a", fraction: 0.5 }] })).toEqual([
    1, 3, 5, 7, 11, 15, 17, 19,
  ]);
  expect((await data.clean({ op: "sample", fraction: 1 })).cleaning).toMatchObject({
    dataset: { rowCount: 20 },
    fittedRecipe: { steps: [{ seed: 0 }] },
  });
});
