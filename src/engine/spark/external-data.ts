import { createHash } from "node:crypto";
import type { Place } from "../../settings/spark-locations.ts";
import { holdsFile, locationNotAllowed } from "../../settings/spark-locations.ts";
import { quotedName } from "../../sql/dialects/spark.ts";
import { quoted, type UserError, unprocessable } from "../../util/errors.ts";
import type { Storage } from "../engine.ts";
import type { Connection } from "./connection.ts";
import { failedWith, sourceChanged } from "./errors.ts";
import { type ForeignColumn, foreignColumns } from "./foreign-columns.ts";
import {
  countFiles,
  type FileRows,
  type NumberedRows,
  type PlacedRows,
  placeRows,
} from "./numbering.ts";
import { readFiles, readTable, sqlCommand } from "./plans.ts";

// Data outside the data directory: what was registered, and what the cluster wrote from it.

export interface ExternalStorage extends Storage {
  location: string;
  place: Place;
  files: FileRows[];
  /** Of the files' paths, sizes and times, and the columns' names and types. */
  fingerprint: string;
  /** The service had it written, and so may remove it. */
  written: boolean;
}

export function isExternalStorage(storage: Storage): storage is ExternalStorage {
  return storage.place !== undefined;
}

interface Sighting {
  rows: PlacedRows;
  columns: ForeignColumn[];
  fingerprint: string;
}

const NOT_THERE =
  /PATH_NOT_FOUND|(TABLE_OR_VIEW|SCHEMA|CATALOG)_NOT_FOUND|REQUIRES_SINGLE_PART|Unable to infer schema/;

const UNREADABLE: [RegExp, string][] = [
  [
    /CANNOT_READ_FILE_FOOTER|FAILED_READ_FILE|not a Parquet file/,
    "holds a file that is not Parquet, or is damaged",
  ],
  [/CANNOT_MERGE/, "holds files that give one column different types"],
  [/COLUMN_ALREADY_EXISTS|AMBIGUOUS_REFERENCE/, "has two columns whose names differ only in case"],
  [/PARQUET_TYPE_/, "has a column of a type that Spark cannot read, such as nanosecond timestamps"],
  [/CONFLICTING_(DIRECTORY|PARTITION)/, "has folders that are not partitions of one table"],
  [
    /(UNRESOLVED_COLUMN|FIELD_NOT_FOUND).*(_metadata|row_index)/s,
    "is not stored as Parquet files, so its rows have no order",
  ],
  [
    /No FileSystem for scheme|ClassNotFoundException|Wrong FS|URISyntax/,
    "is in a file system that the cluster cannot open",
  ],
];

function nameOf(place: Place): string {
  return "table" in place ? place.table : place.location;
}

function explainUnreadable(error: unknown, place: Place): UserError | undefined {
  const name = quoted(nameOf(place));
  if (failedWith(error, NOT_THERE)) {
    return unprocessable(
      "source_not_found",
      `The cluster finds no data at ${name}. Check the name.`,
    );
  }
  const [, reason] = UNREADABLE.find(([pattern]) => failedWith(error, pattern)) ?? [];
  return reason
    ? unprocessable(
        "unreadable_source",
        `${name} ${reason}. Have Spark write a Parquet copy, and register that.`,
      )
    : undefined;
}

/** Looks at names, sizes and times, and opens no file. */
async function describeFiles(connection: Connection, view: string, place: Place): Promise<string> {
  const paths = (await connection.inputFiles(view)).map(decodeURIComponent);
  if (paths.length === 0) return "";
  // A streaming job's log, for one, can send Spark to files in other places.
  if ("location" in place && !paths.every((path) => holdsFile(place.location, path))) {
    throw locationNotAllowed(
      `${quoted(place.location)} refers to files outside itself. Register the folder that holds them.`,
    );
  }
  const listing = await connection.view(
    readFiles("binaryFile", paths, { recursiveFileLookup: "true" }),
  );
  const [summary] = await connection.query(
    `SELECT count(*) AS files, bit_xor(xxhash64(path, length, modificationTime)) AS hash FROM ${listing}`,
  );
  return `${summary?.files}:${summary?.hash}`;
}

async function look(connection: Connection, place: Place, fields?: string[]): Promise<Sighting> {
  const table = "table" in place ? place.table.split(".").map(quotedName).join(".") : undefined;
  // Spark remembers a table's files, and takes a folder's columns from just one file unless told to
  // merge.
  if (table) await connection.run(sqlCommand(`REFRESH TABLE ${table}`));
  const input = table
    ? readTable(table)
    : readFiles("parquet", [nameOf(place)], { mergeSchema: "true" });
  const whole = await connection.view(input);
  const files = await describeFiles(connection, whole, place);
  const columns = await foreignColumns(connection, whole);
  const rows = await placeRows(connection, {
    input,
    names: columns.map(({ topName }) => topName),
    values: new Map(columns.map(({ value }, index) => [fields?.[index] ?? `c${index}`, value])),
  });
  const types = columns.map(({ column }) => [column.name, column.type, column.scale]);
  return {
    rows,
    columns,
    fingerprint: createHash("sha256")
      .update(JSON.stringify([files, types]))
      .digest("hex"),
  };
}

export interface ExternalScan {
  rows: NumberedRows;
  columns: ForeignColumn[];
  storage: ExternalStorage;
}

/**
 * Counts the rows of each file. `fields` names the columns of rows that the cluster has just
 * written for us.
 */
export async function scanExternalData(
  connection: Connection,
  place: Place,
  fields?: string[],
): Promise<ExternalScan> {
  try {
    const { rows, columns, fingerprint } = await look(connection, place, fields);
    const files = await countFiles(connection, rows);
    const location = "table" in place ? `table:${place.table}` : place.location;
    const storage = {
      location,
      place,
      files,
      fingerprint,
      bytes: 0,
      written: fields !== undefined,
    };
    return { rows: { ...rows, files }, columns, storage };
  } catch (error) {
    throw explainUnreadable(error, place) ?? error;
  }
}

/** The rows as they were surveyed, or an error. */
export async function reopenExternalData(
  connection: Connection,
  storage: ExternalStorage,
): Promise<NumberedRows> {
  const { rows, fingerprint } = await look(connection, storage.place).catch((error: unknown) => {
    throw explainUnreadable(error, storage.place) ? sourceChanged(error) : error;
  });
  if (fingerprint !== storage.fingerprint) throw sourceChanged();
  return { ...rows, files: storage.files };
}
