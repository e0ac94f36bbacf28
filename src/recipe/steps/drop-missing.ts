import type { StepOf } from "../../../schemas/recipe.ts";
import { gapsInRow } from "../../analysis/missing.ts";
import { findColumns } from "../../engine/table.ts";
import { keepingRows, type StepDefinition } from "../step.ts";

export const dropMissing: StepDefinition<StepOf<"dropMissing">> = {
  apply(step, table) {
    const columns = findColumns(table, step.columns);
    const minPresent = step.minPresent ?? (step.how === "all" ? 1 : columns.length);
    return keepingRows(table, `${gapsInRow(columns)} <= ${step.maxMissing ?? columns.length - minPresent}`);
  },
};
