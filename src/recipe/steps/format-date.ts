import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import { formattedDate } from "../../sql/convert/write-date.ts";
import { isTemporal } from "../../values/types.ts";
import { rewriteColumns, type StepDefinition, wrongType } from "../transform/step.ts";

export const formatDate: StepDefinition<StepOf<"formatDate">> = {
  typedColumns: (step, table) => findColumns(table, step.columns),
  apply: (step, table) =>
    rewriteColumns(table, findColumns(table, step.columns), (column) => {
      if (!isTemporal(column.type))
        throw wrongType(column, "This step needs dates or times", "Use parseDate first.");
      return {
        type: "text",
        value: formattedDate(table.session.sql, column.field, column, step.format),
      };
    }),
};
