import type { AuditEntry } from "../../../schemas/recipe.ts";
import { isSmallTable, knownFrequencies } from "../../analysis/distribution/frequency-table.ts";
import { queryAggregates, type Table } from "../../engine/table.ts";
import { countWhere } from "../../sql/builders/expressions.ts";
import { mapSeries, sum } from "../../util/collections.ts";
import { type Counts, columnsIn, type Transform } from "../transform/step.ts";
import { type Difference, differencesOf } from "./difference.ts";

/**
 * A relation of the source's field and a weight `n`, if it has been counted and alone decides which
 * cells change.
 */
function countedValues(table: Table, { source, condition }: Difference): string | undefined {
  const frequencies = knownFrequencies(table, source);
  if (
    !frequencies ||
    frequencies.repeats ||
    isSmallTable(table) ||
    /\b(rn|origin)\b/.test(condition)
  )
    return undefined;
  if (columnsIn(table, condition).some(({ field }) => field !== source.field)) return undefined;
  const missing = `SELECT NULL, ${table.rowCount - frequencies.count}`;
  return `(SELECT v AS ${source.field}, n FROM ${frequencies.relation} UNION ALL ${missing})`;
}

async function countOutcome(input: Table, transform: Transform): Promise<Counts> {
  const { session, rowCount } = input;
  const { from, where } = transform;
  const differences = differencesOf(session.sql, transform);
  const fallible = transform.columns.filter(({ mayFail }) => mayFail);
  if (
    !from &&
    (rowCount === 0 ||
      (!where &&
        fallible.length === 0 &&
        differences.every((difference) => countedValues(input, difference))))
  ) {
    const changed = await mapSeries(rowCount === 0 ? [] : differences, (difference) =>
      queryAggregates(
        session,
        `${countedValues(input, difference)} WHERE ${difference.condition}`,
        ["coalesce(sum(n), 0)"],
      ),
    );
    return { rowsAfter: rowCount, rowsDropped: 0, cellsChanged: sum(changed.flat()) };
  }
  const [rows = 0, rowsAfter = 0, ...changed] = await queryAggregates(session, from ?? input.from, [
    "count(*)",
    where ? countWhere(where) : "count(*)",
    ...differences.map(({ condition }) => countWhere(condition)),
    ...fallible.map(({ value }) => `max(${value})`),
  ]);
  return {
    rowsAfter,
    rowsDropped: rows - rowsAfter,
    cellsChanged: sum(changed.slice(0, differences.length)),
  };
}

export async function auditOf(op: string, input: Table, transform: Transform): Promise<AuditEntry> {
  const counts = transform.counts ?? (await countOutcome(input, transform));
  return { op, rowsBefore: input.rowCount, ...counts, ...transform.audit };
}
