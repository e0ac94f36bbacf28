import type { StepOf } from "../../../schemas/recipe.ts";
import { queryAggregates } from "../../engine/table.ts";
import { compileExpression } from "../../expression/compile.ts";
import { assignColumns, columnsIn, type StepDefinition } from "../transform/step.ts";

export const derive: StepDefinition<StepOf<"derive">> = {
  typedColumns: ({ expression }, table) =>
    columnsIn(table, compileExpression(expression, table).value),
  async apply({ as, expression }, table) {
    const result = compileExpression(expression, table);
    // Computed once here, so that an overflow is blamed on this step and not on the one that first reads the column.
    await queryAggregates(table.session, table.from, [`max(${result.value})`]);
    return assignColumns(table, [{ name: as, ...result }]);
  },
};
