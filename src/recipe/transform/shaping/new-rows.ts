// What the steps that make new rows share.
import { queryAggregates, type Table } from "../../../engine/table.ts";
import { unprocessable } from "../../../util/errors.ts";
import type { OutputColumn, StepContext, Transform } from "../step.ts";

/** Refuses before any row is made. `cause` starts the message, and `fix` ends it. */
export function requireRowsWithinLimit(
  rows: number,
  { limits }: StepContext,
  { cause, fix, column }: { cause: string; fix: string; column?: string },
): void {
  if (rows <= limits.joinRows) return;
  throw unprocessable(
    "too_many_rows",
    `${cause} would make ${rows} rows; TABLEWASH_MAX_JOIN_ROWS is ${limits.joinRows}. ${fix}`,
    { column },
  );
}

/**
 * A step whose rows are those of `groups`, a relation that is quick to read again. A group's row
 * comes from no one row of the parent, so it has no number there and no changes are listed.
 */
export async function groupedTransform(
  table: Table,
  groups: string,
  columns: OutputColumn[],
  orderBy: string[],
): Promise<Transform> {
  const [rowsAfter = 0] = await queryAggregates(table.session, groups, ["count(*)"]);
  return {
    from: `(SELECT *, CAST(NULL AS BIGINT) AS rn, CAST(NULL AS BIGINT) AS origin FROM ${groups})`,
    columns,
    orderBy: orderBy.length > 0 ? orderBy : ["rn"],
    counts: { rowsAfter, rowsDropped: 0, cellsChanged: 0 },
    audit: { rowsMerged: Math.max(0, table.rowCount - rowsAfter) },
  };
}
