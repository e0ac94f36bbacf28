import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { type StepDefinition, unchanged } from "../step.ts";

export const selectColumns: StepDefinition<StepOf<"selectColumns">> = {
  apply: (step, table) => ({ columns: findColumns(table, step.columns).map(unchanged) }),
};
