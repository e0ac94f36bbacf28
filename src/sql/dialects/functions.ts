import type { EngineName } from "../../../schemas/base/common.ts";

/** The functions of the expression language that the engines spell differently. */
interface EngineFunctions {
  /** Monday is 1. */
  weekday(moment: string): string;
  addToCalendar(moment: string, months: string, days: string): string;
  /** Half away from zero, on the digits that the float is shown with: 2.675 gives 2.68. */
  roundFloat(value: string, digits: number): string;
}

export const ENGINE_FUNCTIONS: Record<EngineName, EngineFunctions> = {
  duckdb: {
    weekday: (moment) => `isodow(${moment})`,
    addToCalendar: (moment, months, days) => `${moment} + to_months(${months}) + to_days(${days})`,
    // DuckDB's own round works on the binary value, which for 2.675 lies just below the half.
    roundFloat: (value, digits) =>
      digits < 0
        ? `round(${value}, ${digits})`
        : `CASE WHEN abs(${value}) < 1e-4 OR abs(${value}) >= 1e15 THEN round(${value}, ${digits})
           ELSE CAST(CAST(CAST(CAST(${value} AS VARCHAR) AS DECIMAL(38, ${digits})) AS VARCHAR) AS DOUBLE) END`,
  },
  spark: {
    weekday: (moment) => `weekday(${moment}) + 1`,
    addToCalendar: (moment, months, days) => `${moment} + make_interval(0, ${months}, 0, ${days})`,
    roundFloat: (value, digits) => `round(${value}, ${digits})`,
  },
};
