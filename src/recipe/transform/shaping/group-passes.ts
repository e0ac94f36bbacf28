// The aggregate functions that need more than one GROUP BY of the rows.
import type { AggregateFunction } from "../../../../schemas/base/aggregates.ts";
import type { Table } from "../../../engine/table.ts";
import { allOf, asDouble, double, isFinitePresent } from "../../../sql/builders/expressions.ts";
import { reproducibleSum } from "../../../sql/builders/sums.ts";
import { middleValues } from "../../../sql/dialects/medians.ts";
import { DECIMAL_DIGITS, decimalType } from "../../../values/types.ts";
import { finite, meanSql, type NumberColumn, sumSql, type TypedSql } from "./numbers.ts";

export interface PassInput {
  table: Table;
  /** The fields to group by. */
  keys: string[];
  column: NumberColumn;
  /** Starts the name of each field of the result, its keys too, so that passes can be joined. */
  name: string;
}

/** A SELECT with a row for each group that has a finite value, and how to read figures from it. */
export interface Pass {
  select: string;
  read(fn: AggregateFunction): TypedSql;
}

/** The functions that share a pass. `spread` needs only the first two powers. */
const SHARED_PASSES: Partial<Record<AggregateFunction, "spread" | "shape">> = {
  stddev: "spread",
  stddevPop: "spread",
  variance: "spread",
  variancePop: "spread",
  skewness: "shape",
  kurtosis: "shape",
};
/** A group's largest scaled deviation is near 1, so a double's places below that are enough. */
const POWER_BITS = 53;

export const isMoment = (fn: AggregateFunction): boolean => fn in SHARED_PASSES;
export const passOf = (fn: AggregateFunction): string => SHARED_PASSES[fn] ?? fn;

function finiteRows({ table, keys, column }: PassInput): string {
  const fields = [...keys, `${column.field} AS v`].join(", ");
  return `(SELECT ${fields} FROM ${table.from} WHERE ${isFinitePresent(column.field, column)})`;
}

function grouped({ keys, name }: PassInput, values: Record<string, string>, from: string): string {
  const fields = [
    ...keys.map((key) => `${key} AS ${name}_${key}`),
    ...Object.entries(values).map(([field, value]) => `${value} AS ${name}_${field}`),
  ];
  return `SELECT ${fields.join(", ")} FROM ${from}
    ${keys.length > 0 ? `GROUP BY ${keys.join(", ")}` : ""}`;
}

/** Whether a double would blur the differences between the column's values. */
const needsDecimals = ({ type, largest }: NumberColumn): boolean =>
  type === "decimal" || (type === "integer" && largest > 2 ** 52);

function midpoint(column: NumberColumn, low: string, high: string): TypedSql {
  const scale = (column.scale ?? 0) + 1;
  if (needsDecimals(column) && column.largest < 10 ** (DECIMAL_DIGITS - scale - 1)) {
    const half = `(CAST(${low} AS ${decimalType(scale - 1)}) + ${high}) * 0.5`;
    return { type: "decimal", scale, value: `CAST(${half} AS ${decimalType(scale)})` };
  }
  const [a, b] = [asDouble(low), asDouble(high)];
  return { type: "float", value: `CASE WHEN ${a} = ${b} THEN ${a} ELSE ${a} / 2 + ${b} / 2 END` };
}

/** `median`, `mode` or `sumDistinct`, from the counts of each group's values. */
export function countedPass(input: PassInput, fn: AggregateFunction): Pass {
  const { table, keys, column, name } = input;
  const fields = [...keys, "v"].join(", ");
  const counts = `(SELECT ${fields}, count(*) AS n FROM ${finiteRows(input)} GROUP BY ${fields})`;
  const partition = keys.length > 0 ? `PARTITION BY ${keys.join(", ")}` : "";
  const { type, scale } = column;
  if (fn === "sumDistinct") {
    const total = sumSql({ ...column, field: "v" }, table.rowCount);
    const select = grouped(input, { total: total.value }, counts);
    return { select, read: () => ({ ...total, value: `${name}_total` }) };
  }
  if (fn === "mode") {
    const commonest = `(SELECT * FROM (SELECT *, max(n) OVER (${partition}) AS most FROM ${counts})
      WHERE n = most)`;
    const select = grouped(input, { mode: "min(v)" }, commonest);
    return { select, read: () => ({ type, scale, value: `${name}_mode` }) };
  }
  const read = (): TypedSql => midpoint(column, `${name}_low`, `${name}_high`);
  const middle = middleValues(table.session.sql, "v", table.rowCount);
  if (middle) return { select: grouped(input, middle, finiteRows(input)), read };
  const ranked = `(SELECT *, sum(n) OVER (${partition} ORDER BY v) AS up_to,
    sum(n) OVER (${partition}) AS size FROM ${counts})`;
  const low = "min(CASE WHEN 2 * up_to >= size THEN v END)";
  const high = "min(CASE WHEN 2 * up_to > size THEN v END)";
  return { select: grouped(input, { low, high }, ranked), read };
}

/** The rows, with `x`: the value, or its exact distance from its group's least. */
function offsetRows(input: PassInput): { from: string; x: NumberColumn } {
  const { column, keys } = input;
  if (!needsDecimals(column)) return { from: finiteRows(input), x: { ...column, field: "v" } };
  const least = grouped({ ...input, name: "least" }, { v: "min(v)" }, finiteRows(input));
  const offset = asDouble(`CAST(v AS ${decimalType(column.scale)}) - least_v`);
  const same = allOf(keys.map((key) => `${key} IS NOT DISTINCT FROM least_${key}`));
  const smallest = 10 ** -(column.scale ?? 0);
  return {
    from: `(SELECT ${[...keys, `${offset} AS x`].join(", ")} FROM ${finiteRows(input)} AS own
      JOIN (${least}) AS lows ON ${same})`,
    x: { name: "", type: "float", field: "x", smallest, largest: 2 * column.largest },
  };
}

/**
 * The same formulas as `spreadFrom`. The centre is a rounded mean, and `shift` what it left over.
 */
function readMoment(fn: AggregateFunction, name: string): string {
  const [n, unit] = [asDouble(`${name}_n`), `${name}_unit`];
  const [shift, r2, r3, r4] = [1, 2, 3, 4].map((power) => `(${name}_s${power} / ${n})`);
  const square = `(${shift} * ${shift})`;
  const m2 = `(${r2} - ${square})`;
  const sample = `((${name}_s2 - ${name}_s1 * ${shift}) / nullif(${n} - 1, 0))`;
  const spread = `nullif(${m2}, 0)`;
  switch (fn) {
    case "variance":
      return `(${sample} * ${unit} * ${unit})`;
    case "stddev":
      return `(sqrt(${sample}) * ${unit})`;
    case "variancePop":
      return `(${m2} * ${unit} * ${unit})`;
    case "stddevPop":
      return `(sqrt(${m2}) * ${unit})`;
    case "skewness":
      return `((${r3} - 3 * ${shift} * ${r2} + 2 * ${square} * ${shift})
        / (${spread} * sqrt(${m2})))`;
    default:
      return `((${r4} - 4 * ${shift} * ${r3} + 6 * ${square} * ${r2} - 3 * ${square} * ${square})
        / (${spread} * ${m2}) - 3)`;
  }
}

/**
 * Centres each group on its own mean first: the engines' one-pass moments collapse when it is
 * large.
 */
export async function momentPass(input: PassInput, fn: AggregateFunction): Promise<Pass> {
  const { table, keys, name } = input;
  const { from, x } = offsetRows(input);
  const value = asDouble(x.field);
  const reach = `nullif(max(${value}) / 2 - min(${value}) / 2, 0)`;
  // A power of two, so that dividing by it is exact. The largest double's logarithm rounds up.
  const exponent = `least(coalesce(floor(log2(${reach})), 0), 1023)`;
  const unit = `pow(${double(2)}, ${exponent})`;
  const centers = await table.session.cache(
    grouped({ ...input, name: "of" }, { center: meanSql(x, table.rowCount).value, unit }, from),
  );
  const same = allOf(keys.map((key) => `${key} IS NOT DISTINCT FROM of_${key}`));
  const deviations = `(SELECT *, ${value} / of_unit - of_center / of_unit AS d
    FROM (SELECT * FROM ${from}) AS own JOIN (SELECT * FROM ${centers}) AS centers ON ${same})`;
  const powers = ["d", "(d * d)", "((d * d) * d)", "((d * d) * (d * d))"]
    .slice(0, passOf(fn) === "shape" ? 4 : 2)
    .map((term, index) => [
      `s${index + 1}`,
      reproducibleSum(term, 4 ** (index + 1), table.rowCount, POWER_BITS + 2 * (index + 1)),
    ]);
  const values = { n: "nullif(count(*), 0)", unit: "min(of_unit)", ...Object.fromEntries(powers) };
  const float = { type: "float" } as const;
  return {
    select: grouped(input, values, deviations),
    read: (fn) => ({ ...float, value: finite(readMoment(fn, name), float) }),
  };
}
