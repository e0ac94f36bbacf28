import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { numbered } from "../../support/tables.ts";

const service = useService();

const GROUPS =
  "g,n,x\na,1,0.5\na,2,\na,2,1.5\na,10,8.5\na,,2.5\nb,,\nb,-3,1\nb,-4,2\n,7,\n,,4\nc,,\n";

test.each([
  ["mean", 4, 3.25],
  ["median", 3, 2],
  ["mode", 2, 0.5],
  ["q1", 2, 0.5],
  ["q3", 4, 2.5],
])("the %s of a whole column", async (strategy, n, x) => {
  const file = "n,x,t\n2,0.5,a\n2,1.5,\n3,8.5,a\n4,2.5,b\n11,,b\n,,c\n";
  const cleaned = await (await service.upload(file)).clean({ op: "fillMissing", strategy });
  expect((await cleaned.rows()).at(-1)).toEqual([n, x, "c"]);
  expect((await cleaned.column("t"))[1]).toBe(strategy === "mode" ? "a" : null);
});

test.each([
  ["mean", 3, 3.25, -3, 1.5],
  ["median", 2, 2, -3, 1.5],
  ["mode", 2, 0.5, -4, 1],
  ["q1", 1, 0.5, -4, 1],
  ["q3", 2, 2.5, -3, 2],
])("the %s of each group, missing being a group too", async (strategy, aN, aX, bN, bX) => {
  const rows = await (
    await (await service.upload(GROUPS)).clean({ op: "fillMissing", strategy, by: ["g"] })
  ).rows();
  expect([rows[4][1], rows[1][2], rows[5], rows[8], rows[9], rows[10]]).toEqual([
    aN,
    aX,
    ["b", bN, bX],
    [null, 7, 4],
    [null, 7, 4],
    ["c", null, null],
  ]);
});

test("a fitted fill keeps its groups' values, and takes a fallback for new groups", async () => {
  const step = { op: "fillMissing", columns: ["x"], strategy: "mean", by: ["g"] };
  const [fitted] = (await (await service.upload(GROUPS)).clean(step)).cleaning.fittedRecipe.steps;
  const later = await service.upload("g,x\nb,100\nb,\nz,\n");
  expect(await (await later.clean(fitted)).column("x")).toEqual([100, 1.5, null]);
  expect(await (await later.clean({ ...fitted, values: { x: 0 } })).column("x")).toEqual([
    100, 1.5, 0,
  ]);
});

test("previous and next, overall and by group", async () => {
  const data = await service.upload("g,x\na,\nb,1\na,2\nb,\n,\na,\nb,3\n");
  const filled = async (options) =>
    (await data.clean({ op: "fillMissing", columns: ["x"], ...options })).column("x");
  expect(await filled({ strategy: "previous" })).toEqual([null, 1, 2, 2, 2, 2, 3]);
  expect(await filled({ strategy: "next" })).toEqual([1, 1, 2, 3, 3, 3, 3]);
  expect(await filled({ strategy: "previous", by: ["g"] })).toEqual([null, 1, 2, 1, null, 2, 3]);
  expect(await filled({ strategy: "next", by: ["g"] })).toEqual([2, 1, 2, 3, null, null, 3]);
});

test("a value fills the columns that it suits", async () => {
  const data = await service.upload("n,t,b,d\n1,a,true,2020-01-01\n,,,\n2,b,false,2020-01-02\n");
  const second = async (options) =>
    (await (await data.clean({ op: "fillMissing", ...options })).rows())[1];
  expect(await second({ value: -40.9 })).toEqual([-40, null, null, null]);
  expect(await second({ value: "it's \\" })).toEqual([null, "it's \\", null, null]);
  expect(await second({ values: { b: "unknown", d: "1999-12-31" } })).toEqual([
    null,
    null,
    "unknown",
    "1999-12-31",
  ]);
  await data.refusal([{ op: "fillMissing", values: { n: "many" } }], 422, "wrong_type");
  await data.refusal([{ op: "fillMissing", value: 0, by: ["t"] }], 400);
});

test("flagMissing flags the columns with gaps", async () => {
  const cleaned = await (await service.upload(numbered([5, null]))).clean({ op: "flagMissing" });
  expect([cleaned.names, await cleaned.column("x_missing")]).toEqual([
    ["n", "x", "x_missing"],
    [false, true],
  ]);
  expect(cleaned.cleaning.fittedRecipe.steps).toEqual([{ op: "flagMissing", columns: ["x"] }]);
});

test("keeps the mean of a group of small values beside a group of huge ones", async () => {
  const dataset = await service.upload("g,x\na,1e40\nb,0.25\nb,1e-3\nb,\n", { types: "x:float" });
  const filled = await dataset.clean({ op: "fillMissing", strategy: "mean", by: ["g"] });
  expect((await filled.column("x")).at(-1)).toBe((0.25 + 1e-3) / 2);
  const chart = await dataset.bytes("charts/bar", { x: "g", y: "x", format: "vega-lite" });
  expect(JSON.parse(String(chart)).data.values[1].amount).toBe((0.25 + 1e-3) / 2);
});
