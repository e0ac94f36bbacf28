import type { Column, ColumnType } from "../../../schemas/base/common.ts";
import type { Warning } from "../../../schemas/files.ts";
import { quotedName } from "../../sql/dialects/spark.ts";
import { mapSeries } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import type { Connection } from "./connection.ts";

/** A column of registered data as one of ours, with the SQL that reads it so. */
export interface ForeignColumn {
  column: Column;
  value: string;
  warning?: Warning;
  /** Its own name in the files, or that of the outermost struct that holds it. */
  topName: string;
}

const asText = (value: string): string => `CAST(${value} AS STRING)`;

/** By Spark's name for the type, without its parameters. */
const READERS: [RegExp, ColumnType, (value: string) => string][] = [
  [/^boolean$/, "boolean", (value) => value],
  [/^(tiny|small|big)?int$/, "integer", (value) => `CAST(${value} AS BIGINT)`],
  [/^(float|double)$/, "float", (value) => `nanvl(CAST(${value} AS DOUBLE), NULL)`],
  // A column's own collation would make "a" and "A" one value.
  [
    /^(string|char|varchar|void)$/,
    "text",
    (value) => `CAST(${value} AS STRING COLLATE UTF8_BINARY)`,
  ],
  [/^date$/, "date", (value) => value],
  [/^time$/, "time", asText],
  [/^timestamp_ntz$/, "timestamp", (value) => value],
  [/^timestamp$/, "timestamptz", (value) => value],
  [/^(array|map|variant)$/, "json", (value) => `to_json(${value}, ${jsonOptions()})`],
];

/** Spark would leave out null fields, and cut timestamps to milliseconds. */
function jsonOptions(): string {
  const pattern = "yyyy-MM-dd''T''HH:mm:ss.SSSSSS";
  return `map('ignoreNullFields', 'false', 'timestampFormat', '${pattern}XXX', 'timestampNTZFormat', '${pattern}')`;
}

function foreignColumn(
  name: string,
  field: string,
  sparkType: string,
): Omit<ForeignColumn, "topName"> {
  const [, kind = "", scale] = /^(\w+)(?:\(\d+,(\d+)\))?/.exec(sparkType) ?? [];
  if (kind === "decimal") {
    return {
      column: { name, type: "decimal", scale: Number(scale) },
      value: `CAST(${field} AS DECIMAL(38, ${scale}))`,
    };
  }
  const [, type, read] = READERS.find(([pattern]) => pattern.test(kind)) ?? [];
  if (type && read) return { column: { name, type }, value: read(field) };
  const isBinary = kind === "binary";
  const message = `${quoted(name)} is of type ${kind}, and is read as ${isBinary ? "base64" : "text"}.`;
  return {
    column: { name, type: "text" },
    value: isBinary ? `replace(base64(${field}), '\\r\\n', '')` : asText(field),
    warning: { code: "read_as_text", message, column: name },
  };
}

/** A view's columns. As in an uploaded file, a struct's fields become columns called `a.b`. */
export async function foreignColumns(
  connection: Connection,
  view: string,
  struct: string[] = [],
): Promise<ForeignColumn[]> {
  const fields = await connection.query<{ col_name: string; data_type: string }>(
    `DESCRIBE QUERY SELECT ${[view, ...struct.map(quotedName), "*"].join(".")} FROM ${view}`,
  );
  const columns = await mapSeries(fields, async ({ col_name: name, data_type: type }) => {
    const path = [...struct, name];
    if (type.startsWith("struct<")) return foreignColumns(connection, view, path);
    return {
      ...foreignColumn(path.join("."), path.map(quotedName).join("."), type),
      topName: struct[0] ?? name,
    };
  });
  return columns.flat();
}
