import contentDisposition from "content-disposition";
import { expect, test } from "vitest";
import { parquetOf } from "../ingest/support.ts";
import { expectProblem, useService } from "../support/service.ts";
import { csv, numbered } from "../support/tables.ts";

const service = useService();
const exported = async (dataset, options = {}) => String(await dataset.bytes("export", options));

test("CSV is RFC 4180 with ISO times, and takes a delimiter and a BOM", async () => {
  const dataset = await service.upload('a;b,t,s\n1.5,2020-01-01 10:00:00+01:00,"x,""y"""\n,,\n', {
    delimiter: ",",
  });
  expect(await exported(dataset)).toBe('"a;b",t,s\n1.5,2020-01-01T09:00:00Z,"x,""y"""\n,,\n');
  expect(await exported(dataset, { delimiter: ";", bom: true })).toMatch(/^\uFEFF"a;b";t;s\n1.5;/);
  expectProblem(await dataset.fetch("export", { delimiter: '"' }), 400);
});

test("a table without text is written as it was read, gaps and extremes too", async () => {
  const text = `a,b,c,day,d,e,f,g,x
-9223372036854775808,0,9223372036854775807,2020-01-31,1,2,3,4,1.5
,-1,,,,,,,
7,,,2020-02-29,,2,3,,-0.25
`;
  expect(await exported(await service.upload(text))).toBe(text);
});

test("text never becomes a formula, and the escapes are counted", async () => {
  const cells = ["=1+1", "@a", "-a", "\tx", "+1-cmd", "-", "+49 (30) 1-2", "a=b"];
  const dataset = await service.upload(
    csv(
      ["=h", "n"],
      cells.map((cell) => [cell, -1]),
    ),
  );
  const response = await dataset.fetch("export");
  const firstCells = (text) =>
    text
      .trim()
      .split("\n")
      .map((line) => line.split(",")[0]);
  expect(firstCells(response.text)).toEqual([
    "'=h",
    "'=1+1",
    "'@a",
    "'-a",
    "'\tx",
    "'+1-cmd",
    ...cells.slice(5),
  ]);
  expect(response.headers["x-escaped-cells"]).toBe("6");
  expect(firstCells(await exported(dataset, { escapeFormulas: false }))).toEqual(["=h", ...cells]);
});

test("JSON spells values as the rows route does", async () => {
  const dataset = await service.upload(
    '[{"__proto__":9007199254740993,"d":0.12345678901234567891,"f":-Infinity,"j":[1],"s":"\\u0001\\""},{"d":2.50,"f":1e21}]',
  );
  const { rows } = await dataset.get("rows");
  expect(rows.map(Object.values)).toEqual([
    ["9007199254740993", "0.12345678901234567891", "-Infinity", [1], '\u0001"'],
    [null, 2.5, 1e21, null, null],
  ]);
  expect(JSON.parse(await exported(dataset, { format: "json" }))).toEqual(rows);
  expect(
    (await exported(dataset, { format: "ndjson" }))
      .split("\n")
      .map((line) => line && JSON.parse(line)),
  ).toEqual([...rows, ""]);
});

test("a table without rows is still a file", async () => {
  const dataset = await service.upload("a,b\n");
  expect(await exported(dataset)).toBe("a,b\n");
  expect(JSON.parse(await exported(dataset, { format: "json" }))).toEqual([]);
  for (const format of ["parquet", "xlsx"]) {
    const again = await service.upload(await dataset.bytes("export", { format }));
    expect([again.names, again.info.rowCount]).toEqual([["a", "b"], 0]);
  }
});

test.each([
  ["Báo cáo 北京.csv.gz", "Báo cáo 北京.tsv"],
  ['a"b\r\n/../c%20', 'a"b___.._c%20.tsv'],
  ["v1.2", "v1.2.tsv"],
])("the name %j downloads as %j", async (name, filename) => {
  const { headers } = await (await service.upload("a\n1\n", { name })).fetch("export", {
    format: "tsv",
  });
  expect(contentDisposition.parse(headers["content-disposition"]).parameters.filename).toBe(
    filename,
  );
});

test("what a sheet cannot hold is refused", async () => {
  const long = await service.upload(await parquetOf("SELECT true AS a FROM range(1048576)"));
  expectProblem(await long.fetch("export", { format: "xlsx" }), 422, "too_many_rows");
  const wordy = await service.upload(numbered(["x".repeat(32_768)]));
  expect(
    expectProblem(await wordy.fetch("export", { format: "xlsx" }), 422, "cell_too_long").column,
  ).toBe("x");
});

test.each(["csv", "json", "xlsx"])(
  "floats that DuckDB's cast misprints survive %s",
  async (format) => {
    const values = [2 ** 81, -(2 ** 91), 2 ** 807, 5e-324, 1.7976931348623157e308];
    const dataset = await service.upload(numbered(values));
    expect(
      await (await service.upload(await dataset.bytes("export", { format }))).column("x"),
    ).toEqual(values);
  },
);

test("a lone column keeps its gaps and its blanks", async () => {
  const dataset = await service.upload('x\n""\n" "\n"a,\x01"\nb\n');
  expect(await exported(dataset)).toBe('x\n""\n" "\n"a,\x01"\nb\n');
});

test("a decimal comma and a date format change only numbers and days", async () => {
  const dataset = await service.upload(
    "kg,day,at\n1.5,2024-02-29,2024-02-29 08:30:00.25\n,,2023-11-05 00:00:00\n",
  );
  expect(await exported(dataset, { decimal: ",", dateFormat: "%d.%m.%Y" })).toBe(
    'kg,day,at\n"1,5",29.02.2024,29.02.2024 08:30:00.25\n,,05.11.2023 00:00:00\n',
  );
  expect(await exported(dataset, { dateFormat: "%m/%d/%y %H:%M" })).toContain(
    "02/29/24 00:00,02/29/24 08:30\n",
  );
  expectProblem(await dataset.fetch("export", { dateFormat: "%Q" }), 422, "invalid_format");
  expectProblem(
    await dataset.fetch("export", { format: "json", decimal: "," }),
    422,
    "unsupported_option",
  );
});

test("another encoding is written exactly, or refused at the character that it lacks", async () => {
  const dataset = await service.upload("x\né €\n");
  expect((await dataset.bytes("export", { encoding: "windows-1252" })).toString("hex")).toBe(
    "780ae920800a",
  );
  expect((await dataset.bytes("export", { encoding: "utf-16" })).toString("hex")).toBe(
    "fffe78000a00e9002000ac200a00",
  );
  const problem = expectProblem(
    await dataset.fetch("export", { encoding: "latin1" }),
    422,
    "unencodable_character",
  );
  expect(problem).toMatchObject({ line: 2, detail: expect.stringContaining("U+20AC") });
});
