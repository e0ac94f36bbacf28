import type { StepOf } from "../../../schemas/recipe.ts";
import { appendColumns, type StepDefinition } from "../transform/step.ts";

export const addId: StepDefinition<StepOf<"addId">> = {
  needsRowNumbers: true,
  apply: ({ name = "id", start = 1 }, table) => ({
    columns: appendColumns(table, [{ name, type: "integer", value: `rn + (${start - 1})` }]),
  }),
};
