import {
  formatTokens,
  invalidFormat,
  MONTHS,
  unknownDirective,
  WEEKDAYS,
} from "../../values/date-patterns.ts";
import type { TypeOf } from "../../values/types.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { bindOnce } from "../dialects/lambdas.ts";

/** The SQL of a value's day as `2018-07-01`, or of its time as `09:05:00.25`. */
type Source = "day" | "time";
type Directive = [source: Source, write: (iso: string) => string];

const digits =
  (start: number, length = 2) =>
  (iso: string): string =>
    `substr(${iso}, ${start}, ${length})`;
const numberAt = (iso: string, start: number): string => `CAST(${digits(start)(iso)} AS INT)`;
const padded = (number: string, width: number): string =>
  `lpad(CAST(${number} AS STRING), ${width}, '0')`;
const asDate = (iso: string): string => `try_cast(${iso} AS DATE)`;
/** From 0 for Sunday. The engines number the days differently, so count from a known Sunday. */
const weekday = (iso: string): string =>
  `(dayofweek(${asDate(iso)}) - dayofweek(DATE '2023-01-01'))`;

function named(index: string, names: string[], length?: number): string {
  return `CASE ${index} ${names.map((name, at) => `WHEN ${at} THEN '${name.slice(0, length)}'`).join(" ")} END`;
}

const DIRECTIVES: Record<string, Directive> = {
  "%Y": ["day", digits(1, 4)],
  "%y": ["day", digits(3)],
  "%m": ["day", digits(6)],
  "%b": ["day", (iso) => named(`${numberAt(iso, 6)} - 1`, MONTHS, 3)],
  "%B": ["day", (iso) => named(`${numberAt(iso, 6)} - 1`, MONTHS)],
  "%d": ["day", digits(9)],
  "%e": ["day", (iso) => `lpad(CAST(${numberAt(iso, 9)} AS STRING), 2, ' ')`],
  "%j": ["day", (iso) => padded(`dayofyear(${asDate(iso)})`, 3)],
  "%V": ["day", (iso) => padded(`weekofyear(${asDate(iso)})`, 2)],
  "%G": [
    "day",
    (iso) => padded(`year(${asDate(iso)} + CAST(3 - (${weekday(iso)} + 6) % 7 AS INT))`, 4),
  ],
  "%a": ["day", (iso) => named(weekday(iso), WEEKDAYS, 3)],
  "%A": ["day", (iso) => named(weekday(iso), WEEKDAYS)],
  "%w": ["day", (iso) => padded(weekday(iso), 1)],
  "%u": ["day", (iso) => padded(`(${weekday(iso)} + 6) % 7 + 1`, 1)],
  "%H": ["time", digits(1)],
  "%I": ["time", (iso) => padded(`(${numberAt(iso, 1)} + 11) % 12 + 1`, 2)],
  "%M": ["time", digits(4)],
  "%S": ["time", digits(7)],
  "%f": ["time", (iso) => `rpad(substr(${iso}, 10), 6, '0')`],
  "%p": ["time", (iso) => `CASE WHEN ${iso} < '12' THEN 'AM' ELSE 'PM' END`],
};

/**
 * Writes a date, time or timestamp in a strftime format, with English names. A timestamptz is
 * written in UTC.
 */
export function formattedDate(sql: Dialect, value: string, column: TypeOf, format: string): string {
  const { type } = column;
  const isZoned = type === "timestamptz";
  const fixed: Record<string, string> = {
    "%%": "%",
    "%z": isZoned ? "+0000" : "",
    "%Z": isZoned ? "UTC" : "",
  };
  const written = bindOnce(sql, "iso", sql.toText(value, column), (iso) => {
    const sources: Record<Source, string> = {
      day: `substr(${iso}, 1, 10)`,
      time:
        type === "time"
          ? iso
          : type === "date"
            ? "'00:00:00'"
            : `replace(substr(${iso}, 12), 'Z', '')`,
    };
    const pieces = formatTokens(format).map((token) => {
      const text = token.startsWith("%") ? fixed[token] : token;
      if (text !== undefined) return sql.text(text);
      const directive = DIRECTIVES[token.replace("%-", "%")];
      if (!directive) throw unknownDirective(format, token, { ...DIRECTIVES, ...fixed });
      const [source, write] = directive;
      if (source === "day" && type === "time")
        throw invalidFormat(format, `a time of day has no ${token}`);
      const piece = write(sources[source]);
      return token.startsWith("%-")
        ? `coalesce(CAST(try_cast(${piece} AS INT) AS STRING), ${piece})`
        : piece;
    });
    return `concat(${pieces.join(", ")})`;
  });
  return `CASE WHEN ${value} IS NOT NULL THEN ${written} END`;
}
