import type { EngineName } from "../../../schemas/base/common.ts";

/** What comparing records needs of text and lists, spelt so that both engines give one answer. */
export interface SimilaritySql {
  /**
   * A query is planned with all that lies behind its caches, so a result that many read is better
   * written out.
   */
  replansCaches: boolean;
  /** Levenshtein's distance between the UTF-8 bytes, which is all that DuckDB has. */
  editDistance(one: string, other: string): string;
  byteLength(text: string): string;
  sortedCharacters(text: string): string;
  list(items: string[]): string;
  /** An aggregate: the values that are not NULL, in no order. */
  collect(value: string): string;
  sortDescending(list: string): string;
  head(list: string, count: number): string;
  /** From 1; NULL past the end. */
  item(list: string, position: number): string;
  /** In a SELECT list: one row for each item. */
  explode(list: string): string;
  /** The sum of the integer `value(item)` over the items that both lists hold. */
  sumShared(one: string, other: string, value: (item: string) => string): string;
}

const asBytes = (text: string): string => `decode(encode(${text}, 'UTF-8'), 'ISO-8859-1')`;

export const SIMILARITY_SQL: Record<EngineName, SimilaritySql> = {
  duckdb: {
    replansCaches: false,
    editDistance: (one, other) => `levenshtein(${one}, ${other})`,
    byteLength: (text) => `strlen(${text})`,
    sortedCharacters: (text) => `list_sort(regexp_extract_all(${text}, '.'))`,
    list: (items) => `[${items.join(", ")}]`,
    collect: (value) => `list(${value}) FILTER (WHERE ${value} IS NOT NULL)`,
    sortDescending: (list) => `list_sort(${list}, 'DESC')`,
    head: (list, count) => `${list}[1:${count}]`,
    item: (list, position) => `${list}[${position}]`,
    explode: (list) => `unnest(${list})`,
    sumShared: (one, other, value) =>
      `coalesce(CAST(list_sum(list_transform(list_intersect(${one}, ${other}),
         lambda item: ${value("item")})) AS INTEGER), 0)`,
  },
  spark: {
    replansCaches: true,
    editDistance: (one, other) => `levenshtein(${asBytes(one)}, ${asBytes(other)})`,
    byteLength: (text) => `octet_length(${text})`,
    sortedCharacters: (text) => `sort_array(regexp_extract_all(${text}, '.', 0))`,
    list: (items) => `array(${items.join(", ")})`,
    collect: (value) => `collect_list(${value})`,
    sortDescending: (list) => `sort_array(${list}, FALSE)`,
    head: (list, count) => `slice(${list}, 1, ${count})`,
    item: (list, position) => `try_element_at(${list}, ${position})`,
    explode: (list) => `explode(${list})`,
    sumShared: (one, other, value) =>
      `coalesce(aggregate(array_intersect(${one}, ${other}), 0,
         (total, item) -> total + ${value("item")}), 0)`,
  },
};
