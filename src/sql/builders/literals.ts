import type { Scalar } from "../../../schemas/base/common.ts";
import { isStrictBoolean } from "../../values/booleans.ts";
import { ISO_DATE } from "../../values/iso-dates.ts";
import { PLAIN_NUMBER } from "../../values/numbers.ts";
import { DECIMAL_DIGITS, type TypeOf } from "../../values/types.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { double } from "./expressions.ts";

const NUMBER = new RegExp(`^${PLAIN_NUMBER}$`);
const DATE = new RegExp(`^${ISO_DATE}$`);
const TIME = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(\.\d{1,6})?)?$/;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+))?(Z|[+-](?:0\d|1[0-7]):[0-5]\d)?$/;

/** A number in plain digits, without an exponent. */
export function plainDigits(value: number | string): string {
  if (typeof value === "string") return value;
  const [mantissa = "", exponent = "0"] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  const plain =
    point <= 0
      ? `0.${"0".repeat(-point)}${digits}`
      : `${digits.padEnd(point, "0").slice(0, point)}.${digits.slice(point)}`.replace(/\.$/, "");
  return value < 0 ? `-${plain}` : plain;
}

/** Exact digits as the API spells them: a number if a double carries them, else a string. */
export function exactNumber(digits: string): number | string {
  const trimmed = digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits;
  const value = Number(trimmed);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER && plainDigits(value) === trimmed
    ? value
    : trimmed;
}

/** The digits of `units` × 10^-scale. */
export function scaledDigits(units: bigint, scale: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** A number as whole units of 10^-scale, truncated toward zero. */
export function scaledUnits(value: number | string, scale: number): bigint {
  const [whole = "", fraction = ""] = plainDigits(value).split(".");
  return BigInt(whole + fraction.padEnd(scale, "0").slice(0, scale));
}

function readExact(
  value: number | string,
  scale: number,
  fits: (units: bigint) => boolean,
): Scalar | undefined {
  const match = /^[+-]?\d+(?:\.(\d*?)0*)?$/.exec(plainDigits(value));
  if (!match || (match[1]?.length ?? 0) > scale) return undefined;
  const units = scaledUnits(value, scale);
  return fits(units) ? exactNumber(scaledDigits(units, scale)) : undefined;
}

function readDate(text: string): string | undefined {
  const date = new Date(`${text}T00:00:00Z`);
  return DATE.test(text) && !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text)
    ? text
    : undefined;
}

function readTime(text: string): string | undefined {
  const match = TIME.exec(text);
  return match
    ? `${match[1]}:${match[2]}:${match[3] ?? "00"}${(match[4] ?? "").replace(/\.?0*$/, "")}`
    : undefined;
}

function readTimestamp(text: string, zoned: boolean): string | undefined {
  const [, day = "", clock = "00:00", offset] = TIMESTAMP.exec(text) ?? [];
  const time = readTime(clock);
  if (!readDate(day) || !time || (offset && !zoned)) return undefined;
  return `${day}T${time}${zoned ? (offset ?? "Z") : ""}`;
}

/** A user's value as a value of the column's type, or undefined if that would change it. */
export function readValue(value: Scalar, column: TypeOf): Scalar | undefined {
  if (value === null) return null;
  const text = String(value);
  const numeric = typeof value === "boolean" ? text : value;
  switch (column.type) {
    case "text":
      return text;
    case "json":
      return JSON.stringify(value);
    case "boolean":
      return isStrictBoolean(text) ? text.toLowerCase() === "true" : undefined;
    case "integer":
      return readExact(numeric, 0, (units) => BigInt.asIntN(64, units) === units);
    case "decimal":
      return readExact(
        numeric,
        column.scale ?? 0,
        (units) => Math.abs(Number(units)) < 10 ** DECIMAL_DIGITS,
      );
    case "float":
      if (/^-?Infinity$/.test(text)) return text;
      return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case "date":
      return readDate(text);
    case "time":
      return readTime(text);
    case "timestamp":
    case "timestamptz":
      return readTimestamp(text, column.type === "timestamptz");
  }
}

/** The SQL literal of a value that a query or `readValue` gave for this type. */
export function literal(sql: Dialect, value: Scalar, column: TypeOf): string {
  if (value === null) return `CAST(NULL AS ${sql.typeName(column)})`;
  if (column.type === "float") return double(Number(value));
  if (column.type === "text" || column.type === "time" || column.type === "json")
    return sql.text(String(value));
  return `CAST(${sql.text(typeof value === "number" ? plainDigits(value) : String(value))} AS ${sql.typeName(column)})`;
}
