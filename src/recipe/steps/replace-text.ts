import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns } from "../../engine/table.ts";
import type { Dialect } from "../../sql/dialect.ts";
import { escapePattern } from "../../sql/pattern-syntax.ts";
import { readTemplate, replacePattern } from "../../sql/patterns.ts";
import { rewriting, type StepDefinition } from "../step.ts";

type ReplaceText = StepOf<"replaceText">;

function replaced(sql: Dialect, text: string, step: ReplaceText): string {
  if (step.regex) return replacePattern(sql, text, step.find, readTemplate(step.with), step.ignoreCase);
  if (step.ignoreCase) return replacePattern(sql, text, escapePattern(step.find), [step.with], true);
  return `replace(${text}, ${sql.text(step.find)}, ${sql.text(step.with)})`;
}

export const replaceText: StepDefinition<ReplaceText> = {
  apply(step, table) {
    const { sql } = table.session;
    const columns = findColumns(table, step.columns, ({ type }) => type === "text");
    return rewriting(table, columns, (column) => ({
      type: "text",
      value: replaced(sql, sql.toText(column.field, column), step),
    }));
  },
};
