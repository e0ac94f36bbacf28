import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { passThrough, type StepDefinition } from "../transform/step.ts";

export const dropColumns: StepDefinition<StepOf<"dropColumns">> = {
  isRowWise: () => true,
  apply(step, table) {
    if (!step.ignoreUnknown) findColumns(table, step.columns);
    const dropped = new Set(step.columns);
    return { columns: table.columns.filter(({ name }) => !dropped.has(name)).map(passThrough) };
  },
};
