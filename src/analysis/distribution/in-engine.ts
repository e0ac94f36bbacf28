import {
  cachedAggregates,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import {
  asDouble,
  double,
  edgesAtOrBelow,
  isFinitePresent,
} from "../../sql/builders/expressions.ts";
import { literal } from "../../sql/builders/literals.ts";
import { powerSumCalls } from "../../sql/builders/sums.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { SCANS } from "../../sql/dialects/scans.ts";
import { chunks, itemAt } from "../../util/collections.ts";
import { decimalType } from "../../values/types.ts";
import {
  type Distribution,
  type Exact,
  type Extent,
  offsetOf,
  originOf,
  type PowerSums,
} from "./distribution.ts";
import { selectRanks } from "./select-ranks.ts";
import { exactSums, type Units } from "./sums.ts";

/** Of two integers or decimals. */
export function exactDifference(value: string, origin: string, { scale }: TableColumn): string {
  return `CAST(${value} AS ${decimalType(scale)}) - CAST(${origin} AS ${decimalType(scale)})`;
}

/** `offsetOf` in SQL. */
export function offsetSql(sql: Dialect, { origin, column }: Extent, value: string): string {
  if (origin === undefined) return asDouble(value);
  return asDouble(exactDifference(value, literal(sql, origin, column), column));
}

function finiteValues(weighted: string, column: TableColumn): string {
  return `(SELECT v, n FROM ${weighted} WHERE ${isFinitePresent("v", column)})`;
}

/** Answers by querying a relation of finite values `v` with weights `n`. */
export class InEngineDistribution implements Distribution {
  readonly origin?: Exact;

  private constructor(
    private readonly table: Table,
    private readonly from: string,
    readonly column: TableColumn,
    readonly count: number,
    readonly min: Exact,
    readonly max: Exact,
    /** Every `n` is 1. */
    private readonly isUnweighted = false,
    private readonly integerSum?: Exact,
  ) {
    this.origin = originOf(column, min, max);
  }

  /** From a relation of values `v` and their counts `n`. */
  static async of(
    table: Table,
    column: TableColumn,
    frequencies: string,
  ): Promise<InEngineDistribution | undefined> {
    const from = finiteValues(frequencies, column);
    const [count, min = 0, max = 0] = await queryAggregates<Exact>(table.session, from, [
      "sum(n)",
      "min(v)",
      "max(v)",
    ]);
    return count
      ? new InEngineDistribution(table, from, column, Number(count), min, max)
      : undefined;
  }

  /**
   * Reads every row with weight 1, which spares grouping them. The columns share the first scan.
   */
  static async ofRows(
    table: Table,
    columns: TableColumn[],
  ): Promise<(InEngineDistribution | undefined)[]> {
    const { integerSum } = SCANS[table.session.sql.engine];
    const calls = columns.flatMap((column) => {
      const { field, type } = column;
      const value =
        type === "float" ? `CASE WHEN ${isFinitePresent(field, column)} THEN ${field} END` : field;
      return [
        `count(${value})`,
        `min(${value})`,
        `max(${value})`,
        type === "integer" ? integerSum(field) : "0",
      ];
    });
    const results = chunks(await cachedAggregates<Exact>(table, calls), 4);
    return columns.map((column, index) => {
      const [count, min = 0, max = 0, sum] = itemAt(results, index);
      if (!count) return undefined;
      const from = finiteValues(`(SELECT ${column.field} AS v, 1 AS n FROM ${table.from})`, column);
      return new InEngineDistribution(
        table,
        from,
        column,
        Number(count),
        min,
        max,
        true,
        column.type === "integer" ? sum : undefined,
      );
    });
  }

  /** From a relation of values `v` that are known to be finite. */
  static ofFinite(
    table: Table,
    values: string,
    { column, count, min, max }: Extent,
  ): InEngineDistribution {
    return new InEngineDistribution(
      table,
      `(SELECT v, 1 AS n FROM ${values})`,
      column,
      count,
      min,
      max,
      true,
    );
  }

  async sum(): Promise<Units> {
    if (this.integerSum !== undefined) return BigInt(this.integerSum);
    const { column, table, count } = this;
    const rows = `(SELECT ${column.field} AS v, 1 AS n FROM ${table.from})`;
    const from = this.isUnweighted ? this.from : finiteValues(rows, column);
    const largest = Math.max(-Number(this.min), Number(this.max));
    return (
      (await exactSums(table.session, { from, column, isGrouped: false, largest, count })).get(0) ??
      0n
    );
  }

  /** How many values meet a condition, which gets them as a column. */
  async countWhere(condition: (sql: Dialect, column: TableColumn) => string): Promise<number> {
    const from = `${this.from}
      WHERE ${condition(this.table.session.sql, { ...this.column, field: "v" })}`;
    return itemAt(await queryAggregates(this.table.session, from, ["coalesce(sum(n), 0)"]), 0);
  }

  async powerSums(center: number, unit: number): Promise<PowerSums> {
    const deviations = `(SELECT ${this.offset} / ${double(unit)} - ${double(center / unit)} AS d, n
      FROM ${this.from})`;
    const calls = powerSumCalls(unit, this.count, this.isUnweighted ? undefined : "n");
    return (await queryAggregates(this.table.session, deviations, calls)) as PowerSums;
  }

  valuesAt(ranks: number[]): Promise<Exact[]> {
    const { sql } = this.table.session;
    const startingAt = (low: Exact): Extent => ({
      ...this,
      origin: this.origin === undefined ? undefined : low,
    });
    return selectRanks(
      this.table.session,
      {
        from: this.from,
        count: this.count,
        value: "v",
        literal: (value) => literal(sql, value, this.column),
        halfAbove: (low) =>
          halfAbove(offsetSql(sql, startingAt(low), "v"), offsetOf(startingAt(low), low)),
        halfWidth: (low, high) =>
          offsetOf(startingAt(low), high) / 2 - offsetOf(startingAt(low), low) / 2,
      },
      [this.min, this.max],
      ranks,
    );
  }

  async distancesAt(center: number, ranks: number[]): Promise<number[]> {
    const reach = Math.min(
      Number.MAX_VALUE,
      Math.max(offsetOf(this, this.max) - center, center - offsetOf(this, this.min)),
    );
    const distances = await selectRanks(
      this.table.session,
      {
        from: `(SELECT abs(${this.offset} - ${double(center)}) AS distance, n FROM ${this.from})`,
        count: this.count,
        value: "distance",
        literal: (value) => double(Number(value)),
        halfAbove: (low) => halfAbove("distance", Number(low)),
        halfWidth: (low, high) => Number(high) / 2 - Number(low) / 2,
      },
      [0, reach],
      ranks,
    );
    return distances.map(Number);
  }

  async countsBelow(thresholds: number[]): Promise<number[]> {
    const edges = [...new Set(thresholds)].sort((a, b) => a - b);
    const bins = await this.table.session.query<{ bin: number; weight: number }>(
      `SELECT bin, sum(n) AS weight
       FROM (SELECT ${edgesAtOrBelow("x", edges.map(double))} AS bin, n
       FROM (SELECT ${asDouble("v")} AS x, n FROM ${this.from}))
       GROUP BY bin`,
    );
    const weights = new Map(bins.map(({ bin, weight }) => [bin, weight]));
    const below = new Map<number, number>();
    let running = 0;
    for (const [index, edge] of edges.entries()) {
      running += weights.get(index) ?? 0;
      below.set(edge, running);
    }
    return thresholds.map((threshold) => below.get(threshold) ?? 0);
  }

  private get offset(): string {
    return offsetSql(this.table.session.sql, this, "v");
  }
}

function halfAbove(value: string, low: number): string {
  return `(${value} * ${double(0.5)} - ${double(low / 2)})`;
}
