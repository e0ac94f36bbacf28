import type { ColumnType } from "../../../schemas/base/common.ts";
import type { TableColumn } from "../../engine/table.ts";
import { allOf, asDouble } from "../../sql/builders/expressions.ts";
import { digitsFromText } from "../../sql/convert/read-number.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { isNumeric } from "../../values/types.ts";
import type { OutputColumn, Transform } from "../transform/step.ts";

export interface Difference {
  column: OutputColumn;
  source: TableColumn;
  /** True in the rows where the cell changed. */
  condition: string;
}

function jsonKind(type: ColumnType): string {
  if (isNumeric(type)) return "number";
  return type === "boolean" || type === "json" ? type : "string";
}

/**
 * SQL that is true where a step changed a cell, or undefined if it cannot have. A cell changed if
 * the API shows it differently: the text "12" differs from the number 12, while 12 and 12.0 are the
 * same.
 */
function cellDiffers(sql: Dialect, output: OutputColumn): string | undefined {
  const { source } = output;
  if (!source || (output.value === source.field && output.type === source.type)) return undefined;
  if (output.changedWhere && source.type === output.type) return output.changedWhere;
  const [before, after] = [source.field, `(${output.value})`];
  if (source.type === output.type && source.scale === output.scale)
    return `${before} IS DISTINCT FROM ${after}`;
  if (jsonKind(source.type) !== jsonKind(output.type))
    return `(${before} IS NOT NULL OR ${after} IS NOT NULL)`;
  const [textBefore, textAfter] = [sql.toText(before, source), sql.toText(after, output)];
  if (!isNumeric(source.type)) return `${textBefore} IS DISTINCT FROM ${textAfter}`;
  if (output.exact) return `(${before} IS NOT NULL AND ${after} IS NULL)`;
  // Doubles alone would miss a change in the last digits of a long number.
  const lastDigits =
    source.type === "decimal" || output.type === "decimal"
      ? `${digitsFromText(sql, textBefore)} <> ${digitsFromText(sql, textAfter)}`
      : `try_cast(${before} AS BIGINT) <> try_cast(${after} AS BIGINT)`;
  return `(${asDouble(before)} IS DISTINCT FROM ${asDouble(after)} OR coalesce(${lastDigits}, FALSE))`;
}

export function rowStays({ where }: Transform): string {
  return where ? `coalesce(${where}, FALSE)` : "TRUE";
}

/**
 * The columns that a step may have changed. Only a row that was there before, and stays, has
 * changed cells.
 */
export function differencesOf(sql: Dialect, transform: Transform): Difference[] {
  return transform.columns.flatMap((column) => {
    const differs = cellDiffers(sql, column);
    if (!differs || !column.source) return [];
    const guards = [
      ...(transform.from ? ["rn IS NOT NULL"] : []),
      ...(transform.where ? [rowStays(transform)] : []),
    ];
    return { column, source: column.source, condition: allOf([...guards, differs]) };
  });
}
