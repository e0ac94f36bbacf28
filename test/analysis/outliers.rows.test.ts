import { expect, it } from "vitest";
import { useService } from "../support/service.ts";
import { numbered } from "../support/tables.ts";

const service = useService();
const outliers = (options) => ({ op: "outliers", columns: ["x"], ...options });

it.each([
  ["iqr", {}],
  ["linear iqr", { quantileMethod: "linear" }],
  ["zscore", { method: "zscore" }],
  ["mad", { method: "mad" }],
])("caps long integers by %s as it does the same values near zero", async (_name, options) => {
  const small = [-900, ...Array.from({ length: 30 }, (_, index) => 2 * index), 93, 94, 1001];
  const shift = 7n * 10n ** 18n + 1n;
  const capped = async (values) =>
    (await service.upload(numbered(values))).clean(outliers({ action: "cap", ...options }));
  const near = await (await capped(small)).column("x");
  const far = await capped(small.map((value) => String(BigInt(value) + shift)));
  expect(near.at(-1)).toBeLessThan(1001);
  expect((await far.column("x")).map((value) => Number(BigInt(value) - shift))).toEqual(near);
});

it("finds the same long integers outside in the step, its fitted form, the report and the profile", async () => {
  // The quartiles are 1 and 5 past the start, so 11 is on the fence and 12 beyond it.
  const start = 2n ** 62n;
  const values = [0, 1, 1, 2, 3, 4, 5, 11, 12].map((offset) => String(start + BigInt(offset)));
  const dataset = await service.upload(numbered(values));
  const [report] = (await dataset.get("outliers", { columns: "x" })).columns;
  expect(report).toMatchObject({ lower: `${start - 5n}`, upper: `${start + 11n}`, count: 1 });
  expect((await dataset.stats("x")).numeric.outliers.count).toBe(1);
  const { fittedRecipe } = (await dataset.clean(outliers({ action: "drop" }))).cleaning;
  expect(await (await dataset.clean(...fittedRecipe.steps)).column("x")).toEqual(
    values.slice(0, -1),
  );
});

it("counts infinities as outliers everywhere", async () => {
  const dataset = await service.upload(numbered([1.5, 2, "Infinity", 3, 2.5, "-Infinity"]));
  const [report] = (await dataset.get("outliers", { columns: "x" })).columns;
  expect(report.values.map(({ rowNumber }) => rowNumber)).toEqual([3, 6]);
  expect((await dataset.stats("x")).numeric.outliers.count).toBe(2);
  expect(await (await dataset.clean(outliers({ action: "drop" }))).column("n")).toEqual([
    1, 2, 4, 5,
  ]);
});
