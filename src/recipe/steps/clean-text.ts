import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { boundedGrowth, CASE_GROWTH } from "../../sql/builders/growth.ts";
import {
  collapsedSpaces,
  emptyAsMissing,
  isPadded,
  lowerCase,
  titleCase,
  trimmed,
  upperCase,
} from "../../sql/builders/text.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { mapSeries } from "../../util/collections.ts";
import { convertColumns, type StepDefinition } from "../transform/step.ts";
import { normalizeUnicode } from "../transform/unicode.ts";

type CleanText = StepOf<"cleanText">;

const CASES = { lower: lowerCase, upper: upperCase, title: titleCase };
/** The most that a normal form can multiply a text's bytes by, from Unicode's own figures. */
const UNICODE_GROWTH = { NFC: 3, NFKC: 11 };

async function cleaned(step: CleanText, table: Table, column: TableColumn): Promise<string> {
  const { sql } = table.session;
  let value = step.unicode ? await normalizeUnicode(table, column, step.unicode) : column.field;
  if (step.collapseSpaces) value = collapsedSpaces(sql, value);
  if (step.trim !== false) value = trimmed(sql, value);
  if (step.case) value = CASES[step.case](sql, value);
  return step.emptyAsMissing ? emptyAsMissing(sql, value) : value;
}

/** Title case is expensive, and for most values a pattern tells whether it would change them. */
function titleChanges(sql: Dialect, { field }: TableColumn, value: string): string {
  const word = "[A-Z0-9][a-z0-9.,]*";
  return `CASE WHEN ${sql.matches(field, "(?:^| )[a-z]|[A-Za-z][A-Z]")} THEN TRUE
    WHEN ${sql.matches(field, `^${word}(?: ${word}){0,20}$`)} THEN FALSE
    ELSE ${field} IS DISTINCT FROM ${value} END`;
}

/** A test for a changed cell that costs less than computing it, where there is one. */
function changesOf(
  step: CleanText,
  sql: Dialect,
  column: TableColumn,
  value: string,
): string | undefined {
  if (step.case === "title") return titleChanges(sql, column, value);
  return value === trimmed(sql, column.field) ? isPadded(sql, column.field) : undefined;
}

export const cleanText: StepDefinition<CleanText> = {
  async apply(step, table) {
    // A named column that this file reads as numbers or dates has nothing to tidy.
    const columns = findColumns(table, step.columns).filter(({ type }) => type === "text");
    const conversions = await mapSeries(columns, async (column) => {
      const value = await cleaned(step, table, column);
      const changedWhere = changesOf(step, table.session.sql, column, value);
      return { column, type: column.type, value, changedWhere };
    });
    const factor =
      (step.unicode ? UNICODE_GROWTH[step.unicode] : 1) * (step.case ? CASE_GROWTH : 1);
    const growths = (factor > 1 ? conversions : []).map(({ column, value }) => ({
      ...boundedGrowth(table.session.sql, column.field, factor, value),
      column: column.name,
    }));
    return { ...convertColumns(table, conversions), growths };
  },
};
