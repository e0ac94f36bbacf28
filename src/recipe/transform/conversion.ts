import type { Scalar } from "../../../schemas/base/common.ts";
import { queryAggregates, queryOne, type Table, type TableColumn } from "../../engine/table.ts";
import { isBlank } from "../../sql/builders/text.ts";
import { itemAt } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import type { TypeOf } from "../../values/types.ts";

/** A column as another type. `value` is NULL where the column's own value cannot be converted. */
export interface Conversion extends TypeOf {
  column: TableColumn;
  value: string;
}

function isLost(table: Table, { column, value }: Conversion): string {
  // Blank text spells nothing, so it is missing in every other type.
  const blank = column.type === "text" ? isBlank(table.session.sql, column.field) : "FALSE";
  return `CASE WHEN ${column.field} IS NULL THEN FALSE WHEN (${value}) IS NULL THEN NOT (${blank})
    ELSE FALSE END`;
}

/**
 * Refuses, naming the first row and value, if a conversion would lose one. `rowNumber` is the field
 * that numbers the rows as the user knows them; `fix` is the message's last sentence.
 */
export async function requireLossless(
  table: Table,
  conversions: Conversion[],
  fix: string,
  rowNumber = "origin",
): Promise<void> {
  if (table.rowCount === 0) return;
  const fallible = conversions.filter(
    ({ column, value, type }) => value !== column.field && type !== "text",
  );
  const firstRows = await queryAggregates<number | null>(
    table.session,
    table.from,
    fallible.map((conversion) => `min(CASE WHEN ${isLost(table, conversion)} THEN rn END)`),
  );
  const index = firstRows.findIndex((rn) => rn !== null);
  if (index < 0) return;
  const { column, type } = itemAt(fallible, index);
  const lost = await queryOne<{ n: number | null; v: Scalar }>(
    table.session,
    `SELECT ${rowNumber} AS n, ${column.field} AS v FROM ${table.from}
      WHERE rn = ${firstRows[index]}`,
  );
  const place = lost.n === null ? "an added row" : `row ${lost.n}`;
  throw unprocessable(
    "invalid_value",
    `${quoted(lost.v)} in ${place} of ${quoted(column.name)} cannot be read as ${type} without loss. ${fix}`,
    { column: column.name, rowNumber: lost.n ?? undefined },
  );
}
