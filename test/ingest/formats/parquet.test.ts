import { expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { contentOf, parquetOf } from "../support.ts";

const service = useService();

test("each type keeps its values", async () => {
  const cases = [
    ["5::UTINYINT", "integer", 5],
    ["9223372036854775807::UBIGINT", "integer", "9223372036854775807"],
    ["18446744073709551615::UBIGINT", "text", "18446744073709551615"],
    ["'nan'::DOUBLE", "float", null],
    ["12345678901234567890.12::DECIMAL(30, 2)", "decimal", "12345678901234567890.12"],
    ["'007'", "text", "007"],
    ["TIME '01:02:03.500'", "time", "01:02:03.5"],
    ["TIMESTAMP_NS '2020-01-01 01:02:03.123456'", "timestamp", "2020-01-01T01:02:03.123456"],
    ["TIMESTAMP_NS '2020-01-01 01:02:03.123456789'", "text", "2020-01-01T01:02:03.123456789"],
    ["TIMESTAMPTZ '2020-01-01 07:00:00+07'", "timestamptz", "2020-01-01T00:00:00Z"],
    ["'abc'::BLOB", "text", "abc"],
    ["'\\xFF\\x00'::BLOB", "text", "/wA="],
    [
      "[{'s': 'NaN \"', 'f': 'nan'::DOUBLE, 'g': '-inf'::DOUBLE}]",
      "json",
      [{ s: 'NaN "', f: null, g: "-Infinity" }],
    ],
    ["MAP {'k': 1}", "json", { k: 1 }],
  ];
  const dataset = await service.upload(
    await parquetOf(`SELECT ${cases.map(([value], at) => `${value} AS c${at}`)}`),
  );
  expect(dataset.types).toEqual(cases.map(([, type]) => type));
  expect(await dataset.rows()).toEqual([cases.map(([, , value]) => value)]);
  expect(dataset.warnings).toEqual(Array(3).fill("kept_as_text"));
});

test("structs flatten, whatever their fields are called", async () => {
  const file = await parquetOf(
    `SELECT {'a, "(b': {'c': 1.5::DECIMAL(4, 1)}, 'list': [1]} AS s, 1 AS file_row_number`,
  );
  expect(await contentOf(await service.upload(file))).toEqual({
    names: ['s.a, "(b.c', "s.list", "file_row_number"],
    rows: [[1.5, [1], 1]],
    warnings: [],
  });
});

test("pins apply where they change no value", async () => {
  const file = await parquetOf(
    "FROM (VALUES (2.0::DOUBLE, '2020-01-31', 7, '1.50'), (NULL, NULL, NULL, NULL)) AS t(a, b, c, d)",
  );
  const dataset = await service.upload(file, {
    types: ["a:integer", "b:date", "c:text", "d:decimal"],
  });
  expect(dataset.types).toEqual(["integer", "date", "text", "decimal"]);
  expect(await dataset.rows()).toEqual([
    [2, "2020-01-31", "7", 1.5],
    [null, null, null, null],
  ]);
  expectProblem(
    await service.form("/v1/datasets", file, { types: "d:integer" }),
    422,
    "type_mismatch",
  );
});

test("a decimal wider than any type here is refused", async () => {
  const file = await parquetOf("SELECT 1.5::DECIMAL(38, 2) AS wide");
  // In the footer, the precision 38 is the zigzag byte 0x4c after a field header.
  const footer = file.subarray(-8 - file.readUInt32LE(file.length - 8));
  for (const [at, byte] of footer.entries())
    if (byte === 0x4c && footer[at - 1] === 0x15) footer[at] = 0x4e;
  expect(
    expectProblem(await service.form("/v1/datasets", file), 422, "unsupported_type").column,
  ).toBe("wide");
});

test("what pandas notes in the footer gives an index, durations and periods their meaning", async () => {
  const types = { wait: "timedelta64[ms]", month: "period[M]", quarter: "period[Q-DEC]" };
  const note = JSON.stringify({
    index_columns: [{ kind: "range", name: "order", start: 10, stop: 20, step: 5 }],
    columns: Object.entries(types).map(([name, type]) => ({ field_name: name, numpy_type: type })),
  });
  const select =
    "SELECT wait::BIGINT AS wait, n::BIGINT AS month, n::BIGINT AS quarter FROM (VALUES (90500, 13), (-90000000, -1)) t(wait, n)";
  const dataset = await service.upload(
    await parquetOf(select, `FORMAT parquet, KV_METADATA {pandas: '${note}'}`),
  );
  expect(await contentOf(dataset)).toEqual({
    names: ["wait", "month", "quarter", "order"],
    rows: [
      ["00:01:30.5", "1971-02", "1973Q2", 10],
      ["-25:00:00", "1969-12", "1969Q4", 15],
    ],
    warnings: ["kept_as_text"],
  });
});
