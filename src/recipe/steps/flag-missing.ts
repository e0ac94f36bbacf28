import type { StepOf } from "../../../schemas/recipe.ts";
import { missingCounts } from "../../analysis/missing.ts";
import { findColumns } from "../../engine/table.ts";
import { appending, type StepDefinition } from "../step.ts";

export const flagMissing: StepDefinition<StepOf<"flagMissing">> = {
  async fit(step, table, context) {
    if (step.columns) return step;
    context.doubt?.("columns");
    const counts = await missingCounts(table, table.columns);
    const gappy = table.columns.filter((_, index) => context.checking || counts[index]);
    return { ...step, columns: gappy.map(({ name }) => name) };
  },
  apply: (step, table) => ({
    columns: appending(
      table,
      findColumns(table, step.columns).map(({ name, field }) => ({
        name: `${name}_missing`,
        type: "boolean",
        value: `(${field} IS NULL)`,
      })),
    ),
  }),
};
