import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns, queryAggregates, type TableColumn } from "../../engine/table.ts";
import { countWhere } from "../../sql/builders/expressions.ts";
import { readTemplate, replacePattern } from "../../sql/builders/patterns.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { escapePattern } from "../../util/escape-pattern.ts";
import { rewriteColumns, type StepDefinition } from "../transform/step.ts";

type ReplaceText = StepOf<"replaceText">;

function replaced(sql: Dialect, text: string, step: ReplaceText): string {
  if (step.regex)
    return replacePattern(sql, text, step.find, readTemplate(step.with), step.ignoreCase);
  if (step.ignoreCase)
    return replacePattern(sql, text, escapePattern(step.find), [step.with], true);
  return `replace(${text}, ${sql.text(step.find)}, ${sql.text(step.with)})`;
}

export const replaceText: StepDefinition<ReplaceText> = {
  async apply(step, table, context) {
    const { sql } = table.session;
    const named = findColumns(table, step.columns, ({ type }) => type === "text");
    const shown = (column: TableColumn): string => sql.toText(column.field, column);
    // Next month's file may need no fixing, and be read as numbers. As text again, a later cast could misread them.
    const typed = named.filter(({ type }) => type !== "text");
    const calls = typed.map((column) =>
      countWhere(`${replaced(sql, shown(column), step)} <> ${shown(column)}`),
    );
    const matches = await queryAggregates(table.session, table.from, calls);
    if (typed.length > 0) context.markDataDependent?.("types");
    const columns = named.filter(
      (column) => column.type === "text" || matches[typed.indexOf(column)],
    );
    return rewriteColumns(table, columns, (column) => ({
      type: "text",
      value: replaced(sql, shown(column), step),
    }));
  },
};
