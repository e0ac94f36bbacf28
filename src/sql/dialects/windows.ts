import type { EngineName } from "../../../schemas/base/common.ts";
import type { Dialect } from "./dialect.ts";

const LAST_PRESENT: Record<EngineName, (value: string) => string> = {
  duckdb: (value) => `last_value(${value} IGNORE NULLS)`,
  spark: (value) => `last_value(${value}, TRUE)`,
};

/** A window function: the last value in the frame that is not missing. */
export function lastPresent(sql: Dialect, value: string): string {
  return LAST_PRESENT[sql.engine](value);
}

const FIRST_PRESENT: Record<EngineName, (value: string) => string> = {
  duckdb: (value) => `first_value(${value} IGNORE NULLS)`,
  spark: (value) => `first_value(${value}, TRUE)`,
};

/** A window function: the first value in the frame that is not missing. */
export function firstPresent(sql: Dialect, value: string): string {
  return FIRST_PRESENT[sql.engine](value);
}
