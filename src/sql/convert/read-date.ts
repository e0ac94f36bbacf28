import type { DateOrder, DateType } from "../../../schemas/steps/values.ts";
import {
  builtInPatterns,
  CLOCK,
  DATE_FIELDS,
  type DateField,
  type DatePattern,
  MONTHS,
  orderedPattern,
  patternOfFormat,
} from "../../values/date-patterns.ts";
import { matchesPattern, replacePattern } from "../builders/patterns.ts";
import { pipePart, trimmed } from "../builders/text.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { bindOnce } from "../dialects/lambdas.ts";
import { usualTimestampCases } from "../dialects/timestamps.ts";

// Neither engine's own parser is used on users' text: they differ, and both take more than they
// should.

export interface DateReading {
  order?: DateOrder;
  /** strftime formats, in place of the built-in spellings. */
  formats?: string[];
  /** A year of two digits is the latest one that is not after this. */
  latestYear?: number;
}

/** The SQL of a field's text, which is empty if the value does not give it. */
type Fields = (field: DateField) => string;

/** Evaluates `body` on the fields of the first spelling that matches. NULL if none does. */
function withFields(
  sql: Dialect,
  value: string,
  spellings: DatePattern[],
  body: (field: Fields) => string,
): string {
  const parts = bindOnce(sql, "spelt", trimmed(sql, value), (text) => {
    const cases = spellings.map(({ pattern, fields }) => {
      const template = DATE_FIELDS.flatMap((field) => [fields.indexOf(field) + 1 || "", "|"]);
      const rewritten = replacePattern(sql, text, pattern, template, true);
      return `WHEN ${matchesPattern(sql, text, pattern, true)} THEN ${rewritten}`;
    });
    return `lower(CASE ${cases.join(" ")} END)`;
  });
  return bindOnce(sql, "parts", parts, (name) =>
    body((field) => pipePart(name, DATE_FIELDS.indexOf(field) + 1)),
  );
}

function spellingsOf({ order, formats }: DateReading): DatePattern[] {
  return formats ? formats.map(patternOfFormat) : builtInPatterns(order);
}

/** Two digits mean 1969 to 2068, as in POSIX. */
const DEFAULT_LATEST_YEAR = 2068;

function isoDate(field: Fields, latestYear = DEFAULT_LATEST_YEAR): string {
  const [year, month, day] = [field("year"), field("month"), field("day")];
  const century = Math.floor(latestYear / 100);
  const fullYear = `CASE WHEN length(${year}) = 4 THEN nullif(${year}, '0000')
    WHEN ${year} <= '${String(latestYear).slice(2)}' THEN '${century}' || ${year}
    ELSE '${century - 1}' || ${year} END`;
  const names = MONTHS.map(
    (name, index) => `WHEN '${name.slice(0, 3).toLowerCase()}' THEN '${index + 1}'`,
  );
  const monthNumber = `CASE WHEN ${month} = '' THEN '1' WHEN ${month} < 'a' THEN ${month}
    ELSE CASE substr(${month}, 1, 3) ${names.join(" ")} END END`;
  return `(${fullYear} || '-' || ${monthNumber} || '-' || coalesce(nullif(${day}, ''), '1'))`;
}

function isoTime(field: Fields): string {
  const given = `coalesce(try_cast(${field("hour")} AS INT), 0)`;
  const hour = `CASE WHEN ${field("half")} = '' THEN ${given}
    WHEN ${given} BETWEEN 1 AND 12 THEN ${given} % 12 + CASE WHEN ${field("half")} = 'p' THEN 12 ELSE 0 END END`;
  const pairs = [`CAST(${hour} AS STRING)`, field("minute"), field("second")].map(
    (text) => `lpad(${text}, 2, '0')`,
  );
  const fraction = `trim(TRAILING '.' FROM trim(TRAILING '0' FROM '.' || ${field("fraction")}))`;
  return `(${pairs.join(" || ':' || ")} || ${fraction})`;
}

function isoOffset(field: Fields): string {
  const zone = `replace(${field("zone")}, ':', '')`;
  return `CASE WHEN ${zone} IN ('', 'z', 'utc', 'gmt') THEN '+00:00'
    ELSE substr(${zone}, 1, 3) || ':' || rpad(substr(${zone}, 4), 2, '0') END`;
}

function assembled(type: DateType, field: Fields, latestYear?: number): string {
  const day = isoDate(field, latestYear);
  const moment = `${day} || ' ' || ${isoTime(field)}`;
  if (type === "timestamptz") return `${moment} || ${isoOffset(field)}`;
  if (type === "timestamp") return `CASE WHEN ${field("zone")} = '' THEN ${moment} END`;
  return `CASE WHEN ${field("hour")} || ${field("minute")} || ${field("zone")} = '' THEN ${day}
    WHEN ${isoTime(field)} = '00:00:00' AND ${isoOffset(field)} = '+00:00' THEN ${day} END`;
}

/**
 * The commonest spellings, as pairs of a condition and text that either engine's cast reads
 * rightly.
 */
function shortcuts(
  sql: Dialect,
  value: string,
  type: DateType,
  { order, formats }: DateReading,
): string[][] {
  if (formats) return [];
  const clock =
    type === "date" ? "" : String.raw`(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?)?`;
  const iso = [matchesPattern(sql, value, String.raw`^[1-9]\d{3}-\d\d-\d\d${clock}$`), value];
  if (order !== "dmy" && order !== "mdy") return [iso];
  const yearLast = String.raw`^(\d\d?)[-/.](\d\d?)[-/.]([1-9]\d{3})$`;
  const template = order === "dmy" ? [3, "-", 2, "-", 1] : [3, "-", 1, "-", 2];
  return [
    iso,
    [matchesPattern(sql, value, yearLast), replacePattern(sql, value, yearLast, template)],
  ];
}

/**
 * Reads a date or timestamp in any known spelling. NULL for what is none, and where the type would
 * lose a time of day or an offset. A timestamptz without an offset is in UTC.
 */
export function dateFromText(
  sql: Dialect,
  value: string,
  reading: DateReading & { type: DateType },
): string {
  const { type } = reading;
  const cases = [
    ...shortcuts(sql, value, type, reading),
    [
      `${value} IS NOT NULL`,
      withFields(sql, value, spellingsOf(reading), (field) =>
        assembled(type, field, reading.latestYear),
      ),
    ],
  ];
  const iso = `CASE ${cases.map(([condition, text]) => `WHEN ${condition} THEN ${text}`).join(" ")} END`;
  const anySpelling = `try_cast(${iso} AS ${sql.typeName({ type })})`;
  const usual =
    type === "date" || reading.formats ? [] : usualTimestampCases(sql, value, reading.order);
  if (usual.length === 0) return anySpelling;
  const branches = usual.map(
    ([condition, moment]) => `WHEN ${condition} THEN CAST(${moment} AS ${sql.typeName({ type })})`,
  );
  return `CASE ${branches.join(" ")} ELSE ${anySpelling} END`;
}

/** The day that text such as `01/02/20` spells in this order. NULL for any other spelling. */
export function dateInOrder(sql: Dialect, value: string, order: DateOrder): string {
  return `try_cast(${withFields(sql, value, [orderedPattern(order)], isoDate)} AS DATE)`;
}

/**
 * The name of the narrowest type that holds what the text spells. The wider of two names sorts
 * last.
 */
export function dateTypeOfText(sql: Dialect, value: string, reading: DateReading): string {
  return withFields(
    sql,
    value,
    spellingsOf(reading),
    (
      field,
    ) => `CASE WHEN ${field("zone")} <> '' THEN 'timestamptz' WHEN ${field("hour")} <> '' THEN 'timestamp'
      WHEN ${field("year")} <> '' THEN 'date' END`,
  );
}

/** Reads `9:05` or `1:30:15 PM` as a time of day. NULL for what is none. */
export function timeFromText(sql: Dialect, value: string): string {
  return withFields(sql, value, [{ ...CLOCK, pattern: `^${CLOCK.pattern}$` }], isoTime);
}
