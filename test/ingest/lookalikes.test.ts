import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { numbered } from "../support/tables.ts";

const service = useService();

test.each([
  [["4417", "12E3", "9021"]],
  [["3", "2,3", "1,4", "5"]],
  [["1.9", "1.11", "1.10", "1.2", "1.1"]],
])("%j stays text, with a warning", async (values) => {
  const dataset = await service.upload(numbered(values));
  expect(await dataset.column("x")).toEqual(values);
  expect(dataset.info.warnings).toMatchObject([{ code: "ambiguous_number", column: "x" }]);
});

test.each([
  [
    ["1E5", "2.5E3", "7"],
    [100_000, 2500, 7],
  ],
  [
    ["1e3", "5"],
    [1000, 5],
  ],
  [
    ["3", "2,5", "4,1"],
    [3, 2.5, 4.1],
  ],
  [
    ["1.10", "1.1", "1.05"],
    [1.1, 1.1, 1.05],
  ],
])("%j shows that it holds numbers", async (values, numbers) => {
  expect(await (await service.upload(numbered(values))).column("x")).toEqual(numbers);
});
