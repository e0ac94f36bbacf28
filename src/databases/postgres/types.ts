import type { ColumnType } from "../../../schemas/base/common.ts";
import { DECIMAL_DIGITS, type TypeOf } from "../../values/types.ts";
import type { DatabaseType } from "../common/client.ts";

/** By the name in pg_type. */
const COUNTERPARTS = new Map<string, ColumnType>([
  ["bool", "boolean"],
  ["int2", "integer"],
  ["int4", "integer"],
  ["int8", "integer"],
  ["oid", "integer"],
  ["float4", "float"],
  ["float8", "float"],
  ["numeric", "decimal"],
  ["text", "text"],
  ["varchar", "text"],
  ["bpchar", "text"],
  ["name", "text"],
  ["citext", "text"],
  ["date", "date"],
  ["time", "time"],
  ["timestamp", "timestamp"],
  ["timestamptz", "timestamptz"],
]);

/** The modifier of a type of varying length counts this header. */
const HEADER_BYTES = 4;

/** The low 11 bits of a numeric's modifier, which are signed since PostgreSQL 15. */
const numericScale = (modifier: number): number =>
  (((modifier - HEADER_BYTES) & 0x7ff) ^ 0x400) - 0x400;

/** `base` and `modifier` are those of the type under any domains; the modifier is -1 if unset. */
export function readType(declared: string, base: string, modifier: number): DatabaseType {
  const counterpart = COUNTERPARTS.get(base);
  const type: DatabaseType = {
    declared,
    candidates: counterpart ? [counterpart] : [],
    isSingle: base === "float4",
    isBinary: base === "bytea",
  };
  if (modifier < 0) return type;
  if (counterpart === "decimal") return { ...type, scale: numericScale(modifier) };
  if (counterpart === "text") return { ...type, length: modifier - HEADER_BYTES };
  return counterpart ? { ...type, scale: modifier } : type;
}

const DECLARED: Record<Exclude<ColumnType, "decimal">, string> = {
  boolean: "boolean",
  integer: "bigint",
  float: "double precision",
  text: "text",
  date: "date",
  time: "time",
  timestamp: "timestamp",
  timestamptz: "timestamptz",
  // jsonb would reorder keys and drop repeated ones.
  json: "json",
};

export function newType({ type, scale = 0 }: TypeOf): DatabaseType {
  if (type === "decimal") {
    return { declared: `numeric(${DECIMAL_DIGITS}, ${scale})`, candidates: [type], scale };
  }
  return { declared: DECLARED[type], candidates: type === "json" ? [] : [type] };
}
