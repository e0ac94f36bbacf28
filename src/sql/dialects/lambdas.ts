import type { EngineName } from "../../../schemas/base/common.ts";
import type { Dialect } from "./dialect.ts";
import { LISTS } from "./lists.ts";

interface ListSql {
  map(list: string, name: string, body: string): string;
  first(list: string): string;
  join(list: string, separator: string): string;
}

const LAMBDAS: Record<EngineName, ListSql> = {
  duckdb: {
    map: (list, name, body) => `list_transform(${list}, lambda ${name}: ${body})`,
    first: (list) => `${list}[1]`,
    join: (list, separator) => `list_aggregate(${list}, 'string_agg', ${separator})`,
  },
  spark: {
    map: (list, name, body) => `transform(${list}, ${name} -> ${body})`,
    first: (list) => `${list}[0]`,
    join: (list, separator) => `array_join(${list}, ${separator})`,
  },
};

/**
 * Computes `value` once for a body that uses it many times. Neither engine shares work between a
 * CASE's branches.
 */
export function bindOnce(
  sql: Dialect,
  name: string,
  value: string,
  body: (name: string) => string,
): string {
  const lists = LAMBDAS[sql.engine];
  return lists.first(lists.map(LISTS[sql.engine].of([value]), name, body(name)));
}

/**
 * Rewrites each match of `pattern` with `body`. The matches must cover the text, which must not be
 * empty.
 */
export function mapPieces(
  sql: Dialect,
  text: string,
  pattern: string,
  body: (piece: string) => string,
): string {
  const lists = LAMBDAS[sql.engine];
  return lists.join(
    lists.map(`regexp_extract_all(${text}, ${sql.text(pattern)}, 0)`, "piece", body("piece")),
    "''",
  );
}

/**
 * Rewrites each word between plain spaces with `body`, in a fraction of the time that `mapPieces`
 * takes.
 */
export function mapWords(sql: Dialect, text: string, body: (word: string) => string): string {
  const lists = LAMBDAS[sql.engine];
  return lists.join(
    lists.map(LISTS[sql.engine].split(sql, text, " "), "word", body("word")),
    "' '",
  );
}

/** `bindOnce`, unless the value is a field or a name already. */
export function withValue(sql: Dialect, value: string, body: (name: string) => string): string {
  return /^\w+$/.test(value) ? body(value) : bindOnce(sql, "found", value, body);
}

/** A SELECT of `piece`, one row for each match of `pattern` in the text. */
export function allPieces(sql: Dialect, from: string, text: string, pattern: string): string {
  const rows = { duckdb: "unnest", spark: "explode" }[sql.engine];
  return `SELECT ${rows}(regexp_extract_all(${text}, ${sql.text(pattern)}, 0)) AS piece
    FROM ${from}`;
}
