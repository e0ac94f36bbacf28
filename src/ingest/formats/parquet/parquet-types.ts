import type { ColumnType } from "../../../../schemas/base/common.ts";
import { duckdbDialect as sql } from "../../../sql/dialects/duckdb.ts";
import type { TypeOf } from "../../../values/types.ts";
import type { Leaf } from "./schema.ts";

export interface Conversion extends TypeOf {
  value: string;
  /** A condition that every present value must meet, and how the column is read if one does not. */
  proviso?: { holds: string; otherwise: string; reason: string };
}

const SAME_TYPES: [RegExp, ColumnType][] = [
  [/^BOOLEAN$/, "boolean"],
  [/^(U?(TINYINT|SMALLINT|INTEGER)|BIGINT)$/, "integer"],
  [/^DATE$/, "date"],
  [/^TIMESTAMP(_S|_MS)?$/, "timestamp"],
  [/^TIMESTAMP WITH TIME ZONE$/, "timestamptz"],
];

/** DuckDB writes NaN and Infinity bare, which is not JSON. Strings are passed over whole. */
function strictJson(json: string): string {
  const tokens = `regexp_extract_all(${json}, ${sql.text('(?s)"(?:[^"\\\\]|\\\\.)*"|NaN|-?Infinity|.')})`;
  const fix = `CASE WHEN t = 'NaN' THEN 'null' WHEN t IN ('Infinity', '-Infinity') THEN '"' || t || '"' ELSE t END`;
  return `CASE WHEN regexp_matches(${json}, 'NaN|Infinity')
    THEN array_to_string(list_transform(${tokens}, lambda t: ${fix}), '') ELSE ${json} END`;
}

export function conversionOf({ type, value }: Leaf): Conversion {
  const text = `CAST(${value} AS VARCHAR)`;
  const as = (target: TypeOf): Conversion => ({
    ...target,
    value: `CAST(${value} AS ${sql.typeName(target)})`,
  });
  const same = SAME_TYPES.find(([pattern]) => pattern.test(type));
  if (same) return as({ type: same[1] });
  const scale = /^DECIMAL\(\d+, ?(\d+)\)$/.exec(type)?.[1];
  if (scale) return as({ type: "decimal", scale: Number(scale) });
  if (/[\])]$|^VARIANT$/.test(type) && !/^(ENUM|GEOMETRY)/.test(type)) {
    return { type: "json", value: strictJson(`CAST(CAST(${value} AS JSON) AS VARCHAR)`) };
  }
  switch (type) {
    case "FLOAT":
    case "DOUBLE":
      return {
        type: "float",
        value: `CASE WHEN NOT isnan(${value}) THEN CAST(${value} AS DOUBLE) END`,
      };
    case "UBIGINT":
    case "HUGEINT":
    case "UHUGEINT": {
      const holds = `try_cast(${value} AS BIGINT) IS NOT NULL`;
      return {
        ...as({ type: "integer" }),
        proviso: { holds, otherwise: text, reason: "its integers pass 64 bits" },
      };
    }
    case "TIMESTAMP_NS": {
      const [holds, otherwise] = [`epoch_ns(${value}) % 1000 = 0`, `replace(${text}, ' ', 'T')`];
      return {
        ...as({ type: "timestamp" }),
        proviso: { holds, otherwise, reason: "its times have nanoseconds" },
      };
    }
    case "TIME":
    case "TIME_NS":
    case "TIME WITH TIME ZONE":
      return { type: "time", value: `regexp_replace(${text}, '\\+00$', '')` };
    case "JSON": {
      const proviso = {
        holds: `json_valid(${text})`,
        otherwise: text,
        reason: "not all of it is JSON",
      };
      return { type: "json", value: strictJson(text), proviso };
    }
    case "BLOB": {
      const reason = "it holds bytes that are not text, which were written in base64";
      const proviso = {
        holds: `try(decode(${value})) IS NOT NULL`,
        otherwise: `base64(${value})`,
        reason,
      };
      return { type: "text", value: `decode(${value})`, proviso };
    }
    default:
      return { type: "text", value: text };
  }
}
