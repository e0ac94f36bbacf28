import { queryAggregates, type Table, type TableColumn } from "../engine/table.ts";
import { allOf, asDouble, double, isFinitePresent, oneIf } from "../sql/builders/expressions.ts";
import { chunks, itemAt, mapSeries } from "../util/collections.ts";
import { distributionsOf } from "./distribution/choose.ts";
import { type Distribution, scaleFactorAround } from "./distribution/distribution.ts";
import { offsetSql } from "./distribution/in-engine.ts";
import { meanOf } from "./moments.ts";

export type Matrix = (number | null)[][];

/** A column centred on its mean, and 0 where it is missing or infinite. */
interface Variable {
  column: TableColumn;
  name: string;
  /**
   * For a column with gaps, a field that is 1 where it has a value and else 0. Products cost less
   * than conditions.
   */
  weight?: string;
  selected: string;
}

const SUMS_PER_QUERY = 1500;
/**
 * Values beyond two to this power, or its inverse, are scaled so that their squares stay within a
 * double.
 */
const SAFE_EXPONENT = 200;
/** Past this share, too many digits of a pair's spread cancel. */
const MAX_CANCELLATION = 1e-4;
/** The last digits depend on the order in which threads add. */
const DECIMALS = 14;

async function toVariable(
  table: Table,
  values: Distribution | undefined,
): Promise<Variable | undefined> {
  if (!values || values.min === values.max) return undefined;
  const { column } = values;
  const { center } = await meanOf(values);
  const unit = scaleFactorAround(values, center);
  const offset = offsetSql(table.session.sql, values, column.field);
  const scaled =
    Math.abs(Math.log2(unit)) < SAFE_EXPONENT
      ? `${offset} - ${double(center)}`
      : `${offset} / ${double(unit)} - ${double(center / unit)}`;
  const hasGaps = values.count < table.rowCount;
  const isPresent = isFinitePresent(column.field, column);
  const name = `x_${column.field}`;
  if (!hasGaps) return { column, name, selected: `${scaled} AS ${name}` };
  const weight = `w_${column.field}`;
  const selected = `CASE WHEN ${isPresent} THEN ${scaled}
    ELSE ${double(0)} END AS ${name}, ${asDouble(oneIf(isPresent))} AS ${weight}`;
  return { column, name, weight, selected };
}

/**
 * n, Σx, Σy, Σx², Σy² and Σxy over the rows that have both. Columns without gaps share all but the
 * last.
 */
function pairSums(x: Variable, y: Variable): string[] {
  const sum = (...factors: (string | undefined)[]): string =>
    `sum(${factors.filter(Boolean).join(" * ")})`;
  return [
    x.weight || y.weight ? sum(x.weight, y.weight) : "count(*)",
    sum(x.name, y.weight),
    sum(y.name, x.weight),
    sum(x.name, x.name, y.weight),
    sum(y.name, y.name, x.weight),
    sum(x.name, y.name),
  ];
}

/**
 * Undefined when the rows that the pair shares lie too far from the columns' means to trust the
 * sums.
 */
function coefficient([n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0]: number[]):
  | number
  | null
  | undefined {
  if (n < 2) return null;
  const [spreadX, spreadY] = [xx - (x * x) / n, yy - (y * y) / n];
  if (spreadX <= xx * MAX_CANCELLATION || spreadY <= yy * MAX_CANCELLATION) return undefined;
  const r = (xy - (x * y) / n) / (Math.sqrt(spreadX) * Math.sqrt(spreadY));
  return Math.max(-1, Math.min(1, Number(r.toFixed(DECIMALS))));
}

/**
 * The pair as a table of its own, in which neither has gaps, and so each is centred on the shared
 * rows.
 */
async function onSharedRows(
  table: Table,
  { column: x }: Variable,
  { column: y }: Variable,
): Promise<number | null> {
  const isShared = allOf([x, y].map((column) => isFinitePresent(column.field, column)));
  const from = `(SELECT * FROM ${table.from} WHERE ${isShared})`;
  const [rowCount = 0] = await queryAggregates(table.session, from, ["count(*)"]);
  return (await pearsonMatrix({ ...table, from, rowCount }, [x, y]))[0]?.[1] ?? null;
}

/**
 * From sums of centred products, in one scan. A constant column has no coefficient, even with
 * itself.
 */
export async function pearsonMatrix(table: Table, columns: TableColumn[]): Promise<Matrix> {
  const variables = await mapSeries(await distributionsOf(table, columns), (values) =>
    toVariable(table, values),
  );
  const matrix: Matrix = variables.map((x, row) =>
    variables.map((_, at) => (x && row === at ? 1 : null)),
  );
  const pairs = variables.flatMap((x, row) =>
    variables.flatMap((y, at) =>
      x && y && row < at ? [{ x, y, row, at, calls: pairSums(x, y) }] : [],
    ),
  );
  const scaled = variables.flatMap((variable) => variable?.selected ?? []);
  const sums = new Map<string, number>();
  for (const calls of chunks([...new Set(pairs.flatMap((pair) => pair.calls))], SUMS_PER_QUERY)) {
    const results = await queryAggregates(
      table.session,
      `(SELECT ${scaled.join(", ")} FROM ${table.from})`,
      calls,
    );
    for (const [index, call] of calls.entries()) sums.set(call, itemAt(results, index));
  }
  for (const { x, y, row, at, calls } of pairs) {
    let r = coefficient(calls.map((call) => sums.get(call) ?? 0));
    if (r === undefined) r = x.weight || y.weight ? await onSharedRows(table, x, y) : null;
    itemAt(matrix, row)[at] = r;
    itemAt(matrix, at)[row] = r;
  }
  return matrix;
}
