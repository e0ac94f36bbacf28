import type { Dialect } from "./dialect.ts";

/** DuckDB's quantile holds every value in memory and cannot spill, so it is quick but bounded. */
const MAX_ROWS_IN_MEMORY = 12_000_000;

/** Aggregates for the two middle values, exactly, where the engine has them at this size. */
export function middleValues(
  sql: Dialect,
  value: string,
  rowCount: number,
): { low: string; high: string } | undefined {
  if (sql.engine !== "duckdb" || rowCount > MAX_ROWS_IN_MEMORY) return undefined;
  // A negative fraction counts from the largest value.
  return { low: `quantile_disc(${value}, 0.5)`, high: `quantile_disc(${value}, -0.5)` };
}
