import type { DateOrder } from "../../../schemas/steps/values.ts";
import type { Dialect } from "./dialect.ts";

const MARKS = ["/", ".", "-"];
const SIXTY = ":[0-5][0-9]";
const HALF_DAY = "(?:1[0-2]|0?[1-9])";
const WHOLE_DAY = "(?:2[0-3]|[01]?[0-9])";

/** Each clock's pattern and its strptime format. */
const CLOCKS = [
  [`${HALF_DAY}${SIXTY}${SIXTY} [AP]M`, "%I:%M:%S %p"],
  [`${WHOLE_DAY}${SIXTY}${SIXTY}`, "%H:%M:%S"],
  [`${WHOLE_DAY}${SIXTY}`, "%H:%M"],
  [`${HALF_DAY}${SIXTY} [AP]M`, "%I:%M %p"],
] as const;

const DAY = `(?:${MARKS.map((mark) => `[0-9]{1,2}[${mark}][0-9]{1,2}[${mark}]`).join("|")})[1-9][0-9]{3}`;

/** A day with its year last, one space and a plain clock: how most exports write a timestamp. */
export const USUAL_TIMESTAMP = `^${DAY} (?:${CLOCKS.map(([clock]) => clock).join("|")})$`;

/**
 * Branches of a CASE that read a usual timestamp with DuckDB's own parser, some twenty times faster
 * than taking it apart. The patterns admit only what that parser reads rightly. Spark gets none.
 */
export function usualTimestampCases(
  sql: Dialect,
  value: string,
  order: DateOrder | undefined,
): [string, string][] {
  if (sql.engine !== "duckdb" || (order !== "dmy" && order !== "mdy")) return [];
  const fields = order === "dmy" ? ["%d", "%m", "%Y"] : ["%m", "%d", "%Y"];
  return CLOCKS.map(([clock, format]) => {
    const formats = MARKS.map((mark) => sql.text(`${fields.join(mark)} ${format}`));
    return [
      sql.matches(value, `^${DAY} ${clock}$`),
      `try_strptime(${value}, [${formats.join(", ")}])`,
    ];
  });
}
