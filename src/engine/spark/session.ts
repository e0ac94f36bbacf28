import { join } from "node:path";
import type { Column, Paging, Scalar } from "../../../schemas/base/common.ts";
import type { Place } from "../../settings/spark-locations.ts";
import { checkPlace, sharedUri } from "../../settings/spark-locations.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { quotedName, sparkDialect } from "../../sql/dialects/spark.ts";
import { DATASETS_FOLDER } from "../../util/disk.ts";
import { unprocessable } from "../../util/errors.ts";
import type {
  Registered,
  RemoteSession,
  RowSet,
  RowSource,
  Storage,
  WrittenRows,
} from "../engine.ts";
import { fieldsOf, queryAggregates, withFields } from "../table.ts";
import { type Connection, uniqueName } from "./connection.ts";
import {
  type ExternalStorage,
  isExternalStorage,
  reopenExternalData,
  scanExternalData,
} from "./external-data.ts";
import {
  countFiles,
  type FileRows,
  type NumberedRows,
  numberedRelation,
  totalRows,
} from "./numbering.ts";
import { emptyFolder, sqlRelation, writeParquet } from "./plans.ts";
import { moveDurably, partsIn, readShared } from "./shared-disk.ts";

/** Up to this many row numbers, a list in the query is cheaper than a join. */
const MAX_LISTED_ROWS = 4096;

/** Spark sorts into ranges, and numbers its files by range, so the files hold the rows in order. */
function inOrder({ from, fields, orderBy = [] }: RowSource): string {
  return `SELECT ${fields.join(", ")} FROM ${from} ORDER BY ${[...orderBy, "rn"].join(", ")}`;
}

export class SparkSession implements RemoteSession {
  readonly sql: Dialect = sparkDialect;
  private readonly relations = new Map<string, NumberedRows>();
  /** Folders in the output location that are emptied on closing. */
  private readonly unkept = new Set<string>();
  private readonly outputs = new Map<string, ExternalStorage>();
  /**
   * Set once registered data has been read. From then on, no rows are written to the service's
   * disk.
   */
  private outsideLocation?: string;

  constructor(
    private readonly connection: Connection,
    private readonly dataDir: string,
    private readonly scratch: string,
    readonly maxPageBytes: number,
  ) {}

  query<Result = Record<string, Scalar>>(select: string): Promise<Result[]> {
    return this.connection.query<Result>(select);
  }

  async queryColumns(select: string): Promise<Scalar[][]> {
    return (await this.connection.run({ root: sqlRelation(select) })).columns;
  }

  cache(select: string): Promise<string> {
    return this.connection.cache(select);
  }

  async rowSet(select: string, highest: number): Promise<RowSet> {
    const numbers = `SELECT rn FROM (${select})`;
    if (highest > MAX_LISTED_ROWS) {
      const cached = await this.cache(numbers);
      const [size = 0] = await queryAggregates(this, cached, ["count(*)"]);
      // Without `coalesce`, negating it would make a join that is broadcast however large the set
      // is.
      return { contains: `coalesce(rn IN (SELECT rn FROM ${cached}), FALSE)`, size };
    }
    const [listed = []] = await this.queryColumns(numbers);
    return {
      contains: listed.length > 0 ? `(rn IN (${listed.join(", ")}))` : "FALSE",
      size: listed.length,
    };
  }

  async register(requested: Place): Promise<Registered> {
    const { storage, columns } = await scanExternalData(this.connection, this.allowed(requested));
    return {
      storage,
      rowCount: totalRows(storage.files),
      columns: columns.map(({ column }) => column),
      warnings: columns.flatMap(({ warning }) => warning ?? []),
    };
  }

  async scan(storage: Storage, columns: Column[]): Promise<string> {
    if (isExternalStorage(storage)) {
      // The operator may have withdrawn a prefix since.
      if (!storage.written) this.allowed(storage.place);
      this.outsideLocation ??= storage.location;
      return this.relationOf(await reopenExternalData(this.connection, storage));
    }
    const typed = withFields(columns);
    const schema = typed.map((column) => `${column.field} ${this.sql.typeName(column)}`).join(", ");
    const rows = await readShared(
      this.connection,
      join(this.dataDir, storage.path ?? ""),
      fieldsOf(typed),
      schema,
    );
    return this.relationOf({ ...rows, files: storage.files as FileRows[] | undefined });
  }

  async narrow(from: string, paging: Paging): Promise<string> {
    const rows = this.relations.get(from);
    return rows ? numberedRelation(this.connection, rows, paging) : from;
  }

  async write(source: RowSource): Promise<WrittenRows> {
    const [folder, rows] = await (this.outsideLocation
      ? this.writeOutside(source)
      : this.writeShared(source));
    return {
      from: await this.relationOf(rows),
      rowCount: totalRows(rows.files ?? []),
      files: folder,
    };
  }

  async keep(rows: WrittenRows, id: string): Promise<Storage> {
    const output = this.outputs.get(rows.files);
    if (output) {
      this.unkept.delete(rows.files);
      return output;
    }
    const path = `${DATASETS_FOLDER}/${id}`;
    const bytes = await moveDurably(rows.files, join(this.dataDir, path));
    return { path, bytes, files: this.relations.get(rows.from)?.files };
  }

  async adopt(rows: WrittenRows, id: string): Promise<Storage> {
    // A cluster that cannot see the file should say so now, and not at the first report.
    await readShared(this.connection, rows.files, [], "unread INT");
    const path = `${DATASETS_FOLDER}/${id}.parquet`;
    return { path, bytes: await moveDurably(rows.files, join(this.dataDir, path)) };
  }

  async fetch(source: RowSource): Promise<string[]> {
    if (this.outsideLocation) {
      throw unprocessable(
        "export_not_available",
        `Registered data, and what is cleaned from it, never passes through the service. Read it at ${this.outsideLocation}.`,
      );
    }
    return partsIn(await this.writeToScratch(source));
  }

  close(): Promise<void> {
    return this.connection.close([...this.unkept].map(emptyFolder));
  }

  private allowed(place: Place): Place {
    const { allowed, output } = this.connection.cluster.settings;
    return checkPlace(place, allowed, [sharedUri(this.dataDir), ...(output ? [output] : [])]);
  }

  private async relationOf(rows: NumberedRows): Promise<string> {
    const relation = await numberedRelation(this.connection, rows);
    this.relations.set(relation, rows);
    return relation;
  }

  private async writeToScratch(source: RowSource): Promise<string> {
    const folder = join(this.scratch, uniqueName());
    await this.connection.run(writeParquet(inOrder(source), sharedUri(folder)));
    return folder;
  }

  private async writeShared(source: RowSource): Promise<[string, NumberedRows]> {
    const folder = await this.writeToScratch(source);
    const rows = await readShared(this.connection, folder, source.fields);
    return [folder, { ...rows, files: await countFiles(this.connection, rows) }];
  }

  /** Spark cannot move files, so rows that may be kept are written at once where they will stay. */
  private async writeOutside(source: RowSource): Promise<[string, NumberedRows]> {
    const { output } = this.connection.cluster.settings;
    if (!output)
      throw unprocessable(
        "no_output_location",
        "The cluster has nowhere to write. Set TABLEWASH_SPARK_OUTPUT.",
      );
    const { fields, names } = source;
    const folder = `${output}/${names ? "" : "scratch/"}${uniqueName()}`;
    const values = fields.map(
      (field, index) => `${field} AS ${quotedName(names?.[index] ?? field)}`,
    );
    this.unkept.add(folder);
    await this.connection.run(
      writeParquet(`SELECT ${values.join(", ")} FROM (${inOrder(source)})`, folder),
    );
    const { rows, storage } = await scanExternalData(this.connection, { location: folder }, fields);
    this.outputs.set(folder, storage);
    return [folder, rows];
  }
}
