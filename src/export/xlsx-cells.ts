import type { TableColumn } from "../engine/table.ts";
import { duckdbDialect as sql } from "../sql/dialects/duckdb.ts";
import { decimalDigits } from "./json.ts";

/** The workbook's cell styles after the plain one, as number formats. */
export const NUMBER_FORMATS = {
  date: "yyyy-mm-dd",
  timestamp: "yyyy-mm-dd hh:mm:ss",
  time: "hh:mm:ss",
  whole: "0.0",
};
export const STRING_START = '<c t="inlineStr"><is><t xml:space="preserve">';
export const STRING_END = "</t></is></c>";

/** A sheet shows, and saves again, no more digits than this. */
const SHEET_DIGITS = 15;
/** XML cannot hold these, even as entities. */
const FORBIDDEN = Array.from({ length: 32 }, (_, code) => code)
  .filter((code) => ![9, 10, 13].includes(code))
  .concat(0xfffe, 0xffff);
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;" };

/** SQL that escapes text for a string cell. */
export function xmlText(value: string): string {
  const hex = (code: number): string => code.toString(16).toUpperCase().padStart(4, "0");
  const forbidden = FORBIDDEN.map((code) => `\\x{${hex(code)}}`).join("");
  const escapeOne = `CASE WHEN ${sql.matches("part", `^[${forbidden}]`)} THEN printf('_x%04X_', ord(part)) ELSE part END`;
  const literalUnderscores = `replace(${value}, '_x', '_x005F_x')`;
  const rare = `array_to_string(list_transform(regexp_extract_all(${literalUnderscores}, '[${forbidden}]|[^${forbidden}]+'), lambda part: ${escapeOne}), '')`;
  return Object.entries(ENTITIES).reduce(
    (text, [character, entity]) => `replace(${text}, chr(${character.charCodeAt(0)}), '${entity}')`,
    `CASE WHEN ${sql.matches(value, `[${forbidden}]|_x[0-9A-Fa-f]{4}_`)} THEN ${rare} ELSE ${value} END`,
  );
}

function numberCell(value: string, style?: keyof typeof NUMBER_FORMATS): string {
  const attribute = style ? ` s="${Object.keys(NUMBER_FORMATS).indexOf(style) + 1}"` : "";
  return `'<c${attribute}><v>' || ${value} || '</v></c>'`;
}

/**
 * SQL for a cell's XML, or NULL. A value that a sheet's numbers cannot hold exactly is written as a
 * string.
 */
export function cellXml(column: TableColumn): string {
  const { field, type } = column;
  const stringCell = (text: string): string => `'${STRING_START}' || ${text} || '${STRING_END}'`;
  const numberIf = (fits: string, cell: string, text = sql.toText(field, column)): string =>
    `CASE WHEN ${fits} THEN ${cell} ELSE ${stringCell(text)} END`;
  // Before March 1900, spreadsheet programs disagree about the day that a number stands for.
  const isInCalendar = `${field} >= DATE '1900-03-01' AND ${field} < DATE '10000-01-01'`;
  switch (type) {
    case "boolean":
      return `'<c t="b"><v>' || CAST(${field} AS INTEGER) || '</v></c>'`;
    case "integer":
      return numberIf(
        `${field} BETWEEN -${"9".repeat(SHEET_DIGITS)} AND ${"9".repeat(SHEET_DIGITS)}`,
        numberCell(field),
      );
    case "float": {
      const isWhole = `${field} = trunc(${field}) AND abs(${field}) < 1e${SHEET_DIGITS}`;
      const large = `abs(${field}) >= 1e${SHEET_DIGITS} THEN ${numberCell(`printf('%.16e', ${field})`)}`;
      return numberIf(
        `isfinite(${field})`,
        `CASE WHEN ${isWhole} THEN ${numberCell(field, "whole")} WHEN ${large} ELSE ${numberCell(field)} END`,
      );
    }
    case "decimal": {
      const digits = decimalDigits(column);
      return numberIf(
        `length(translate(${digits}, '-.', '')) <= ${SHEET_DIGITS}`,
        numberCell(digits),
        digits,
      );
    }
    case "date":
      return numberIf(isInCalendar, numberCell(`(${field} - DATE '1899-12-30')`, "date"));
    case "timestamp":
      return numberIf(
        `${isInCalendar} AND epoch_us(${field}) % 1000 = 0`,
        numberCell(`(epoch_ms(${field}) / 864e5 + 25569)`, "timestamp"),
      );
    case "time":
      return numberIf(
        `length(${field}) <= 12`,
        numberCell(`(epoch(CAST(${field} AS TIME)) / 86400)`, "time"),
      );
    case "timestamptz":
      return stringCell(sql.toText(field, column));
    default:
      return stringCell(xmlText(field));
  }
}
