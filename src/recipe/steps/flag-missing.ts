import type { StepOf } from "../../../schemas/recipe.ts";
import { missingCounts } from "../../analysis/missing.ts";
import { findColumns } from "../../engine/table.ts";
import { appendColumns, type StepDefinition } from "../transform/step.ts";

export const flagMissing: StepDefinition<StepOf<"flagMissing">> = {
  async fit(step, table, context) {
    if (step.columns) return step;
    context.markDataDependent?.("columns");
    const counts = await missingCounts(table, table.columns);
    const gappy = table.columns.filter((_, index) => context.isSchemaCheck || counts[index]);
    return { ...step, columns: gappy.map(({ name }) => name) };
  },
  apply: (step, table) => ({
    columns: appendColumns(
      table,
      findColumns(table, step.columns).map(({ name, field }) => ({
        name: `${name}_missing`,
        type: "boolean",
        value: `(${field} IS NULL)`,
      })),
    ),
  }),
};
