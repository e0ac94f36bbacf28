import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { passThrough, type StepDefinition } from "../transform/step.ts";

export const sort: StepDefinition<StepOf<"sort">> = {
  apply({ by }, table) {
    const keys = by.map(
      ({ column, descending, missing }) =>
        `${findColumn(table, column).field} ${descending ? "DESC" : "ASC"} NULLS ${missing === "first" ? "FIRST" : "LAST"}`,
    );
    return { columns: table.columns.map(passThrough), orderBy: [...keys, "rn"] };
  },
};
