import type { Scalar } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns, type TableColumn } from "../../engine/table.ts";
import { literal, readValue } from "../../sql/builders/literals.ts";
import { lookUpValue } from "../../sql/builders/look-up.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { unsuitableValue, valueFitsColumn } from "../transform/replacement.ts";
import { type OutputColumn, rewriteColumns, type StepDefinition } from "../transform/step.ts";

type Replacements = StepOf<"replace">["map"];

/**
 * A column with whole values replaced. A `from` that its type cannot hold is in no row, and is
 * passed over.
 */
export function replacedValues(
  sql: Dialect,
  column: TableColumn,
  map: Replacements,
): Partial<OutputColumn> {
  const possible = map.filter(({ from }) => readValue(from, column) !== undefined);
  const unfit = possible.find(({ to }) => readValue(to, column) === undefined);
  if (unfit && (typeof unfit.from !== "string" || typeof unfit.to !== "string"))
    throw unsuitableValue(unfit.to, column);
  // Text for text, as in "1" to "yes", means that the column is text, whatever this file's values
  // made of it.
  const target = unfit ? ({ type: "text", scale: undefined } as const) : column;
  const value = unfit ? sql.toText(column.field, column) : column.field;
  const cases = possible.map(({ from, to }): [Scalar, string] => [
    readValue(from, column) ?? null,
    literal(sql, readValue(to, target) ?? null, target),
  ]);
  return { type: target.type, scale: target.scale, value: lookUpValue(sql, column, cases, value) };
}

function suitable(map: Replacements, column: TableColumn): Replacements {
  return map.filter(({ from, to }) =>
    [from, to].every((value) => value === null || valueFitsColumn(value, column)),
  );
}

export const replace: StepDefinition<StepOf<"replace">> = {
  isRowWise: () => true,
  // Text is left out: numbers that were turned back into text might be read differently by a later
  // cast.
  typedColumns: ({ columns: names, map }, table) =>
    findColumns(table, names, (column) => suitable(map, column).length > 0).filter(
      ({ type }) => type !== "text",
    ),
  apply({ columns: names, map }, table) {
    return rewriteColumns(table, findColumns(table, names), (column) =>
      replacedValues(table.session.sql, column, names ? map : suitable(map, column)),
    );
  },
};
