import type { Paging } from "../../../schemas/base/common.ts";
import { groupBy, sum } from "../../util/collections.ts";
import type { Connection } from "./connection.ts";
import { project, type Relation, sqlRelation } from "./plans.ts";

// Row numbers are never stored, and never counted out in one partition. A row's number is its place
// in its Parquet file, which Spark's reader knows, plus the rows of the files before it.

/** A file that has rows: the hash of its name, in digits, and its row count. */
export type FileRows = [hash: string, rows: number];

/** A view of `fields`, and of each row's `file` and `place` in it. */
export interface PlacedRows {
  view: string;
  fields: string[];
}

export interface NumberedRows extends PlacedRows {
  /** In the order of their rows. Absent for a single file. */
  files?: FileRows[];
}

export interface RowInput {
  input: Relation;
  /** The SQL of each field's value. */
  values: Map<string, string>;
  /**
   * The top-level names in a user's files. Such files stay where they are, so their paths tell them
   * apart.
   */
  names?: string[];
}

const FILES_PER_BUCKET = 16;
/** Puts part-2 before part-10. */
export const compareNaturally: (a: string, b: string) => number = new Intl.Collator("en", {
  numeric: true,
}).compare;

export async function placeRows(
  connection: Connection,
  { input, values, names }: RowInput,
): Promise<PlacedRows> {
  let metadata = "_metadata";
  // Spark steps aside in this way for a real column of that name.
  while (names?.some((name) => name.toLowerCase() === metadata)) metadata = `_${metadata}`;
  const expressions = [
    `${metadata}.${names ? "file_path" : "file_name"} AS file`,
    `${metadata}.row_index AS place`,
    ...[...values].map(([field, value]) => `${value} AS ${field}`),
  ];
  return { view: await connection.view(project(input, expressions)), fields: [...values.keys()] };
}

/** One pass that reads no column. */
export async function countFiles(
  connection: Connection,
  { view }: PlacedRows,
): Promise<FileRows[]> {
  const files = await connection.query<{ file: string; hash: string; n: number }>(
    `SELECT file, CAST(xxhash64(file) AS STRING) AS hash, count(*) AS n FROM ${view} GROUP BY file`,
  );
  files.sort((a, b) => compareNaturally(a.file, b.file) || (a.file < b.file ? -1 : 1));
  return files.map(({ hash, n }) => [hash, n]);
}

export function totalRows(files: FileRows[]): number {
  return sum(files.map(([, rows]) => rows));
}

interface Span {
  hash: string;
  before: number;
  rows: number;
}

function spansOf(files: FileRows[]): Span[] {
  let total = 0;
  return files.map(([hash, rows]) => {
    total += rows;
    return { hash, before: total - rows, rows };
  });
}

/**
 * A hash table of literals: Spark searches a map from end to end, and would not drop a join that no
 * one reads.
 */
function rowsBefore(spans: Span[]): string {
  const size = Math.ceil(spans.length / FILES_PER_BUCKET);
  const buckets = groupBy(spans, ({ hash }) => Math.abs(Number(BigInt(hash) % BigInt(size))));
  const maps = Array.from({ length: size }, (_, bucket) => {
    return `map(${(buckets.get(bucket) ?? []).map(({ hash, before }) => `${hash}L, ${before}L`).join(", ")})`;
  });
  return `array(${maps.join(", ")})[CAST(abs(xxhash64(file) % ${size}) AS INT)][xxhash64(file)]`;
}

function selectNumbered({ view, fields }: PlacedRows, before: string): string {
  return `SELECT ${[`${before} + place + 1 AS rn`, ...fields].join(", ")} FROM ${view}`;
}

/** A relation of `rn` and the fields. With a `page`, only the files that hold it are opened. */
export async function numberedRelation(
  connection: Connection,
  rows: NumberedRows,
  page?: Paging,
): Promise<string> {
  const { files = [] } = rows;
  if (files.length <= 1) return `(${selectNumbered(rows, "0")})`;
  const spans = spansOf(files).filter(
    ({ before, rows }) =>
      !page || (before < page.offset + page.limit && before + rows > page.offset),
  );
  if (spans.length === 0) return `(${selectNumbered(rows, "0")} WHERE FALSE)`;
  const filter = page
    ? `WHERE xxhash64(file) IN (${spans.map(({ hash }) => `${hash}L`).join(", ")})`
    : "";
  // A view, so that the list of files is sent and parsed once.
  return connection.view(sqlRelation(`${selectNumbered(rows, rowsBefore(spans))} ${filter}`));
}
