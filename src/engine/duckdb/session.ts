import { statSync } from "node:fs";
import { rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Column, Scalar } from "../../../schemas/base/common.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { duckdbDialect, filePattern } from "../../sql/dialects/duckdb.ts";
import { repeatedNeighbours } from "../../sql/dialects/scans.ts";
import { DATASETS_FOLDER, syncToDisk } from "../../util/disk.ts";
import type { RowSet, RowSource, Session, SortedValues, Storage, WrittenRows } from "../engine.ts";
import { fieldsOf, withFields } from "../table.ts";
import type { Connection } from "./connection.ts";
import { bitmapOf } from "./row-set.ts";

/**
 * Deltas are smaller than dictionaries, and quicker to write. With floats, version 2 would shut
 * Spark out.
 */
const PACKED_INTEGERS =
  "FORMAT parquet, PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 0, COMPRESSION uncompressed";
/**
 * LZ4 is as small as Snappy, and quicker to scan. Each thread holds a row group whole, so half the
 * usual size takes much less memory, and less time.
 */
const ANY_ROWS =
  "FORMAT parquet, COMPRESSION lz4_raw, WRITE_BLOOM_FILTER false, ROW_GROUP_SIZE 61440";

/** Cached results and row sets exist only on the connection that made them. */
const CONNECTION_STATE = /\b(cached|rowset)_\d/;

/** Rows lie in one Parquet file, whose order is theirs: `rn` is not stored. */
function scanFile(path: string, fields: string[]): string {
  return `(SELECT ${["file_row_number + 1 AS rn", ...fields].join(", ")}
    FROM read_parquet(${filePattern(path)}, file_row_number = true, hive_partitioning = false))`;
}

export class DuckDbSession implements Session {
  readonly sql: Dialect = duckdbDialect;
  private names = 0;

  constructor(
    private readonly connection: Connection,
    /**
     * A small table is scanned by one thread, so queries that are asked together share two
     * connections.
     */
    private readonly spare: Connection,
    private readonly dataDir: string,
    private readonly scratch: string,
    readonly maxPageBytes: number,
  ) {}

  query<Result = Record<string, Scalar>>(select: string): Promise<Result[]> {
    return this.connectionFor(select).query<Result>(select);
  }

  async queryColumns(select: string): Promise<Scalar[][]> {
    return (await this.connectionFor(select).run(select)).columns;
  }

  async cache(select: string): Promise<string> {
    const name = this.newName("cached");
    await this.connection.run(`CREATE TEMP TABLE ${name} AS ${select}`);
    return name;
  }

  async sortValues(select: string): Promise<SortedValues> {
    const sorted = await this.cache(`SELECT v FROM (${select}) ORDER BY v`);
    return {
      ranked: `(SELECT v, rowid AS place FROM ${sorted})`,
      repeated: repeatedNeighbours(sorted),
    };
  }

  rowSet(select: string, highest: number): Promise<RowSet> {
    return bitmapOf(this.connection, this.newName("rowset"), select, highest);
  }

  async scan(storage: Storage, columns: Column[]): Promise<string> {
    return scanFile(join(this.dataDir, storage.path ?? ""), fieldsOf(withFields(columns)));
  }

  async write({
    from,
    fields,
    orderBy,
    integersOnly,
    checkBytes,
  }: RowSource): Promise<WrittenRows> {
    const path = join(this.scratch, `${this.newName("rows")}.parquet`);
    const order = orderBy ? `ORDER BY ${orderBy.join(", ")}` : "";
    const rowCount = await this.copyTo(
      `SELECT ${fields.join(", ")} FROM ${from} ${order}`,
      path,
      integersOnly ? PACKED_INTEGERS : ANY_ROWS,
      checkBytes && (() => checkBytes(statSync(path, { throwIfNoEntry: false })?.size ?? 0)),
    );
    return { from: scanFile(path, fields), rowCount, files: path };
  }

  /**
   * Writes a result to a file and gives its row count. A streamed result, unlike this, can end
   * early in silence.
   */
  async copyTo(select: string, path: string, options: string, check?: () => void): Promise<number> {
    const copy = `COPY (${select}) TO ${this.sql.text(path)} (${options})`;
    const { columns } = await this.connectionFor(copy).run(copy, undefined, check);
    return Number(columns[0]?.[0]);
  }

  async keep(rows: WrittenRows, id: string): Promise<Storage> {
    const path = `${DATASETS_FOLDER}/${id}.parquet`;
    const target = join(this.dataDir, path);
    const [{ size }] = await Promise.all([stat(rows.files), syncToDisk(rows.files)]);
    await rename(rows.files, target);
    await syncToDisk(dirname(target));
    return { path, bytes: size };
  }

  adopt(rows: WrittenRows, id: string): Promise<Storage> {
    return this.keep(rows, id);
  }

  async close(): Promise<void> {
    await Promise.all([this.connection.close(), this.spare.close()]);
  }

  private connectionFor(select: string): Connection {
    const isSpareFreer = this.spare.backlog < this.connection.backlog;
    return isSpareFreer && !CONNECTION_STATE.test(select) ? this.spare : this.connection;
  }

  private newName(prefix: string): string {
    this.names += 1;
    return `${prefix}_${this.names}`;
  }
}
