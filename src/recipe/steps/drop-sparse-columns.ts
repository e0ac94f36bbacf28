import type { StepOf } from "../../../schemas/recipe.ts";
import { missingCounts, missingFraction } from "../../analysis/missing.ts";
import { itemAt } from "../../util/collections.ts";
import type { StepDefinition } from "../transform/step.ts";

export const dropSparseColumns: StepDefinition<StepOf<"dropSparseColumns">> = {
  async fit({ maxMissingFraction }, table, context) {
    context.markDataDependent?.("columns");
    const counts = await missingCounts(table, table.columns);
    const sparse = table.columns.filter(
      (_, index) => missingFraction(itemAt(counts, index), table) > maxMissingFraction,
    );
    return { op: "dropColumns", columns: sparse.map(({ name }) => name) };
  },
};
