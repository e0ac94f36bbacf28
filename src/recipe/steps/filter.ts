import type { StepOf } from "../../../schemas/recipe.ts";
import { checkedCondition, compileCondition } from "../../expression/compile.ts";
import { columnsIn, filterRows, type StepDefinition } from "../transform/step.ts";

export const filter: StepDefinition<StepOf<"filter">> = {
  typedColumns: ({ expression }, table) => columnsIn(table, compileCondition(expression, table)),
  apply: async ({ expression }, table, { limits }) =>
    filterRows(table, await checkedCondition(expression, table, limits)),
};
