import type { ChartAggregate } from "../../../schemas/charts.ts";
import { findColumn, queryAggregates, requireNumeric, type Table } from "../../engine/table.ts";
import { exactSum } from "../../sql/builders/exact-sum.ts";
import { type Axis, axisOf, rowsWithPositions } from "./axis.ts";

/**
 * The figure that a bar, slice or point stands for: a count of rows, or an aggregate of a column.
 */
export interface Measure {
  title: string;
  /** Whether the figures of two groups add up to the figure of both. */
  isAdditive: boolean;
  axis?: Axis;
  /** The rows that take part. */
  rows: Table;
  /** SQL for what each row gives, and the aggregate of that value as `v`. */
  value: string;
  call: string;
}

export interface Figure {
  /** The number of the bar, slice or bin, or the point's position. */
  key: number;
  series: number;
  count: number;
  amount: number;
}

const TITLES: Record<ChartAggregate, string> = {
  sum: "Total",
  mean: "Mean",
  median: "Median",
  min: "Lowest",
  max: "Highest",
};

export function rowCounts(rows: Table): Measure {
  return { title: "Rows", isAdditive: true, rows, value: "1", call: "count(*)" };
}

export async function measureOf(
  table: Table,
  name?: string,
  aggregate: ChartAggregate = "mean",
): Promise<Measure> {
  if (name === undefined) return rowCounts(table);
  const axis = await axisOf(
    table,
    requireNumeric(findColumn(table, name), "The y of a chart"),
    true,
  );
  const nonZero = `(SELECT ${axis.position} AS v FROM ${table.from}) AS amounts WHERE v <> 0`;
  const [smallest] = await queryAggregates(table.session, nonZero, ["min(abs(v))"]);
  const sizes = { smallest: smallest ?? 0, largest: Math.max(-axis.min, axis.max) };
  const total = exactSum("v", sizes, axis.count);
  const calls = {
    sum: total,
    mean: `${total} / count(*)`,
    median: "median(v)",
    min: "min(v)",
    max: "max(v)",
  };
  return {
    title: `${TITLES[aggregate]} ${axis.title}`,
    isAdditive: aggregate === "sum",
    axis,
    rows: rowsWithPositions(table, axis),
    value: axis.position,
    call: calls[aggregate],
  };
}

/**
 * The measure for each `key` and `series`, which are SQL, in their order. Rows without a key are
 * left out.
 */
export function figuresOf(
  { rows, value, call }: Measure,
  key: string,
  series = "0",
): Promise<Figure[]> {
  return rows.session.query<Figure>(
    `SELECT k AS key, series, count(*) AS count, ${call} AS amount
     FROM (SELECT ${key} AS k, ${series} AS series, ${value} AS v FROM ${rows.from})
     WHERE k IS NOT NULL GROUP BY k, series ORDER BY k, series`,
  );
}
