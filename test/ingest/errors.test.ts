import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectProblem, useService } from "../support/service.ts";
import { parquetOf, workbook, zipOf } from "./support.ts";

const service = useService({
  TABLEWASH_MAX_UNPACKED: "100kB",
  TABLEWASH_MAX_COLUMNS: "5",
  TABLEWASH_MAX_CELL: "1000",
  TABLEWASH_MAX_JSON_DEPTH: "4",
});

const LONG = "x".repeat(1001);
const MANY = `a\n${"1\n".repeat(60_000)}`;

async function refusal(file, status, code, options = {}) {
  const problem = expectProblem(
    await service.form("/v1/datasets", await file, options),
    status,
    code,
  );
  expect((await service.get("/v1/datasets")).body.total).toBe(0);
  return problem.detail;
}

test.each([
  ["UNPACKED", "gzip", () => gzipSync(MANY)],
  ["UNPACKED", "zip", () => zipOf({ "a.csv": MANY })],
  ["UNPACKED", "xlsx", () => workbook({ s: Array(5000).fill([1]) })],
  ["UNPACKED", "Parquet", () => parquetOf("SELECT 1 AS a FROM range(200000)")],
  [
    "UNPACKED",
    "Parquet of one repeated text",
    () => parquetOf("SELECT repeat('x', 900) AS a FROM range(5000)"),
  ],
  ["COLUMNS", "CSV", () => "a,b,c,d,e,f\n1,2,3,4,5,6\n"],
  ["COLUMNS", "a ragged row", () => `a,b\n1,2\n${"1,".repeat(5000)}\n`],
  ["COLUMNS", "JSON", () => [..."abcdef"].map((key) => `{"${key}":1}`).join("\n")],
  ["COLUMNS", "xlsx", () => workbook({ s: [[..."abcdef"]] })],
  ["COLUMNS", "Parquet", () => parquetOf("SELECT 1, 2, 3, 4, 5, 6")],
  ["CELL", "CSV", () => `a,b\n1,${LONG}\n`],
  ["CELL", "an open quote", () => `a,b\n1,"${"x\n".repeat(5000)}`],
  ["CELL", "JSON", () => `[{"a":"${LONG}"}]`],
  ["CELL", "xlsx", () => workbook({ s: [["a"], [LONG]] })],
  ["CELL", "Parquet", () => parquetOf(`SELECT '${LONG}' AS a`)],
  ["JSON_DEPTH", "JSON", () => "[".repeat(50_000)],
  ["JSON_DEPTH", "Parquet", () => parquetOf("SELECT [[[[[[1]]]]]] AS a")],
])("the limit %s holds for %s", async (setting, _, make) => {
  expect(await refusal(make(), 413, undefined)).toContain(`TABLEWASH_MAX_${setting}`);
});

test.each([
  [/\.xlsx/, () => Buffer.from("d0cf11e0a1b11ae10000", "hex")],
  [/PDF/, () => "%PDF-1.7\n"],
  [/HTML/, () => "<!DOCTYPE html><table></table>"],
  [/binary/, () => Buffer.from(Array.from({ length: 512 }, (_, byte) => byte))],
  [/"a.csv", "b.csv"/, () => zipOf({ "a.csv": "a", "b.csv": "b" })],
  [/office document/, () => zipOf({ mimetype: "x", "content.xml": "<a/>" })],
  [/within archives/, () => gzipSync(gzipSync(gzipSync("a\n1\n")))],
])("what is no table is told so: %s", async (mention, make) => {
  expect(await refusal(make(), 415, "unsupported_format")).toMatch(mention);
});

test("files that are cut short", async () => {
  const files = [
    gzipSync("a,b\n1,2\n"),
    await workbook({ s: [["a"]] }),
    await parquetOf("SELECT 1"),
    Buffer.from("x\n北京上"),
  ];
  for (const file of files) await refusal(file.subarray(0, -2), 422, "corrupt_file");
});

test.each([[""], ["\n \n"], ["\uFEFF"], ["[]"], ["{}"]])("%j is empty", async (file) => {
  await refusal(file, 422, "empty_file");
});

test("options that do not suit the file", async () => {
  await refusal("a\n1\n", 422, "wrong_format", { format: "parquet" });
  await refusal("a\n1\n", 422, "unknown_encoding", { encoding: "klingon" });
});
