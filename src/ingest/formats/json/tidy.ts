import { filePattern, duckdbDialect as sql } from "../../../sql/dialects/duckdb.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { byteChunks, sampleOf } from "../../decode/bytes.ts";
import { namesUtf8 } from "../../decode/decode.ts";
import { TypedColumns } from "../../load/typed-columns.ts";
import { FlatScanner } from "./flat-scanner.ts";

/**
 * DuckDB respells a number that it reads as text, so any other type needs the digits as written.
 */
const LITERAL_TYPES = ["integer", "float", "boolean"];

/**
 * Plans to let DuckDB parse the upload itself, if it is strict JSON Lines of flat records;
 * otherwise undefined. A guess rests on the first lines alone.
 */
export function planTidyLines(job: ReadJob, isGuess = false): LoadPlan | undefined {
  const { options, limits } = job;
  if (options.recordPath !== undefined || !namesUtf8(options.encoding ?? "utf-8")) return undefined;
  const columns = new TypedColumns(job);
  const scanner = new FlatScanner(columns, limits.cellBytes);
  const rowCount = scanner.scan(isGuess ? [sampleOf(job)] : byteChunks(job));
  // One object alone may hold a table of its own.
  if (rowCount === undefined || rowCount < 2) return undefined;
  const keys = [...scanner.keys.values()];
  // DuckDB takes no blank name, nor two that differ only in case.
  if (new Set(["", ...keys.map(({ name }) => name.toLowerCase())]).size <= keys.length)
    return undefined;
  const read = (types: string[]): string =>
    `read_json(${filePattern(job.path)}, format = 'newline_delimited', records = true, auto_detect = false,
      hive_partitioning = false, compression = 'uncompressed',
      columns = {${keys.map(({ name }, index) => `${sql.text(name)}: '${types[index]}'`).join(", ")}})
     AS lines(${keys.map((_, index) => `f${index}`).join(", ")})`;
  const plan = columns.plan(
    { read, leadingFields: 0, rowCount },
    { format: "ndjson", encoding: "utf-8", bom: false },
  );
  const isExact = keys.every(({ hasLiterals, hasStrings, column }, index) => {
    const isPlain = !hasStrings && !column.override && !options.nullValues;
    return !hasLiterals || (isPlain && LITERAL_TYPES.includes(plan.columns[index]?.type ?? ""));
  });
  return isExact ? plan : undefined;
}
