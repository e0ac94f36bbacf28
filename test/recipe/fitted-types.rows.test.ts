import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { texts } from "./steps/support.ts";

const service = useService();

/** The rows that the later file gives under the recipe as it was fitted on the first. */
async function replayed(first, steps, later) {
  const { fittedRecipe } = (await (await service.upload(first)).clean(...steps)).cleaning;
  return (await service.upload(later)).clean(...fittedRecipe.steps);
}

test("columns that are now empty", async () => {
  const steps = [
    { op: "outliers", columns: ["x"], action: "cap" },
    { op: "fillMissing", columns: ["y"], strategy: "mean" },
    { op: "derive", as: "year", expression: "ok ? year(d) : 0" },
    { op: "formatDate", columns: ["e"], format: "%Y" },
  ];
  const later = await replayed(
    "n,x,y,d,e,ok\n1,1.5,2.5,2020-01-01,2020-01-01,true\n",
    steps,
    "n,x,y,d,e,ok\n1,,,,,\n",
  );
  expect(await later.rows()).toEqual([[1, null, 2.5, null, null, null, 0]]);
  expect(later.types).toEqual(["integer", "float", "float", "date", "text", "boolean", "integer"]);
});

test("floats that are now whole are not truncated", async () => {
  const steps = [
    { op: "fillMissing", columns: ["x"], strategy: "mean" },
    { op: "outliers", bounds: { y: [0, 9.5] }, action: "cap" },
  ];
  const later = await replayed("n,x,y\n1,0.5,0.5\n2,1.0,1\n", steps, "n,x,y\n1,4,20\n2,,3\n");
  expect(await later.rows()).toEqual([
    [1, 4, 9.5],
    [2, 0.75, 3],
  ]);
  expect(later.cleaning.audit.map(({ cellsChanged }) => cellsChanged)).toEqual([1, 1]);
});

test("text that now reads as numbers and dates", async () => {
  const steps = [
    { op: "cleanText", columns: ["price", "day"] },
    { op: "replace", columns: ["price"], map: [{ from: "unknown", to: null }] },
    { op: "cast", columns: ["price"], type: "float" },
    { op: "parseDate", columns: ["day"] },
    { op: "filter", expression: 'startsWith(code, "1")' },
  ];
  const later = await replayed(
    "price,day,code\n$5,13 Jul 2020,1a\nunknown,2020/1/2,b\n",
    steps,
    "price,day,code\n7,2021-01-02,12\n8,2021-01-03,22\n",
  );
  expect(await later.rows()).toEqual([[7, "2021-01-02", "12"]]);
  expect((await later.get("changes", { step: 4 })).changes).toMatchObject([
    { before: 12, after: "12" },
    { kind: "dropped" },
  ]);
});

test("a detected date order is kept", async () => {
  const first = await (await texts(service, ["2/13/2020"])).clean({
    op: "parseDate",
    columns: ["x"],
  });
  const later = await (await texts(service, ["01/02/2021"])).clean(
    ...first.cleaning.fittedRecipe.steps,
  );
  expect(await later.column("x")).toEqual(["2021-01-02"]);
});

test("numbers that now hold a word are refused by row", async () => {
  const step = { op: "fillMissing", values: { x: 1 }, fittedOn: [{ name: "x", type: "integer" }] };
  expect(
    await (await texts(service, ["1", "lots"])).refusal([step], 422, "invalid_value"),
  ).toMatchObject({
    rowNumber: 2,
  });
});

test("a recipe that fixes decimal commas leaves a file alone that was already read as numbers", async () => {
  const table = await service.upload("n;x\n1;1,5\n2;1,234\n");
  const cleaned = await table.clean(
    { op: "replaceText", columns: ["x"], find: " kg", with: "" },
    { op: "cast", columns: ["x"], type: "float", decimal: "," },
  );
  expect(await cleaned.column("x")).toEqual([1.5, 1.234]);
});
