import { describe, expect, test } from "vitest";
import { expectProblem, expectStatus, TestDataset, useService } from "../../../support/service.ts";

const service = useService();
const SALES = "shop,month,sold\nb,jan,10\na,jan,1\na,feb,2\nb,feb,\na,mar,\n";
const edit = (...cells) => ({ op: "setCells", cells });

describe("setCells", () => {
  test("finds the parent's row after a sort, and is fitted with what it held", async () => {
    const sales = await service.upload(SALES);
    const edited = await sales.clean(
      { op: "sort", by: [{ column: "shop" }] },
      edit({ rowNumber: 2, column: "sold", to: 7.5 }, { rowNumber: 4, column: "month", to: null }),
    );
    expect(await edited.column("sold")).toEqual([7.5, 2, null, 10, null]);
    expect((await edited.get("changes")).changes).toMatchObject([
      { rowNumber: 2, before: 1, after: 7.5 },
      { rowNumber: 4, before: "feb", after: null },
    ]);
    const other = await service.upload(SALES.replace("a,jan,1", "a,jan,3"));
    const problem = await other.refusal(edited.cleaning.fittedRecipe.steps, 422, "cell_mismatch");
    expect(problem).toMatchObject({ rowNumber: 2, column: "sold" });
  });

  test("refuses a row that is gone, a value that does not fit, and a cell set twice", async () => {
    const sales = await service.upload(SALES);
    const cell = { rowNumber: 4, column: "sold", to: 1 };
    await sales.refusal([{ op: "dropMissing" }, edit(cell)], 422, "unknown_row");
    await sales.refusal([edit({ ...cell, to: "many" })], 422, "wrong_type");
    await sales.refusal([edit(cell, cell)], 400);
  });

  test("sets hundreds of cells", async () => {
    const numbers = Array.from({ length: 300 }, (_, index) => index + 1);
    const table = await service.upload(`x\n${numbers.join("\n")}\n`);
    const cells = numbers
      .filter((n) => n % 3)
      .map((n) => ({ rowNumber: n, column: "x", from: n, to: -n }));
    const edited = await table.clean(edit(...cells));
    expect(await edited.column("x")).toEqual(numbers.map((n) => (n % 3 ? -n : n)));
  });
});

describe("where", () => {
  const where = 'shop == "a"';
  test.each([
    [{ op: "derive", as: "sold", expression: "sold / 2" }, "sold", [10, 0.5, 1, null, null], 2],
    [{ op: "derive", as: "sold", expression: "null" }, "sold", [10, null, null, null, null], 2],
    [{ op: "derive", as: "z", expression: "1" }, "z", [null, 1, 1, null, 1], 0],
    [{ op: "fillMissing", strategy: "mean" }, "sold", [10, 1, 2, null, 4], 1],
    [{ op: "fillMissing", strategy: "previous" }, "sold", [10, 1, 2, null, 2], 1],
    [{ op: "replace", map: [{ from: null, to: 0 }] }, "sold", [10, 1, 2, null, 0], 1],
    [{ op: "replaceText", find: "j", with: "J" }, "month", ["jan", "Jan", "feb", "feb", "mar"], 1],
    [{ op: "cleanText", case: "upper" }, "month", ["jan", "JAN", "FEB", "feb", "MAR"], 6],
  ])("%j changes only the chosen rows", async (step, column, values, cellsChanged) => {
    const cleaned = await (await service.upload(SALES)).clean({ ...step, where });
    expect(await cleaned.column(column)).toEqual(values);
    expect(cleaned.cleaning.audit[0].cellsChanged).toBe(cellsChanged);
    expect((await cleaned.get("changes")).changes).toHaveLength(cellsChanged);
  });

  test("a row left out cannot overflow, nor be given another type", async () => {
    const table = await service.upload("x\n1\n9000000000000000000\n");
    const step = { op: "derive", as: "x", expression: "x * 10", where: "x < 5" };
    expect(await (await table.clean(step)).column("x")).toEqual([10, "9000000000000000000"]);
    await table.refusal([{ ...step, expression: '"one"' }], 422, "wrong_type");
  });
});

test.each([
  { fraction: 0.6 },
  { size: 2 },
  { by: "shop", fractions: [{ value: "a", fraction: 0.5 }] },
])("invert keeps the rows that a sample of %j leaves out", async (options) => {
  const table = await (await service.upload(SALES)).clean({ op: "addId" });
  const ids = async (invert) =>
    (await table.clean({ op: "sample", seed: 3, invert, ...options })).column("id");
  expect([...(await ids(false)), ...(await ids(true))].sort()).toEqual([1, 2, 3, 4, 5]);
});

describe("columnMap", () => {
  const steps = [
    { op: "fillMissing", values: { sold: 0 } },
    { op: "filter", expression: 'month != "mar"' },
  ];
  const renamed = () => service.upload(SALES.replace("month,sold", "Month Name,Units sold"));

  test("is offered by the error, and renames before the first step", async () => {
    const table = await renamed();
    const { columnMap, detail } = await table.refusal(steps, 422, "unknown_column");
    expect(columnMap).toEqual({ sold: "Units sold", month: "Month Name" });
    expect(detail).toContain('"columnMap"');
    const result = expectStatus(await table.post("clean", { steps, columnMap }), 201);
    const cleaned = new TestDataset(service, result.dataset);
    expect(await cleaned.column("sold")).toEqual([10, 1, 2, 0]);
    expect((await cleaned.get("changes", { limit: 1 })).changes).toMatchObject([
      { column: "sold", parentColumn: "Units sold" },
    ]);
  });

  test.each([
    [{ sold: "absent" }, "unknown_column"],
    [{ shop: "Units sold" }, "duplicate_column"],
    [{ a: "shop", b: "shop" }, "duplicate_column"],
  ])("%j is refused", async (columnMap, code) => {
    expectProblem(await (await renamed()).post("clean", { steps: [], columnMap }), 422, code);
  });
});
