import type { EngineName } from "../../../schemas/base/common.ts";
import { escapePattern } from "../../util/escape-pattern.ts";
import type { Dialect } from "./dialect.ts";

/** Lists and JSON arrays, in each engine's SQL. */
interface Lists {
  /** One of some constants, by its position from 0. */
  itemAt(items: string[], position: string): string;
  /** `separator` is plain text, taken literally. */
  split(sql: Dialect, text: string, separator: string): string;
  length(list: string): string;
  /**
   * A SELECT of every field of `from`, and each `item` of the list with its position `k`, from 0.
   */
  explode(from: string, list: string): string;
  /** A list of one missing text. */
  oneGap: string;
  isJson(text: string): string;
  /** The items of a valid JSON array: strings without their quotes, and the rest as JSON. */
  jsonItems(text: string): string;
}

export const LISTS: Record<EngineName, Lists> = {
  duckdb: {
    itemAt: (items, position) => `([${items.join(", ")}])[${position} + 1]`,
    split: (sql, text, separator) => `string_split(${text}, ${sql.text(separator)})`,
    length: (list) => `len(${list})`,
    explode: (from, list) =>
      `SELECT * EXCLUDE (items), unnest(items) AS item, unnest(range(len(items))) AS k
       FROM (SELECT *, ${list} AS items FROM ${from})`,
    oneGap: "[CAST(NULL AS VARCHAR)]",
    isJson: (text) => `json_valid(${text})`,
    jsonItems: (text) => `json_extract_string(${text}, '$[*]')`,
  },
  spark: {
    itemAt: (items, position) => `array(${items.join(", ")})[${position}]`,
    split: (sql, text, separator) => `split(${text}, ${sql.text(escapePattern(separator))}, -1)`,
    length: (list) => `size(${list})`,
    explode: (from, list) => `SELECT *, posexplode(${list}) AS (k, item) FROM ${from}`,
    oneGap: "array(CAST(NULL AS STRING))",
    isJson: (text) => `(get_json_object(${text}, '$') IS NOT NULL)`,
    jsonItems: (text) => `from_json(${text}, 'array<string>')`,
  },
};
