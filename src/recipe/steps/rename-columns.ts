import type { StepOf } from "../../../schemas/recipe.ts";
import { ownValue } from "../../collections.ts";
import { findColumns } from "../../engine/table.ts";
import { rewriting, type StepDefinition } from "../step.ts";

export const renameColumns: StepDefinition<StepOf<"renameColumns">> = {
  apply: ({ names }, table) =>
    rewriting(table, findColumns(table, Object.keys(names)), ({ name }) => ({ name: ownValue(names, name) })),
};
