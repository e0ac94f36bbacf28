import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { ownValue } from "../../util/collections.ts";
import { rewriteColumns, type StepDefinition } from "../transform/step.ts";

export const renameColumns: StepDefinition<StepOf<"renameColumns">> = {
  isRowWise: () => true,
  apply: ({ names }, table) =>
    rewriteColumns(table, findColumns(table, Object.keys(names)), ({ name }) => ({
      name: ownValue(names, name),
    })),
};
