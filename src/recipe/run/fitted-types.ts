import type { Column } from "../../../schemas/base/common.ts";
import type { Step } from "../../../schemas/recipe.ts";
import type { Table, TableColumn } from "../../engine/table.ts";
import { castExactly, commonType, sameType } from "../../sql/convert/casts.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { isNumeric, type TypeOf } from "../../values/types.ts";
import { type Conversion, requireLossless } from "../transform/conversion.ts";

// Types are read from values, so next month's file may read differently: an empty column as text,
// whole prices as integers. A fitted step says what it was fitted on, and gets that again.

/** `1,234` and `1.234` are left as text by the reader because they could mean either. */
const AMBIGUOUS_NUMBER = "[0-9][.,][0-9]{3}$";

export function fittedOnOf(step: Step): Column[] | undefined {
  return "fittedOn" in step ? step.fittedOn : undefined;
}

function typeToRestore(column: TableColumn, fitted: Column): TypeOf | undefined {
  if (fitted.type === "json") return undefined;
  if (column.type === "text" || fitted.type === "text") return fitted;
  // A float and a decimal each hold values that the other cannot.
  const isWideEnough =
    column.type === "float" || (column.type === "decimal" && fitted.type === "float");
  return isWideEnough ? undefined : commonType(column, fitted);
}

function restored(sql: Dialect, column: TableColumn, { type, scale }: TypeOf): Conversion {
  const value = castExactly(sql, column.field, column, { type, scale });
  if (column.type !== "text" || !isNumeric(type)) return { column, type, scale, value };
  return {
    column,
    type,
    scale,
    value: `CASE WHEN NOT ${sql.matches(column.field, AMBIGUOUS_NUMBER)} THEN ${value} END`,
  };
}

/**
 * The table with the types that the step was fitted on. Its relation keeps the old fields beside
 * the new.
 */
export async function restoreFittedTypes(table: Table, step: Step): Promise<Table> {
  const fittedOn = new Map(fittedOnOf(step)?.map((column) => [column.name, column]));
  const conversions = table.columns.flatMap((column) => {
    const fitted = fittedOn.get(column.name);
    const target = fitted && typeToRestore(column, fitted);
    return target && !sameType(column, target) ? restored(table.session.sql, column, target) : [];
  });
  if (conversions.length === 0) return table;
  await requireLossless(
    table,
    conversions,
    "The step was fitted on that type. Cast the column in a step before it.",
  );
  const retyped = new Map(
    conversions.map(({ column, type, scale }) => [
      column,
      { ...column, type, scale, field: `fitted_${column.field}` },
    ]),
  );
  const values = conversions.map(
    ({ column, value }) => `${value} AS ${retyped.get(column)?.field}`,
  );
  return {
    ...table,
    from: `(SELECT *, ${values.join(", ")} FROM ${table.from})`,
    columns: table.columns.map((column) => retyped.get(column) ?? column),
  };
}
