// Sums and means in SQL, which groups and windows share. As in the reports, infinities are left
// out.
import { cachedAggregates, type Table, type TableColumn } from "../../../engine/table.ts";
import { exactSum, type Magnitudes } from "../../../sql/builders/exact-sum.ts";
import { asDouble, double, isFinitePresent } from "../../../sql/builders/expressions.ts";
import { chunks } from "../../../util/collections.ts";
import { decimalType, type TypeOf } from "../../../values/types.ts";

/** SQL, and the type of its value. */
export interface TypedSql extends TypeOf {
  value: string;
}

export interface NumberColumn extends TableColumn, Magnitudes {}

/** Writes a call of an aggregate function, with its window if it has one. */
export type Call = (fn: string, argument: string) => string;

const HUGE = 2 ** 64;

export const plainCall: Call = (fn, argument) => `${fn}(${argument})`;

/** The value, or NULL for an infinity. */
export function finite(value: string, type: TypeOf): string {
  return type.type === "float"
    ? `(CASE WHEN ${isFinitePresent(value, type)} THEN ${value} END)`
    : value;
}

/** The numeric columns with the sizes of their values, from one scan. */
export async function withMagnitudes(
  table: Table,
  columns: TableColumn[],
): Promise<NumberColumn[]> {
  const calls = columns.flatMap((column) => {
    const size = `abs(${asDouble(finite(column.field, column))})`;
    return [`min(nullif(${size}, 0))`, `max(${size})`];
  });
  const sizes = chunks(await cachedAggregates<number | null>(table, calls), 2);
  return columns.map((column, index) => ({
    ...column,
    smallest: sizes[index]?.[0] ?? 0,
    largest: sizes[index]?.[1] ?? 0,
  }));
}

/** The sum of up to `count` values. Integers whose sum might pass 64 bits give a decimal. */
export function sumSql(column: NumberColumn, count: number, call = plainCall): TypedSql {
  const { field, type, scale, largest } = column;
  if (type === "float") {
    const total = exactSum(finite(field, column), column, count, (slice) => call("sum", slice));
    return { type, value: largest * count < Number.MAX_VALUE ? total : finite(total, column) };
  }
  if (type === "integer" && largest * count < 2 ** 63)
    return { type, value: `CAST(${call("sum", field)} AS BIGINT)` };
  const total = call("sum", `CAST(${field} AS ${decimalType(scale)})`);
  return { type: "decimal", scale: scale ?? 0, value: total };
}

export function meanSql(column: NumberColumn, count: number, call = plainCall): TypedSql {
  const value = finite(column.field, column);
  const total = asDouble(sumSql(column, count, call).value);
  const size = `nullif(${call("count", value)}, 0)`;
  let mean = `${total} / ${size}`;
  if (column.largest * count > Number.MAX_VALUE) {
    // A sum may overflow, but scaled down by a power of two it cannot.
    const largest = column.largest / HUGE;
    const scaled = {
      ...column,
      field: `(${value} / ${double(HUGE)})`,
      smallest: largest / HUGE,
      largest,
    };
    mean = `coalesce(${mean}, ${sumSql(scaled, count, call).value} / ${size} * ${double(HUGE)})`;
  }
  if (column.type === "integer") return { type: "float", value: `(${mean})` };
  // Three times 0.1, divided by three, is not 0.1.
  const [low, high] = [call("min", value), call("max", value)];
  return {
    type: "float",
    value: `CASE WHEN ${low} = ${high} THEN ${asDouble(low)} ELSE ${mean} END`,
  };
}
