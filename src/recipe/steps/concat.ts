import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { anyOf } from "../../sql/builders/expressions.ts";
import { assignColumns, type StepDefinition } from "../transform/step.ts";

export const concat: StepDefinition<StepOf<"concat">> = {
  apply({ columns: names, separator = "", as }, table) {
    const { sql } = table.session;
    const columns = names.map((name) => findColumn(table, name));
    const joined = `concat_ws(${sql.text(separator)}, ${columns.map((column) => sql.toText(column.field, column)).join(", ")})`;
    const value = `CASE WHEN ${anyOf(columns.map(({ field }) => `${field} IS NOT NULL`))} THEN ${joined} END`;
    return assignColumns(table, [{ name: as, type: "text", value }]);
  },
};
