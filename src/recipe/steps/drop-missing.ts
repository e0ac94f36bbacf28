import type { StepOf } from "../../../schemas/recipe.ts";
import { missingInRow } from "../../analysis/missing.ts";
import { findColumns } from "../../engine/table.ts";
import { filterRows, type StepDefinition } from "../transform/step.ts";

export const dropMissing: StepDefinition<StepOf<"dropMissing">> = {
  apply(step, table) {
    const columns = findColumns(table, step.columns);
    const minPresent = step.minPresent ?? (step.how === "all" ? 1 : columns.length);
    return filterRows(
      table,
      `${missingInRow(columns)} <= ${step.maxMissing ?? columns.length - minPresent}`,
    );
  },
};
