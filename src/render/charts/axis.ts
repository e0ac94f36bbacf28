import type { ChartQuery } from "../../../schemas/charts.ts";
import { type Exact, offsetOf } from "../../analysis/distribution/distribution.ts";
import { offsetSql } from "../../analysis/distribution/in-engine.ts";
import { findColumn, queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { asDouble, double, isFinitePresent } from "../../sql/builders/expressions.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { isNumeric, isTemporal } from "../../values/types.ts";
import { looksLikeYears } from "../common/numbers.ts";
import { guideTitle, plotHeight, type Spec } from "./frame.ts";

/** A column of numbers or times, as positions that a drawing's arithmetic can take. */
export interface Axis {
  column: TableColumn;
  /** The name, with any shift or scaling of the positions. */
  title: string;
  /** SQL for a double (milliseconds, for times), which is NULL for a missing or infinite value. */
  position: string;
  count: number;
  min: number;
  max: number;
}

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000] as const;
/** Values closer together than this share of their size are drawn as distances from the least. */
const CROWDED = 1e-11;
/** Past this power of ten, or its inverse, sums and spans could leave the range of a double. */
const EXTREME_POWER = 100;

function milliseconds({ session }: Table, column: TableColumn): string {
  const { field } = column;
  if (column.type !== "time")
    return `(${asDouble(session.sql.epochMicros(field, column))} / ${double(1000)})`;
  const part = (range: string, unit: number): string =>
    `${asDouble(`substr(${field}, ${range})`)} * ${unit}`;
  return `(${part("1, 2", HOUR)} + ${part("4, 2", MINUTE)} + ${part("7", SECOND)})`;
}

function scaled(axis: Axis): Axis {
  const power = Math.max(-300, Math.floor(Math.log10(Math.max(-axis.min, axis.max) || 1)));
  if (Math.abs(power) < EXTREME_POWER) return axis;
  const unit = Number(`1e${power}`);
  const position = `(${axis.position} / ${double(unit)})`;
  return {
    ...axis,
    title: `${axis.title} (× 1e${power})`,
    position,
    min: axis.min / unit,
    max: axis.max / unit,
  };
}

function shifted({ session }: Table, axis: Axis, min: Exact, max: Exact): Axis {
  const { column, count } = axis;
  const title = `${column.name} ${axis.min < 0 ? "+" : "−"} ${String(min).replace("-", "")}`;
  if (column.type === "float") {
    return {
      ...axis,
      title,
      position: `(${axis.position} - ${double(axis.min)})`,
      min: 0,
      max: axis.max - axis.min,
    };
  }
  const extent = { column, count, min, max, origin: min };
  return {
    ...axis,
    title,
    position: offsetSql(session.sql, extent, column.field),
    min: 0,
    max: offsetOf(extent, max),
  };
}

/** `keepZero` is for amounts that will be added up, which a shift would falsify. */
export async function axisOf(table: Table, column: TableColumn, keepZero = false): Promise<Axis> {
  const isTime = isTemporal(column.type);
  const value = isTime
    ? milliseconds(table, column)
    : `CASE WHEN ${isFinitePresent(column.field, column)} THEN ${column.field} END`;
  const from = `(SELECT ${value} AS v FROM ${table.from})`;
  const [count, low, high] = await queryAggregates<Exact | null>(table.session, from, [
    "count(v)",
    "min(v)",
    "max(v)",
  ]);
  const [min, max] = [Number(low), Number(high)];
  const axis = {
    column,
    title: column.name,
    position: asDouble(value),
    count: Number(count),
    min,
    max,
  };
  const isCrowded = low !== high && max - min < CROWDED * Math.abs(min);
  return scaled(
    isCrowded && !isTime && !keepZero ? shifted(table, axis, low ?? 0, high ?? 0) : axis,
  );
}

/** The named column, which must hold numbers, dates or times. */
export function findContinuous(table: Table, name: string, chart: string): TableColumn {
  const column = findColumn(table, name);
  if (isNumeric(column.type) || isTemporal(column.type)) return column;
  throw unprocessable(
    "wrong_type",
    `${chart} needs numbers, dates or times, but ${quoted(name)} is ${column.type}. Draw a bar chart of it, or convert it first with cast or parseDate.`,
    { column: name },
  );
}

/** The rows that have a position on every axis. */
export function rowsWithPositions(table: Table, ...axes: (Axis | undefined)[]): Table {
  const conditions = axes.flatMap((axis) => (axis ? `${axis.position} IS NOT NULL` : []));
  if (conditions.length === 0) return table;
  return { ...table, from: `(SELECT * FROM ${table.from} WHERE ${conditions.join(" AND ")})` };
}

/** The least distance between two values, where the type has one. */
export function minStepOf({ column }: Axis): number | undefined {
  return column.type === "integer" ? 1 : column.type === "date" ? DAY : undefined;
}

/** A range around a lone value. */
export function rangeAroundValue(axis: Axis): [number, number] {
  const usual = minStepOf(axis) ?? (isTemporal(axis.column.type) ? MINUTE : 0);
  const isVisible = usual > CROWDED * Math.abs(axis.min);
  const reach = (isVisible ? usual : Math.abs(axis.min) / 10 || 1) / 2;
  return [axis.min - reach, axis.min + reach];
}

function tickCount(channel: "x" | "y", query: ChartQuery): number {
  return Math.max(3, Math.round(channel === "x" ? query.width / 120 : plotHeight(query) / 55));
}

export function axisTitle(title: string, channel: "x" | "y", query: ChartQuery): string {
  return guideTitle(title, channel === "x" ? query.width * 0.55 : plotHeight(query) * 0.9);
}

/** How an axis or legend writes numbers from `min` to `max`. */
export function numberLabels(min: number, max: number): Spec {
  const size = Math.max(-min, max);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) {
    return { format: "~e", labelExpr: "datum.value ? replace(datum.label, 'e+', 'e') : '0'" };
  }
  // Billions, where the formatter says giga.
  if (size >= 1e6)
    return { format: "~s", labelExpr: "datum.value ? replace(datum.label, 'G', 'B') : '0'" };
  return { format: looksLikeYears(min, max) ? "~f" : ",~f" };
}

/** An encoding of counts, sums or means. */
export function amountChannel(
  channel: "x" | "y",
  title: string,
  amounts: number[],
  query: ChartQuery,
  zero = true,
): Spec {
  const reached = zero ? [0, ...amounts] : amounts;
  const [min, max] = [Math.min(...reached), Math.max(...reached)];
  const wholeSteps = amounts.every(Number.isInteger) && max > min ? max - min : Infinity;
  const ticks = {
    tickCount: Math.min(tickCount(channel, query), wholeSteps),
    domain: false,
    ticks: false,
  };
  return {
    type: "quantitative",
    scale:
      min === max
        ? { domain: min === 0 ? [0, 1] : [Math.min(0, 2 * min), Math.max(0, 2 * min)] }
        : { zero },
    axis: { title: axisTitle(title, channel, query), ...ticks, ...numberLabels(min, max) },
  };
}

function timeFormat({ column }: Axis, tickGap: number): string {
  const clock = tickGap < SECOND ? "%H:%M:%S.%L" : tickGap < MINUTE ? "%H:%M:%S" : "%H:%M";
  if (column.type === "time") return clock;
  if (tickGap > 183 * DAY) return "%Y";
  if (tickGap > 15 * DAY) return "%b %Y";
  return tickGap >= DAY || column.type === "date" ? "%Y-%m-%d" : `${clock}|%Y-%m-%d`;
}

/** An encoding of positions on the axis. */
export function axisChannel(
  channel: "x" | "y",
  axis: Axis,
  query: ChartQuery,
  scale: Spec = {},
): Spec {
  const isLone = axis.min === axis.max;
  const [min, max] = isLone ? rangeAroundValue(axis) : [axis.min, axis.max];
  const ticks = Math.min(
    tickCount(channel, query),
    Math.max(1, (max - min) / (minStepOf(axis) ?? 0)),
  );
  const zone = axis.column.type === "timestamptz" ? " (UTC)" : "";
  const guide = {
    title: axisTitle(axis.title + zone, channel, query),
    tickCount: ticks,
    labelFlush: false,
    ...(isLone && { values: [axis.min] }),
  };
  const range = { nice: false, ...(isLone && { domain: [min, max] }), ...scale };
  if (!isTemporal(axis.column.type)) {
    const labels = isLone ? { format: ".15~g" } : numberLabels(min, max);
    return {
      type: "quantitative",
      scale: { zero: false, ...range },
      axis: { ...guide, ...labels },
    };
  }
  const labels = {
    format: timeFormat(axis, isLone ? SECOND : (max - min) / ticks),
    labelExpr: "split(datum.label, '|')",
  };
  return { type: "temporal", scale: { type: "utc", ...range }, axis: { ...guide, ...labels } };
}
