import type { EngineName } from "../../../schemas/base/common.ts";
import { duckdbDialect } from "./duckdb.ts";

/** The functions of the expression language that the engines spell differently. */
interface EngineFunctions {
  /** Monday is 1. */
  weekday(timestamp: string): string;
  addToCalendar(timestamp: string, months: string, days: string): string;
  /** Half away from zero, on the digits that the float is shown with: 2.675 gives 2.68. */
  roundFloat(value: string, digits: number): string;
}

/** DuckDB's own round works on the binary value, which for 2.675 lies just below the half. */
function roundByDigits(value: string, digits: number): string {
  const rounded = (scale: number): string =>
    `CAST(CAST(round(CAST(${duckdbDialect.toText(value, { type: "float" })} AS DECIMAL(38, ${scale})), ${digits}) AS VARCHAR) AS DOUBLE)`;
  // A float shows at most 17 digits, which each of these scales holds whole.
  return `CASE WHEN abs(${value}) >= 1e${17 - Math.min(digits, 0)} THEN ${value}
    WHEN abs(${value}) >= 1e17 THEN ${rounded(0)} WHEN abs(${value}) >= 0.1 THEN ${rounded(20)}
    WHEN abs(${value}) >= 1e-21 THEN ${rounded(37)} ELSE abs(${value}) * 0 END`;
}

export const ENGINE_FUNCTIONS: Record<EngineName, EngineFunctions> = {
  duckdb: {
    weekday: (timestamp) => `isodow(${timestamp})`,
    addToCalendar: (timestamp, months, days) =>
      `${timestamp} + to_months(${months}) + to_days(${days})`,
    roundFloat: roundByDigits,
  },
  spark: {
    weekday: (timestamp) => `weekday(${timestamp}) + 1`,
    addToCalendar: (timestamp, months, days) =>
      `${timestamp} + make_interval(0, ${months}, 0, ${days})`,
    roundFloat: (value, digits) => `round(${value}, ${digits})`,
  },
};
