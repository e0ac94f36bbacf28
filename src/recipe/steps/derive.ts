import type { StepOf } from "../../../schemas/recipe.ts";
import { aggregates } from "../../engine/table.ts";
import { compileExpression } from "../../expression/compile.ts";
import { assigning, columnsIn, type StepDefinition } from "../step.ts";

export const derive: StepDefinition<StepOf<"derive">> = {
  typedColumns: ({ expression }, table) => columnsIn(table, compileExpression(expression, table).value),
  async apply({ as, expression }, table) {
    const result = compileExpression(expression, table);
    // Computed once here, so that an overflow is blamed on this step and not on the one that first reads the column.
    await aggregates(table.session, table.from, [`max(${result.value})`]);
    return assigning(table, [{ name: as, ...result }]);
  },
};
