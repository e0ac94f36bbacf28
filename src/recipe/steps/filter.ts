import type { StepOf } from "../../../schemas/recipe.ts";
import { compileCondition } from "../../expression/compile.ts";
import { columnsIn, keepingRows, type StepDefinition } from "../step.ts";

export const filter: StepDefinition<StepOf<"filter">> = {
  typedColumns: ({ expression }, table) => columnsIn(table, compileCondition(expression, table)),
  apply: ({ expression }, table) => keepingRows(table, compileCondition(expression, table)),
};
