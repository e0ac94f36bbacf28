import { beforeAll, describe, expect, it } from "vitest";
import { exactPearson, exactSpearman, expectClose } from "../support/exact.ts";
import { expectProblem, useService } from "../support/service.ts";
import { csv, numbered, PLANTS } from "../support/tables.ts";

const service = useService();
let plants;
beforeAll(async () => {
  plants = await service.upload(PLANTS);
});

describe("duplicates", () => {
  it("finds exact repeats, and one id on different rows", async () => {
    expect(await plants.get("duplicates", { idColumn: "id" })).toEqual({
      rowCount: 7,
      distinctRows: 6,
      duplicateRows: 1,
      groupCount: 1,
      groups: [
        {
          count: 2,
          rowNumbers: [2, 4],
          values: { id: 2, species: "ivy", height: 30.25, leaves: 21 },
        },
      ],
      id: { count: 7, distinct: 5, conflictCount: 1, conflicts: [3] },
    });
  });

  it("finds the same record under another id, a page at a time", async () => {
    const report = await plants.get("duplicates", { ignore: "id", offset: 1, limit: 1 });
    expect(report).toMatchObject({
      duplicateRows: 2,
      groupCount: 2,
      groups: [{ rowNumbers: [2, 4] }],
    });
    expectProblem(await plants.fetch("duplicates", { ignore: "id", columns: "id" }), 400);
  });

  it("takes missing as equal to missing, and zero as equal to minus zero", async () => {
    const report = await (await service.upload(numbered([null, "0.0", null, "-0.0", 1.5]))).get(
      "duplicates",
      {
        columns: "x",
      },
    );
    expect(report.groups.map((group) => group.rowNumbers)).toEqual([
      [1, 3],
      [2, 4],
    ]);
  });
});

describe("missing", () => {
  it("counts by column, and pages the rows with a gap", async () => {
    const report = await plants.get("missing", { offset: 1 });
    expect(report.columns.map(({ missing }) => missing)).toEqual([0, 1, 1, 1]);
    expect(report).toMatchObject({
      total: 3,
      rows: [
        { rowNumber: 6, missing: 1 },
        { rowNumber: 7, missing: 1 },
      ],
    });
  });
});

describe("outliers", () => {
  it("gives each method's bounds", async () => {
    // Mean 5, population deviation 2, quartiles 4 and 5, median 4.5, MAD 0.5.
    const table = await service.upload(numbered([2, 4, 4, 4, 5, 5, 7, 9]));
    const found = async (query) =>
      (await table.get("outliers", { columns: "x", ...query })).columns[0];
    expect(await found({})).toMatchObject({ lower: 2.5, upper: 6.5, count: 3 });
    expect(await found({ quantileMethod: "linear" })).toMatchObject({
      lower: 1.75,
      upper: 7.75,
      count: 1,
    });
    expect(await found({ method: "zscore", k: 1.5 })).toMatchObject({
      lower: 2,
      upper: 8,
      values: [{ rowNumber: 8, value: 9 }],
    });
    expectClose(await found({ method: "mad" }), { upper: 4.5 + 1.5 * 1.4826, count: 3 });
  });

  it("leaves ids out by default, and refuses text", async () => {
    expect((await plants.get("outliers")).columns.map(({ name }) => name)).toEqual([
      "height",
      "leaves",
    ]);
    expectProblem(await plants.fetch("outliers", { columns: "species" }), 422, "wrong_type");
  });
});

describe("quantiles", () => {
  it("takes the rank from the decimal that was written", async () => {
    const table = await service.upload(
      numbered(Array.from({ length: 100 }, (_, index) => 100 - index)),
    );
    const values = async (query) =>
      (await table.get("quantiles", { columns: "x", ...query })).columns[0].values;
    expect(await values({ p: [0, 0.07, 0.071, 0.5, 1], relativeError: 0.1 })).toEqual([
      1, 7, 8, 50, 100,
    ]);
    expect(await values({ p: [0, 0.25, 0.5, 1], quantileMethod: "linear" })).toEqual([
      1, 25.75, 50.5, 100,
    ]);
    expectProblem(await table.fetch("quantiles", { p: 1.5 }), 400);
  });
});

describe("correlations", () => {
  const columns = [
    [1n, 2n, 2n, 5n, 9n, 7n, null],
    [3n, null, 4n, 4n, 1n, 8n, 6n],
    [5n, 1n, 2n, 2n, 7n, 3n, 4n],
    [6n, 6n, 6n, 6n, 6n, 6n, 6n],
  ];

  it.each([
    ["pearson", exactPearson],
    ["spearman", exactSpearman],
  ])("%s uses the rows complete for each pair", async (method, exact) => {
    const names = ["a", "b", "c", "d"];
    const table = await service.upload(
      csv(
        names,
        columns[0].map((_, row) => columns.map((values) => values[row])),
      ),
    );
    const { matrix } = await table.get("correlations", { columns: names, method });
    expectClose(
      matrix,
      columns.map((x) => columns.map((y) => exact(x, y))),
    );
  });

  it("is not misled by an extreme value on a row that the pair does not share", async () => {
    const table = await service.upload(
      csv(
        ["x", "y"],
        [
          [1, 2],
          [2, 1],
          [3, 5],
          [1e15, null],
        ],
      ),
    );
    const { matrix } = await table.get("correlations", { columns: ["x", "y"] });
    expectClose(matrix[0][1], exactPearson([1n, 2n, 3n], [2n, 1n, 5n]));
  });

  it("measures categories by Cramér's V", async () => {
    // For the 2×2 table 3 1 / 0 4, V is |ad − bc| ÷ √(4 · 4 · 3 · 5). `even` is independent of `a`.
    const rows = [..."aaaabbbb"].map((a, row) => [a, "xxxyyyyy"[row], "pq"[row % 2]]);
    const table = await service.upload(csv(["a", "b", "even"], [...rows, ["a", null, null]]));
    expectClose((await table.get("correlations", { method: "cramersV" })).matrix[0], [
      1,
      12 / Math.sqrt(240),
      0,
    ]);
  });
});
