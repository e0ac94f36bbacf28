import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { outcomes, texts } from "./support.ts";

const service = useService();

const gives = async (options, cases) =>
  expect(await outcomes(service, cases, { op: "cast", onError: "null", ...options })).toEqual(
    cases,
  );
const refused = (...values) => values.map((value) => [value, null]);

test("text to float", () =>
  gives({ type: "float" }, [
    ["$1,234.50", 1234.5],
    ["12%", 0.12],
    ["0.07 %", 0.0007],
    ["(5.5)", -5.5],
    ["-€3", -3],
    ["US$ -3", -3],
    ["−2", -2],
    [" 1 234 567.5 ", 1234567.5],
    ["12,34,567", 1234567],
    ["1'000", 1000],
    [".5", 0.5],
    ["5.", 5],
    ["1.5E-3", 0.0015],
    ["1e300", 1e300],
    ["0.30000000000000004", 0.30000000000000004],
    ["-inf", "-Infinity"],
    ["0e5", 0],
    ...refused(
      "1,5",
      "0,123",
      "1_000",
      "0x1F",
      "NaN",
      "$",
      ".",
      "(5",
      "e5",
      "1e999",
      "1e-999",
      "12 oz",
      "9007199254740993",
      "0.1234567890123456789",
    ),
  ]));

test("text to integer never rounds", () =>
  gives({ type: "integer" }, [
    ["007", 7],
    ["+12.00", 12],
    ["1.2e3", 1200],
    ["300%", 3],
    ["-0", 0],
    ["-9,223,372,036,854,775,808", "-9223372036854775808"],
    ...refused(
      "1.5",
      "12%",
      "9223372036854775808",
      "1.0000000000000000000000000000000000000000001",
      "inf",
    ),
  ]));

test("a decimal comma", () =>
  gives({ type: "float", decimal: "," }, [
    ["1.234,5 €", 1234.5],
    ["1.234", 1234],
    ["0,5", 0.5],
    ...refused("1.5"),
  ]));

test("a decimal takes its scale from the data, or refuses what passes the one given", async () => {
  const cleaned = await (await texts(service, ["$0.125", "12345678901234567890.1"])).clean({
    op: "cast",
    columns: ["x"],
    type: "decimal",
  });
  expect([await cleaned.column("x"), cleaned.cleaning.fittedRecipe.steps[0].scale]).toEqual([
    [0.125, "12345678901234567890.1"],
    3,
  ]);
  await gives({ type: "decimal", scale: 2 }, [["1.250", 1.25], ...refused("1.255")]);
});

test("text to boolean, time and date", async () => {
  await gives({ type: "boolean" }, [
    ["Yes", true],
    [" n", false],
    ["1", true],
    ["FALSE", false],
    ...refused("2"),
  ]);
  await gives({ type: "time" }, [
    ["9:05", "09:05:00"],
    ["12:30:01.50 am", "00:30:01.5"],
    ...refused("24:00", "13:00 PM"),
  ]);
  await gives({ type: "date" }, [
    ["12 Jul 2018", "2018-07-12"],
    ...refused("01/02/2020", "epoch", "2020-01-01 x"),
  ]);
});

test("between other types, only what is exact", async () => {
  const data = await service.upload(
    "i,f,b,t\n1,2.0,true,2020-01-02T00:00:00\n9007199254740993,0.1,false,2020-01-02T03:00:00\n",
  );
  const cast = async (column, type) =>
    (await data.clean({ op: "cast", columns: [column], type, onError: "null" })).column(column);
  expect(await cast("i", "float")).toEqual([1, null]);
  expect(await cast("i", "boolean")).toEqual([true, null]);
  expect(await cast("f", "integer")).toEqual([2, null]);
  expect(await cast("f", "decimal")).toEqual([2, 0.1]);
  expect(await cast("b", "integer")).toEqual([1, 0]);
  expect(await cast("t", "date")).toEqual(["2020-01-02", null]);
  expect(await cast("t", "text")).toEqual(["2020-01-02T00:00:00", "2020-01-02T03:00:00"]);
  await data.refusal([{ op: "cast", columns: ["t"], type: "float" }], 422, "wrong_type");
});

test("a failure names the parent's row and the value; blank text is only missing", async () => {
  const data = await texts(service, ["1", "\u00a0", "2", "two"]);
  const steps = [
    { op: "filter", expression: "n > 1" },
    { op: "addId" },
    { op: "cast", columns: ["x"], type: "integer" },
  ];
  const problem = await data.refusal(steps, 422, "invalid_value");
  expect(problem).toMatchObject({
    step: 2,
    column: "x",
    rowNumber: 4,
    detail: expect.stringContaining('"two"'),
  });
});
