import type { StepOf } from "../../../schemas/recipe.ts";
import { checkGrowth } from "../../engine/growth.ts";
import { findColumns, queryAggregates, type TableColumn } from "../../engine/table.ts";
import { countWhere } from "../../sql/builders/expressions.ts";
import { type Growth, patternGrowth, replacementGrowth } from "../../sql/builders/growth.ts";
import { readTemplate, replacePattern } from "../../sql/builders/patterns.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { escapePattern } from "../../util/escape-pattern.ts";
import { rewriteColumns, type StepDefinition } from "../transform/step.ts";

type ReplaceText = StepOf<"replaceText">;

function replacedIn(
  sql: Dialect,
  text: string,
  step: ReplaceText,
): { value: string; growth?: Growth } {
  if (step.regex || step.ignoreCase) {
    const pattern = step.regex ? step.find : escapePattern(step.find);
    const template = step.regex ? readTemplate(step.with) : [step.with];
    return {
      value: replacePattern(sql, text, pattern, template, step.ignoreCase),
      growth: patternGrowth(sql, text, pattern, template, step.ignoreCase),
    };
  }
  const [find, replacement] = [sql.text(step.find), sql.text(step.with)];
  const isLonger = Buffer.byteLength(step.with) > Buffer.byteLength(step.find);
  return {
    value: `replace(${text}, ${find}, ${replacement})`,
    growth: isLonger ? replacementGrowth(sql, text, find, replacement) : undefined,
  };
}

export const replaceText: StepDefinition<ReplaceText> = {
  async apply(step, table, context) {
    const { sql } = table.session;
    const named = findColumns(table, step.columns, ({ type }) => type === "text");
    const shown = (column: TableColumn): string => sql.toText(column.field, column);
    const replaced = (column: TableColumn): string => replacedIn(sql, shown(column), step).value;
    const growthsOf = (columns: TableColumn[]): Growth[] =>
      columns.flatMap((column) => {
        const { growth } = replacedIn(sql, shown(column), step);
        return growth ? { ...growth, column: column.name } : [];
      });
    // Next month's file may need no fixing, and be read as numbers. As text again, a later cast
    // could misread them.
    const typed = named.filter(({ type }) => type !== "text");
    await checkGrowth(table, growthsOf(typed), context.limits);
    const calls = typed.map((column) => countWhere(`${replaced(column)} <> ${shown(column)}`));
    const matches = await queryAggregates(table.session, table.from, calls);
    if (typed.length > 0) context.markDataDependent?.("types");
    const columns = named.filter(
      (column) => column.type === "text" || matches[typed.indexOf(column)],
    );
    return {
      ...rewriteColumns(table, columns, (column) => ({ type: "text", value: replaced(column) })),
      growths: growthsOf(columns),
    };
  },
};
