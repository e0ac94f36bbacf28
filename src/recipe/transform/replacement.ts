import type { Scalar } from "../../../schemas/base/common.ts";
import type { Distribution, Exact } from "../../analysis/distribution/distribution.ts";
import { meanOf } from "../../analysis/moments.ts";
import { medianOf, quantilesOf } from "../../analysis/quantiles.ts";
import type { TableColumn } from "../../engine/table.ts";
import { exactNumber, readValue, scaledDigits, scaledUnits } from "../../sql/builders/literals.ts";
import { quoted, type UserError, unprocessable } from "../../util/errors.ts";
import { isNumeric, isTemporal } from "../../values/types.ts";

// Values that stand in for gaps and outliers.

export type NumericStatistic = "mean" | "median" | "q1" | "q3";

/**
 * As `readValue`, but an integer or decimal column keeps its type by truncating toward zero, as
 * Spark does.
 */
export function asReplacement(value: Scalar, column: TableColumn): Scalar | undefined {
  const isNumber =
    typeof value === "number" || (typeof value === "string" && /^-?\d+\.\d+$/.test(value));
  if (!isNumber || (column.type !== "integer" && column.type !== "decimal"))
    return readValue(value, column);
  const scale = column.scale ?? 0;
  return readValue(scaledDigits(scaledUnits(value, scale), scale), column);
}

/** As in Spark, a number goes with numbers and text with text. */
export function valueFitsColumn(value: Scalar, column: TableColumn): boolean {
  if (typeof value === "number") return isNumeric(column.type);
  if (typeof value === "boolean") return column.type === "boolean";
  if (column.type === "text") return true;
  // The API spells dates, and numbers that a double cannot carry, as strings.
  const isSpeltAsText =
    isTemporal(column.type) || column.type === "integer" || column.type === "decimal";
  return isSpeltAsText && typeof readValue(value, column) === "string";
}

export function unsuitableValue(value: Scalar, column: TableColumn): UserError {
  return unprocessable(
    "wrong_type",
    `${quoted(value)} does not fit ${quoted(column.name)}, which is ${column.type}. Give a value of that type, or cast the column first.`,
    { column: column.name },
  );
}

/** The mean of integers or decimals from their exact sum, truncated to the column's scale. */
export function truncatedMean(sum: Exact, count: number, { scale = 0 }: TableColumn): Exact {
  return exactNumber(scaledDigits(scaledUnits(sum, scale) / BigInt(count), scale));
}

async function exactMean(values: Distribution): Promise<Scalar> {
  const { sum, mean } = await meanOf(values);
  return values.origin === undefined ? mean : truncatedMean(sum, values.count, values.column);
}

/** Null for a column with no finite value. */
export async function statisticOf(
  values: Distribution | undefined,
  statistic: NumericStatistic,
): Promise<Scalar> {
  if (!values) return null;
  if (statistic === "mean") return exactMean(values);
  if (statistic === "median") return medianOf(values);
  return (await quantilesOf(values, [statistic === "q1" ? 0.25 : 0.75]))[0] ?? null;
}
