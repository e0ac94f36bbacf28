import type { Column, ColumnType } from "../../../schemas/common.ts";
import type { Warning } from "../../../schemas/files.ts";
import { quoted } from "../../errors.ts";
import { quotedName } from "../../sql/spark.ts";

/** A column of registered data as one of ours, with the SQL that reads it so. */
export interface ForeignColumn {
  column: Column;
  value: string;
  warning?: Warning;
}

const asText = (value: string): string => `CAST(${value} AS STRING)`;

/** By Spark's name for the type, without its parameters. */
const READERS: [RegExp, ColumnType, (value: string) => string][] = [
  [/^boolean$/, "boolean", (value) => value],
  [/^(tiny|small|big)?int$/, "integer", (value) => `CAST(${value} AS BIGINT)`],
  [/^double$/, "float", (value) => `nanvl(${value}, NULL)`],
  // By way of its digits, so that 0.1 does not become 0.10000000149.
  [/^float$/, "float", (value) => `nanvl(CAST(${asText(value)} AS DOUBLE), NULL)`],
  // A column's own collation would make "a" and "A" one value.
  [/^(string|char|varchar|void)$/, "text", (value) => `CAST(${value} AS STRING COLLATE UTF8_BINARY)`],
  [/^date$/, "date", (value) => value],
  [/^time$/, "time", asText],
  [/^timestamp_ntz$/, "timestamp", (value) => value],
  [/^timestamp$/, "timestamptz", (value) => value],
  [/^(array|map|struct|variant)$/, "json", (value) => `to_json(${value}, ${jsonOptions()})`],
];

/** Spark would leave out null fields, and cut timestamps to milliseconds. */
function jsonOptions(): string {
  const pattern = "yyyy-MM-dd''T''HH:mm:ss.SSSSSS";
  return `map('ignoreNullFields', 'false', 'timestampFormat', '${pattern}XXX', 'timestampNTZFormat', '${pattern}')`;
}

export function foreignColumn(name: string, sparkType: string): ForeignColumn {
  const field = quotedName(name);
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
  const message = `${quoted(name)} is of type ${kind}, and is read as ${isBinary ? "hexadecimal " : ""}text.`;
  return {
    column: { name, type: "text" },
    value: isBinary ? `hex(${field})` : asText(field),
    warning: { code: "read_as_text", message, column: name },
  };
}
