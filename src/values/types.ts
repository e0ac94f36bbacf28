import type { Column, ColumnType } from "../../schemas/base/common.ts";

export type TypeOf = Pick<Column, "type" | "scale">;

export const DECIMAL_DIGITS = 38;

export function isNumeric(type: ColumnType): boolean {
  return type === "integer" || type === "float" || type === "decimal";
}

export function isTemporal(type: ColumnType): boolean {
  return type === "date" || type === "time" || type === "timestamp" || type === "timestamptz";
}

export function decimalType(scale = 0): string {
  return `DECIMAL(${DECIMAL_DIGITS}, ${scale})`;
}
