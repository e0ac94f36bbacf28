import type { EngineName } from "../../../schemas/base/common.ts";
import { escapePattern } from "../../util/escape-pattern.ts";
import type { Dialect } from "./dialect.ts";

/** Lists and JSON arrays, in each engine's SQL. */
interface Lists {
  of(items: string[]): string;
  /** One of some constants, by its position from 0. */
  itemAt(items: string[], position: string): string;
  /** `separator` is plain text, taken literally. */
  split(sql: Dialect, text: string, separator: string): string;
  length(list: string): string;
  /**
   * A SELECT of every field of `from`, and each `item` of the list with its position `k`, from 0.
   */
  explode(from: string, list: string): string;
  /**
   * An aggregate: the values of the rows that meet a condition. Two in one query share their order.
   */
  collect(value: string, condition: string): string;
  /** The item of `values` at the place where `keys` holds `key`; NULL if it does not. */
  find(keys: string, values: string, key: string): string;
  /** A list of one missing text. */
  oneGap: string;
  isJson(text: string): string;
  /** The items of a valid JSON array: strings without their quotes, and the rest as JSON. */
  jsonItems(text: string): string;
}

export const LISTS: Record<EngineName, Lists> = {
  duckdb: {
    of: (items) => `[${items.join(", ")}]`,
    itemAt: (items, position) => `([${items.join(", ")}])[${position} + 1]`,
    split: (sql, text, separator) => `string_split(${text}, ${sql.text(separator)})`,
    length: (list) => `len(${list})`,
    explode: (from, list) =>
      `SELECT * EXCLUDE (items), unnest(items) AS item, unnest(range(len(items))) AS k
       FROM (SELECT *, ${list} AS items FROM ${from})`,
    collect: (value, condition) => `list(${value}) FILTER (WHERE ${condition})`,
    find: (keys, values, key) => `${values}[list_position(${keys}, ${key})]`,
    oneGap: "[CAST(NULL AS VARCHAR)]",
    isJson: (text) => `json_valid(${text})`,
    jsonItems: (text) => `json_extract_string(${text}, '$[*]')`,
  },
  spark: {
    of: (items) => `array(${items.join(", ")})`,
    itemAt: (items, position) => `array(${items.join(", ")})[${position}]`,
    split: (sql, text, separator) => `split(${text}, ${sql.text(escapePattern(separator))}, -1)`,
    length: (list) => `size(${list})`,
    explode: (from, list) => `SELECT *, posexplode(${list}) AS (k, item) FROM ${from}`,
    collect: (value, condition) => `collect_list(CASE WHEN ${condition} THEN ${value} END)`,
    find: (keys, values, key) => `get(${values}, CAST(array_position(${keys}, ${key}) AS INT) - 1)`,
    oneGap: "array(CAST(NULL AS STRING))",
    isJson: (text) => `(get_json_object(${text}, '$') IS NOT NULL)`,
    jsonItems: (text) => `from_json(${text}, 'array<string>')`,
  },
};
