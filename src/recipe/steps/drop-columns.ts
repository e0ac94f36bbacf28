import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { passThrough, type StepDefinition } from "../transform/step.ts";

export const dropColumns: StepDefinition<StepOf<"dropColumns">> = {
  apply(step, table) {
    const dropped = new Set(findColumns(table, step.columns));
    return { columns: table.columns.filter((column) => !dropped.has(column)).map(passThrough) };
  },
};
