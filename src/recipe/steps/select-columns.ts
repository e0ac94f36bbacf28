import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { passThrough, type StepDefinition } from "../transform/step.ts";

export const selectColumns: StepDefinition<StepOf<"selectColumns">> = {
  isRowWise: () => true,
  apply({ columns, optional = [] }, table) {
    const isAbsent = (name: string): boolean =>
      !table.columns.some((column) => column.name === name);
    const names = columns.filter((name) => !(optional.includes(name) && isAbsent(name)));
    return { columns: findColumns(table, names).map(passThrough) };
  },
};
