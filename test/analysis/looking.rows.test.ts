import { expect, test } from "vitest";
import { expectProblem, useService } from "../support/service.ts";

const service = useService();
const TABLE = "x,y\n2,a\n,b\n9,c\n2,d\n5,a\n";

test("sorted rows are stable, keep their numbers, and have gaps last", async () => {
  const table = await service.upload(TABLE);
  const numbers = async (query) => (await table.get("rows", query)).rowNumbers;
  expect(await numbers({ sort: "x" })).toEqual([1, 4, 5, 3, 2]);
  expect(await numbers({ sort: "x", descending: true })).toEqual([3, 5, 1, 4, 2]);
  expect(await numbers({ descending: true, limit: 2 })).toEqual([5, 4]);
  expect(await numbers({ sort: "x", offset: 9 })).toEqual([]);
  expect(await table.get("rows", { sort: "x", where: 'y != "c"', offset: 1, limit: 2 })).toEqual({
    rows: [
      { x: 2, y: "d" },
      { x: 5, y: "a" },
    ],
    rowNumbers: [4, 5],
    total: 4,
  });
  expectProblem(await table.fetch("rows", { sort: "z" }), 422, "unknown_column");
});

test.each([
  ["frequencies", { column: "y" }],
  ["histogram", { column: "x", bins: 2 }],
  ["profile", {}],
  ["quantiles", {}],
  ["charts/bar", { x: "y", format: "vega-lite" }],
  ["charts/missing", { format: "vega-lite" }],
])("%s with where equals that of a file of those rows", async (route, query) => {
  const [whole, part] = [await service.upload(TABLE), await service.upload("x,y\n,b\n9,c\n2,d\n")];
  expect(await whole.get(route, { ...query, where: 'y != "a"' })).toEqual(
    await part.get(route, query),
  );
});

test("a narrowed report names the dataset's own rows, and is cached apart", async () => {
  const table = await service.upload(TABLE);
  const where = 'y != "a"';
  expect((await table.get("missing", { where })).rows).toEqual([{ rowNumber: 2, missing: 1 }]);
  expect((await table.get("profile", { where, columns: "x" })).rowCount).toBe(3);
  expect((await table.get("profile", { where: "x > 99" })).rowCount).toBe(0);
  expect((await table.get("profile", { columns: "x" })).rowCount).toBe(5);
  expect(String(await table.bytes("export", { where: "x > 2" }))).toMatch(/^x,y\s+9,c\s+5,a\s+$/);
});

test("rows are fetched by number, in the table's order, and a number past the end is none", async () => {
  const table = await service.upload(TABLE);
  expect(await table.get("rows", { rowNumbers: [5, 1, 3, 77], where: "x < 9" })).toEqual({
    rows: [
      { x: 2, y: "a" },
      { x: 5, y: "a" },
    ],
    rowNumbers: [1, 5],
    total: 2,
  });
});
