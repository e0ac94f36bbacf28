import type { StepOf } from "../../../schemas/recipe.ts";
import { appending, type StepDefinition } from "../step.ts";

export const addId: StepDefinition<StepOf<"addId">> = {
  needsRowNumbers: true,
  apply: ({ name = "id", start = 1 }, table) => ({
    columns: appending(table, [{ name, type: "integer", value: `rn + (${start - 1})` }]),
  }),
};
