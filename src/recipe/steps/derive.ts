import type { StepOf } from "../../../schemas/recipe.ts";
import { compileExpression } from "../../expression/compile.ts";
import { assignColumns, columnsIn, type StepDefinition } from "../transform/step.ts";

export const derive: StepDefinition<StepOf<"derive">> = {
  typedColumns: ({ expression }, table) =>
    columnsIn(table, compileExpression(expression, table).value),
  isRowWise: () => true,
  apply({ as, expression }, table) {
    const { growths, ...result } = compileExpression(expression, table);
    return { ...assignColumns(table, [{ name: as, ...result, mayFail: true }]), growths };
  },
};
