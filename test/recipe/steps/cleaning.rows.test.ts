import { describe, expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { numbered, PLANTS } from "../../support/tables.ts";

const service = useService();

test("dropDuplicates keeps the first, the last or none of equal rows", async () => {
  const plants = await service.upload(PLANTS);
  const ids = async (options) =>
    (await plants.clean({ op: "dropDuplicates", ...options })).column("id");
  expect(await ids({})).toEqual([1, 2, 3, 4, 3, 5]);
  expect(await ids({ ignore: ["id"], keep: "last" })).toEqual([3, 2, 4, 3, 5]);
  expect(await ids({ columns: ["id"], keep: "none" })).toEqual([1, 4, 5]);
});

test("addId counts the rows that are left", async () => {
  const plants = await service.upload(PLANTS);
  const cleaned = await plants.clean({ op: "dropMissing" }, { op: "addId", name: "n", start: -1 });
  expect([cleaned.names.at(-1), await cleaned.column("n")]).toEqual(["n", [-1, 0, 1, 2]]);
  await plants.refusal([{ op: "addId", name: "ID" }], 422, "duplicate_column");
});

test("dropMissing counts gaps in the chosen columns", async () => {
  const gaps = await service.upload("n,a,b,c\n1,1,1,1\n2,,1,1\n3,,,1\n4,,,\n");
  const kept = async (options) =>
    (await gaps.clean({ op: "dropMissing", columns: ["a", "b", "c"], ...options })).column("n");
  expect(await kept({})).toEqual([1]);
  expect(await kept({ how: "all" })).toEqual([1, 2, 3]);
  expect(await kept({ minPresent: 2 })).toEqual([1, 2]);
  expect(await kept({ maxMissing: 2 })).toEqual([1, 2, 3]);
});

test("dropSparseColumns keeps a column at the limit, and frees the names that it drops", async () => {
  const gaps = await service.upload("n,half,most\n1,1,1\n2,1,\n3,,\n4,,\n");
  const cleaned = await gaps.clean(
    { op: "dropSparseColumns", maxMissingFraction: 0.5 },
    { op: "addId", name: "most" },
  );
  expect(cleaned.names).toEqual(["n", "half", "most"]);
  expect(cleaned.cleaning.fittedRecipe.steps[0]).toEqual({ op: "dropColumns", columns: ["most"] });
  await gaps.refusal([{ op: "dropColumns", columns: ["n", "half", "most"] }], 422, "no_columns");
});

describe("outliers", () => {
  // Q1 is 2 and Q3 is 5, so the bounds are -2.5 and 9.5. The mean is 115 / 6 and the median 3.5.
  const file = numbered([1, 2, 3, 4, 5, 100, null]);

  test.each([
    ["cap", 9],
    ["mean", 19],
    ["median", 3],
    ["null", null],
  ])("%s replaces only what is outside", async (action, replacement) => {
    const cleaned = await (await service.upload(file)).clean({
      op: "outliers",
      columns: ["x"],
      action,
    });
    expect(await cleaned.column("x")).toEqual([1, 2, 3, 4, 5, replacement, null]);
    expect(cleaned.cleaning.fittedRecipe.steps[0].bounds).toEqual({ x: [-2.5, 9.5] });
  });

  test("flag and drop leave missing values alone", async () => {
    const cleaned = await (await service.upload(file)).clean(
      { op: "outliers", columns: ["x"] },
      { op: "outliers", bounds: { x: [2, null] }, action: "drop" },
    );
    expect(await cleaned.column("n")).toEqual([2, 3, 4, 5, 6, 7]);
    expect(await cleaned.column("x_outlier")).toEqual([false, false, false, false, true, false]);
  });

  test("a later step may use a flag whose column the data chose", async () => {
    const cleaned = await (await service.upload(numbered([1.5, 2, 3, 4, 5, 100]))).clean(
      { op: "outliers" },
      { op: "filter", expression: "x_outlier" },
    );
    expect(await cleaned.column("x")).toEqual([100]);
  });
});
