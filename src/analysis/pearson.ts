import { chunks, itemAt, mapInTurn } from "../collections.ts";
import { aggregates, type Table, type TableColumn } from "../engine/table.ts";
import { allOf, double, isFinitePresent } from "../sql/expressions.ts";
import { type Distribution, unitAround } from "./distribution/distribution.ts";
import { offsetSql } from "./distribution/in-engine.ts";
import { distributionsOf } from "./distribution/of.ts";
import { meanOf } from "./moments.ts";

export type Matrix = (number | null)[][];

/** A column centred on its mean and scaled to about ±1, and NULL where it is missing or infinite. */
interface Variable {
  column: TableColumn;
  name: string;
  value: string;
  hasGaps: boolean;
}

const SUMS_PER_QUERY = 1500;
/** Past this share, too many digits of a pair's spread cancel. */
const MOST_CANCELLATION = 1e-4;
/** The last digits depend on the order in which threads add. */
const DECIMALS = 14;

async function toVariable(table: Table, values: Distribution | undefined): Promise<Variable | undefined> {
  if (!values || values.min === values.max) return undefined;
  const { column } = values;
  const { center } = await meanOf(values);
  const unit = unitAround(values, center);
  const scaled = `${offsetSql(table.session.sql, values, column.field)} * ${double(1 / unit)} - ${double(center / unit)}`;
  const hasGaps = values.count < table.rowCount;
  const value =
    hasGaps && column.type === "float"
      ? `CASE WHEN ${isFinitePresent(column.field, column)} THEN ${scaled} END`
      : scaled;
  return { column, name: `x_${column.field}`, value, hasGaps };
}

/** n, Σx, Σy, Σx², Σy² and Σxy over the rows that have both. Columns without gaps share all but the last. */
function pairSums(x: Variable, y: Variable): string[] {
  const beside = (term: string, other: Variable): string =>
    other.hasGaps && x !== y ? `sum(CASE WHEN ${other.name} IS NOT NULL THEN ${term} END)` : `sum(${term})`;
  const gappy = [x, y].filter(({ hasGaps }) => hasGaps).map(({ name }) => name);
  return [
    `count(${gappy.join(" + ") || "*"})`,
    beside(x.name, y),
    beside(y.name, x),
    beside(`${x.name} * ${x.name}`, y),
    beside(`${y.name} * ${y.name}`, x),
    `sum(${x.name} * ${y.name})`,
  ];
}

/** Undefined when the rows that the pair shares lie too far from the columns' means to trust the sums. */
function coefficient([n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0]: number[]): number | null | undefined {
  if (n < 2) return null;
  const [spreadX, spreadY] = [xx - (x * x) / n, yy - (y * y) / n];
  if (spreadX <= xx * MOST_CANCELLATION || spreadY <= yy * MOST_CANCELLATION) return undefined;
  const r = (xy - (x * y) / n) / (Math.sqrt(spreadX) * Math.sqrt(spreadY));
  return Math.max(-1, Math.min(1, Number(r.toFixed(DECIMALS))));
}

/** The pair as a table of its own, in which neither has gaps, and so each is centred on the shared rows. */
async function onSharedRows(table: Table, { column: x }: Variable, { column: y }: Variable): Promise<number | null> {
  const isShared = allOf([x, y].map((column) => isFinitePresent(column.field, column)));
  const from = `(SELECT * FROM ${table.from} WHERE ${isShared})`;
  const [rowCount = 0] = await aggregates(table.session, from, ["count(*)"]);
  return (await pearsonMatrix({ ...table, from, rowCount }, [x, y]))[0]?.[1] ?? null;
}

/** From sums of centred products, in one scan. A constant column has no coefficient, even with itself. */
export async function pearsonMatrix(table: Table, columns: TableColumn[]): Promise<Matrix> {
  const variables = await mapInTurn(await distributionsOf(table, columns), (values) => toVariable(table, values));
  const matrix: Matrix = variables.map((x, row) => variables.map((_, at) => (x && row === at ? 1 : null)));
  const pairs = variables.flatMap((x, row) =>
    variables.flatMap((y, at) => (x && y && row < at ? [{ x, y, row, at, calls: pairSums(x, y) }] : [])),
  );
  const scaled = variables.flatMap((variable) => (variable ? `${variable.value} AS ${variable.name}` : []));
  const sums = new Map<string, number>();
  for (const calls of chunks([...new Set(pairs.flatMap((pair) => pair.calls))], SUMS_PER_QUERY)) {
    const results = await aggregates(table.session, `(SELECT ${scaled.join(", ")} FROM ${table.from})`, calls);
    for (const [index, call] of calls.entries()) sums.set(call, itemAt(results, index));
  }
  for (const { x, y, row, at, calls } of pairs) {
    let r = coefficient(calls.map((call) => sums.get(call) ?? 0));
    if (r === undefined) r = x.hasGaps || y.hasGaps ? await onSharedRows(table, x, y) : null;
    itemAt(matrix, row)[at] = r;
    itemAt(matrix, at)[row] = r;
  }
  return matrix;
}
