import type { StepOf } from "../../../schemas/recipe.ts";
import { checkGrowth } from "../../engine/growth.ts";
import { queryAggregates } from "../../engine/table.ts";
import { compileExpression } from "../../expression/compile.ts";
import { assignColumns, columnsIn, type StepDefinition } from "../transform/step.ts";

export const derive: StepDefinition<StepOf<"derive">> = {
  typedColumns: ({ expression }, table) =>
    columnsIn(table, compileExpression(expression, table).value),
  async apply({ as, expression }, table, { limits }) {
    const { growths, ...result } = compileExpression(expression, table);
    await checkGrowth(table, growths, limits);
    // Computed once here, so that an overflow is blamed on this step and not on the one that first reads the column.
    await queryAggregates(table.session, table.from, [`max(${result.value})`]);
    return assignColumns(table, [{ name: as, ...result }]);
  },
};
