import { expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { contentOf } from "../support.ts";

const service = useService();
const read = async (file, options = {}) => contentOf(await service.upload(file, options));

test.each([
  ['[{"a":1,"b":"x"},{"b":"y","a":2}]'],
  ['\uFEFF{"a":1,"b":"x"}\r\n\r\n{"a":2,"b":"y"}'],
  ['{"result":{"items":[{"a":1,"b":"x"},{"a":2,"b":"y"},]}}'],
  ['{"count":2,"links":[{"rel":"self"}],"data":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}', "skipped_keys"],
  ['```json\n// saved\n[{"a":1,"b":"x"}, /* 2 */ {"a":2,"b":"y"}]\n```'],
  ['[["a","b"],[1,"x"],[2,"y"]]'],
  ['["a","b"]\n[1,"x"]\n[2,"y"]\n'],
  ['{"columns":["a","b"],"data":[[1,"x"],[2,"y"]]}'],
  ['{"fields":[{},{},{}],"data":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}', "skipped_keys"],
  ['{"a":[1,2],"b":["x","y"]}'],
  ['{"a":{"0":1,"1":2},"b":{"0":"x","1":"y"}}'],
])("the layout %s", async (file, warning?) => {
  expect(await read(file)).toEqual({
    names: ["a", "b"],
    rows: [
      [1, "x"],
      [2, "y"],
    ],
    warnings: warning ? [warning] : [],
  });
});

test("recordPath picks the array", async () => {
  const file = '{"x":{"few":[{"a":1}]},"many":[{"b":1},{"b":2}]}';
  expect((await service.upload(file)).info.source).toMatchObject({
    format: "json",
    recordPath: "many",
  });
  expect(await read(file, { recordPath: "x.few" })).toEqual({
    names: ["a"],
    rows: [[1]],
    warnings: [],
  });
  expectProblem(
    await service.form("/v1/datasets", file, { recordPath: "x.fwe" }),
    422,
    "unknown_record_path",
  );
});

test("values keep their digits, and strings stay strings", async () => {
  const dataset = await service.upload(`[
    {"big":9007199254740993,"huge":123456789012345678901,"exact":0.12345678901234567891,"zip":"12345","s":"","day":"2020-02-29","f":NaN},
    {"big":1,"huge":1,"exact":1,"zip":"54321","s":"NA \\u00e9\\ud83d\\ude00\\n","day":null,"f":-Infinity},{"f":1.234}]`);
  expect(dataset.types).toEqual(["integer", "text", "decimal", "text", "text", "date", "float"]);
  expect(await dataset.rows()).toEqual([
    [
      "9007199254740993",
      "123456789012345678901",
      "0.12345678901234567891",
      "12345",
      "",
      "2020-02-29",
      null,
    ],
    [1, "1", 1, "54321", "NA é😀\n", null, "-Infinity"],
    [null, null, null, null, null, null, 1.234],
  ]);
});

test("objects flatten, arrays stay JSON, and keys may come late or twice", async () => {
  const file = `{"home":null,"tags":[1, {"a": 12345678901234567890}],"text":"two\\nlines"}
    {"home":{"geo":{"lat":1.5}},"tags":[],"__proto__":1,"__proto__":2}
    {"home":{},"home.geo.lat":7}`;
  expect(await read(file)).toEqual({
    names: ["home.geo.lat", "tags", "text", "__proto__", "__proto___2", "home.geo.lat_2"],
    rows: [
      [null, [1, { a: "12345678901234567890" }], "two\nlines", null, null, null],
      [1.5, [], null, 1, 2, null],
      [null, null, null, null, null, 7],
    ],
    warnings: ["renamed_columns"],
  });
});

test("tokens that straddle two chunks of a large file are read whole", async () => {
  const records = Array.from({ length: 9000 }, (_, n) => ({
    n: n + 0.5,
    s: `\\"é${"\\".repeat(n % 200)}`,
    t: true,
  }));
  const dataset = await service.upload(JSON.stringify(records));
  expect(await dataset.rows()).toEqual(records.map(Object.values));
});

test.each([
  ['[{"a":1},\n{"a":2},\n{"a":', 3],
  ['{"a":1}\n{"a":oops}\n{"a":3}', 2],
  ['[{"a":"\\q"}]', 1],
])("broken JSON names its line: %j", async (file, line) => {
  expect(expectProblem(await service.form("/v1/datasets", file), 422, "invalid_json").line).toBe(
    line,
  );
});

test("a small file that swells is still read", async () => {
  const wide = Object.fromEntries(Array.from({ length: 100 }, (_, key) => [`k${key}`, key]));
  const dataset = await service.upload(JSON.stringify([wide, ...Array(20_000).fill({})]));
  expect([dataset.info.rowCount, dataset.names.length]).toEqual([20_001, 100]);
});

test.each([
  ['{"k1":{"a":1,"b":"x"},"k2":{"a":2,"b":"y"}}'],
  ['{"data":{"k1":{"a":1,"b":"x"},"k2":{"a":2,"b":"y"}}}'],
])("records under their ids: %s", async (file) => {
  expect(await read(file)).toMatchObject({
    names: ["key", "a", "b"],
    rows: [
      ["k1", 1, "x"],
      ["k2", 2, "y"],
    ],
  });
});

test("half a character is replaced, and its line is named", async () => {
  const dataset = await service.upload('{"s":"\\ud83d\\ude00"}\n{"s":"cut \\ud83d"}\n');
  expect(await dataset.column("s")).toEqual(["😀", "cut \uFFFD"]);
  expect(dataset.info.warnings).toMatchObject([{ code: "invalid_characters", lines: [2] }]);
});
