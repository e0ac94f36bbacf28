import { describe, expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { csv, numbered } from "../../support/tables.ts";

const service = useService();

async function read(cells, options = {}) {
  const dataset = await service.upload(numbered(cells), options);
  return [dataset.types[1], await dataset.column("x"), dataset.warnings];
}

describe("a column gets the type that every cell fits", () => {
  test.each([
    [["1", "-2", "+3", " 4 "], "integer", [1, -2, 3, 4]],
    [
      ["9223372036854775807", "-9223372036854775808"],
      "integer",
      ["9223372036854775807", "-9223372036854775808"],
    ],
    [
      ["1", "NA", "n/a", "NULL", "None", "nan", "#N/A", "-", "?", " "],
      "integer",
      [1, ...Array(9).fill(null)],
    ],
    [["1", "1.5", ".5", "2.", "1e3", "−2.5"], "float", [1, 1.5, 0.5, 2, 1000, -2.5]],
    [["1", "inf", "-Infinity", "NaN"], "float", [1, "Infinity", "-Infinity", null]],
    [["0.30000000000000004", "1.234"], "float", [0.30000000000000004, 1.234]],
    [["0.123456789012345678", "2"], "decimal", ["0.123456789012345678", 2]],
    [["9007199254740993", "0.5"], "decimal", ["9007199254740993", 0.5]],
    [["1,234.5", "12,34,567", "7"], "float", [1234.5, 1234567, 7]],
    [["1,234,567", "1,000"], "integer", [1234567, 1000]],
    [["1.234,5", "0,25", "1.000"], "float", [1234.5, 0.25, 1000]],
    [["1 234,5", "2\u00a0000", "3\u202f000"], "float", [1234.5, 2000, 3000]],
    [["1'234.50", "12"], "float", [1234.5, 12]],
    [["TRUE", "false", "NA"], "boolean", [true, false, null]],
    [
      ["2020-02-29", "2018/7/1", "2018年7月1日", "0001-01-01"],
      "date",
      ["2020-02-29", "2018-07-01", "2018-07-01", "0001-01-01"],
    ],
    [
      ["12 Jul 2018", "1-MAY-2018", "March 3, 2018", "Jan 1 2000"],
      "date",
      ["2018-07-12", "2018-05-01", "2018-03-03", "2000-01-01"],
    ],
    [["1.2.2020", "25.12.2020"], "date", ["2020-02-01", "2020-12-25"]],
    [
      ["1/2/2020 12:05 AM", "12/25/2020 1:05:09 pm"],
      "timestamp",
      ["2020-01-02T00:05:00", "2020-12-25T13:05:09"],
    ],
    [
      ["2020-01-01", "2020-01-01T10:00", "2020-01-01 10:00:00.250000000"],
      "timestamp",
      ["2020-01-01T00:00:00", "2020-01-01T10:00:00", "2020-01-01T10:00:00.25"],
    ],
    [
      ["2020-01-01T10:00:00Z", "2020-01-01 10:00:00.5+0530"],
      "timestamptz",
      ["2020-01-01T10:00:00Z", "2020-01-01T04:30:00.5Z"],
    ],
    [
      ["2020-01-01T10:00-07:00", "Wed, 01 Jan 2020 10:00:00 GMT"],
      "timestamptz",
      ["2020-01-01T17:00:00Z", "2020-01-01T10:00:00Z"],
    ],
    [["9:30", "23:59:59.120", "1:05 PM"], "time", ["09:30:00", "23:59:59.12", "13:05:00"]],
    [[null, null], "text", [null, null]],
  ])("%j", async (cells, type, values) => {
    expect(await read(cells)).toEqual([type, values, []]);
  });
});

describe("what a type would change stays text", () => {
  test.each([
    [["007", "12"]],
    [["01.5", "2.5"]],
    [["+4930123456", "12"]],
    [["9223372036854775808", "1"]],
    [["0x1F", "1_000"]],
    [["NO", "yes", "F"]],
    [["NA", "ZA", "-", " padded "]],
    [["NA", "NA"]],
    [["inf", "inf"]],
    [["1e999", "1e-999"]],
    [["192.168.100.200", "172.116.254.101"]],
    [["1.2.10", "1.3.11"]],
    [["1:10", "1:25"]],
    [["epoch", "2020-01-01 garbage"]],
    [["2020-01-01T10:00:00.123456789"]],
    [["1", "2", "3", "a few"], "mostly_numeric"],
    [["2021-02-27", "2021-02-28", "2021-02-29"], "mostly_dates"],
    [["1,234", "12"], "ambiguous_number"],
    [["1,5", "2.5"], "ambiguous_number"],
    [["01/02/2020", "03/04/2020"], "ambiguous_date"],
    [["25/12/2020", "12/25/2020"], "ambiguous_date"],
    [["25/12/20"], "ambiguous_date"],
    [["2020-01-01T10:00:00Z", "2020-01-01T10:00:00"], "mixed_time_zones"],
    [["0.123456789012345678", "1e5"], "too_precise"],
  ])("%j", async (cells, warning?) => {
    expect(await read(cells)).toEqual(["text", cells, warning ? [warning] : []]);
  });
});

test("other columns settle what one cannot", async () => {
  const european = await service.upload("a;b;c;d\n1.234;0,5;01/02/2020;25/12/2020\n");
  expect(await european.rows()).toEqual([[1234, 0.5, "2020-02-01", "2020-12-25"]]);
  expect(european.info.source).toMatchObject({ decimal: ",", dateOrder: "dmy" });
  expect(await (await service.upload('a,b\n"1,234",0.5\n')).rows()).toEqual([[1234, 0.5]]);
  expect((await service.upload("a;b\n1.234;x\n")).warnings).toEqual(["ambiguous_number"]);
});

test.each([
  [["1,234"], { decimal: "," }, "float", [1.234]],
  [["1,234"], { decimal: "." }, "integer", [1234]],
  [["01/02/2020", "3/4/99"], { dateOrder: "mdy" }, "date", ["2020-01-02", "1999-03-04"]],
  [["20-01-02"], { dateOrder: "ymd" }, "date", ["2020-01-02"]],
  [["1", "-999", "1", "-998"], { nullValues: "-999" }, "integer", [1, null, 1, -998]],
  [["a", " NA", "-"], { nullValues: "NA" }, "text", ["a", null, "-"]],
  [["1", "NA"], { types: "text" }, "text", ["1", "NA"]],
  [["007", "2.0"], { types: "x:integer" }, "integer", [7, 2]],
  [["0.10", "2"], { types: "x:decimal" }, "decimal", [0.1, 2]],
  [["yes", "0", "F"], { types: "x:boolean" }, "boolean", [true, false, false]],
  [["20200131"], { types: "x:date" }, "date", ["2020-01-31"]],
  [["2020-01-31"], { types: "x:timestamptz" }, "timestamptz", ["2020-01-31T00:00:00Z"]],
  [['{"a": [1]}'], { types: "x:json" }, "json", [{ a: [1] }]],
])("%j with %j", async (cells, options, type, values) => {
  expect(await read(cells, options)).toEqual([type, values, []]);
});

test("a pin that would change a value is refused", async () => {
  const refusal = async (cells, types, status, code) =>
    expectProblem(await service.form("/v1/datasets", numbered(cells), { types }), status, code);
  expect(await refusal(["1", "two"], "x:integer", 422, "type_mismatch")).toMatchObject({
    line: 3,
    column: "x",
  });
  expect((await refusal(["1", "1.5"], "x:integer", 422, "type_mismatch")).detail).toContain(
    '"1.5"',
  );
  await refusal(["2020-01-01 10:00"], "x:date", 422, "type_mismatch");
  await refusal(["1"], "y:integer", 422, "unknown_column");
  await refusal(["1"], "x:int", 400, "invalid_request");
});

describe("the last row of a large file counts as much as the first", () => {
  const ROWS = 110_000;
  const head = csv(["a", "b", "c", "d", "e"], Array(ROWS).fill([1, 1, 1, null, "1/2/2020"]));

  test.each([
    ['1.5,007,NA,3,"25/12/2020"\n', [1.5, "007", null, 3, "2020-12-25"]],
    ['"a" "b",caf\xe9,1,1,1/2/2020,more\r\n', ['a" "b', "café", 1, 1, "1/2/2020", "more"]],
  ])("%j", async (last, row) => {
    const dataset = await service.upload(Buffer.from(head + last, "latin1"));
    expect(await dataset.rows({ offset: ROWS })).toEqual([row]);
  });

  test("quoted line breaks may straddle the chunks of the check", async () => {
    const cell = `"${'é""\r\n'.repeat(50)}"`;
    const dataset = await service.upload(`a,b\r\n${`1,${cell}\r\n`.repeat(5000)}x,y\r\n`);
    expect(await dataset.rows({ offset: 4999 })).toEqual([
      ["1", 'é"\r\n'.repeat(50)],
      ["x", "y"],
    ]);
    expect(dataset.info.warnings).toMatchObject([
      { message: expect.stringContaining("1 of its 5001 values") },
    ]);
  });

  test("a typed load that began early is not trusted", async () => {
    const dataset = await service.upload(`a,b\n${"1,2\n".repeat(ROWS)}1.5,0x1F\n`);
    expect(await dataset.rows({ offset: ROWS })).toEqual([[1.5, "0x1F"]]);
  });
});
