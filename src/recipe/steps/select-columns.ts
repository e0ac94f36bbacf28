import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { passThrough, type StepDefinition } from "../transform/step.ts";

export const selectColumns: StepDefinition<StepOf<"selectColumns">> = {
  apply: (step, table) => ({ columns: findColumns(table, step.columns).map(passThrough) }),
};
