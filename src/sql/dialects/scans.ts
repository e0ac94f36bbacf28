import type { EngineName } from "../../../schemas/base/common.ts";
import { decimalType } from "../../values/types.ts";

/** Whole-column work for which each engine has its own cheapest form. */
interface Scans {
  /**
   * A SELECT of each value `v` that occurs more than once, and its count `n`, among values that are
   * mostly unique.
   */
  repeatedValues(from: string, value: string): string;
  /** The same, for values that are expensive to compare. */
  repeatedTexts(from: string, value: string): string;
  /** A sum of integers that cannot overflow. */
  integerSum(value: string): string;
  /** A double below 2^63 without its fraction, as a double. */
  truncate(value: string): string;
}

/** `repeatedValues` of a DuckDB relation whose values `v` are scanned in order. */
export function repeatedNeighbours(sorted: string): string {
  return `SELECT v, count(*) + 1 AS n FROM (SELECT v, lag(v) OVER () AS previous FROM ${sorted})
    WHERE v = previous GROUP BY v`;
}

/**
 * Sorting and comparing neighbours takes half the time of a hash table with a group for nearly
 * every row.
 */
function repeatedBySorting(from: string, value: string): string {
  return repeatedNeighbours(
    `(SELECT v FROM (SELECT ${value} AS v FROM ${from}) WHERE v IS NOT NULL ORDER BY v)`,
  );
}

function repeatedByGrouping(from: string, value: string): string {
  return `SELECT v, count(*) AS n FROM (SELECT ${value} AS v FROM ${from}) WHERE v IS NOT NULL
    GROUP BY v HAVING count(*) > 1`;
}

export const SCANS: Record<EngineName, Scans> = {
  duckdb: {
    repeatedValues: repeatedBySorting,
    repeatedTexts(from, value) {
      const hashes = `SELECT v FROM (${repeatedBySorting(from, `hash(${value})`)})`;
      return repeatedByGrouping(
        `(SELECT ${value} FROM ${from} WHERE hash(${value}) IN (${hashes}))`,
        value,
      );
    },
    integerSum: (value) => `sum(${value})`,
    truncate: (value) => `trunc(${value})`,
  },
  spark: {
    repeatedValues: repeatedByGrouping,
    repeatedTexts: repeatedByGrouping,
    integerSum: (value) => `sum(CAST(${value} AS ${decimalType()}))`,
    truncate: (value) => `CAST(CAST(${value} AS BIGINT) AS DOUBLE)`,
  },
};
