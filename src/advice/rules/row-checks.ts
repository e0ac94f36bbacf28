import type { Rule, RuleOf } from "../../../schemas/rules.ts";
import {
  fieldsOf,
  findColumn,
  findColumns,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import { checkedCondition } from "../../expression/compile.ts";
import type { StepContext } from "../../recipe/transform/step.ts";
import { allOf } from "../../sql/builders/expressions.ts";
import { comparableValue } from "../compare/sides.ts";
import { hasType, inRange, isOneOf, matchesWhole } from "./conditions.ts";

export type RowRule = Exclude<Rule, { check: "statistic" }>;

/** A rule as conditions on a row of the table, which is called `checked` in the query. */
export interface RowCheck {
  applies: string;
  fails: string;
  /** `fails` holds a subquery, so it stands only in a WHERE, and cannot share a scan. */
  joins?: boolean;
}

function arePresent(columns: TableColumn[]): string {
  return allOf(columns.map(({ field }) => `${field} IS NOT NULL`));
}

function onValues(column: TableColumn, passes: string): RowCheck {
  const applies = arePresent([column]);
  return { applies, fails: `${applies} AND NOT coalesce(${passes}, FALSE)` };
}

function uniqueness(table: Table, { column = "", columns = [column] }: RuleOf<"unique">): RowCheck {
  const key = findColumns(table, columns);
  const fields = fieldsOf(key).join(", ");
  const repeats = `SELECT ${fields} FROM ${table.from} GROUP BY ${fields} HAVING count(*) > 1`;
  const same = allOf(key.map(({ field }) => `repeats.${field} = checked.${field}`));
  return {
    applies: arePresent(key),
    fails: `EXISTS (SELECT 1 FROM (${repeats}) repeats WHERE ${same})`,
    joins: true,
  };
}

async function reference(
  table: Table,
  rule: RuleOf<"references">,
  context: StepContext,
): Promise<RowCheck> {
  const { sql } = table.session;
  const column = findColumn(table, rule.column);
  const other = await context.open(rule.dataset);
  const key = findColumn(other, rule.datasetColumn ?? rule.column);
  const keys = `SELECT ${comparableValue(sql, key, column).value} AS k FROM ${other.from}`;
  const applies = arePresent([column]);
  const isKnown = `EXISTS (SELECT 1 FROM (${keys}) known
    WHERE known.k = ${comparableValue(sql, column, key).value})`;
  return { applies, fails: `${applies} AND NOT ${isKnown}`, joins: true };
}

export async function rowCheck(
  table: Table,
  rule: RowRule,
  context: StepContext,
): Promise<RowCheck> {
  const { sql } = table.session;
  if (rule.check === "unique") return uniqueness(table, rule);
  if (rule.check === "references") return reference(table, rule, context);
  if (rule.check === "expression") {
    const holds = await checkedCondition(rule.expression, table, context.limits);
    return { applies: `(${holds}) IS NOT NULL`, fails: `NOT (${holds})` };
  }
  const column = findColumn(table, rule.column);
  switch (rule.check) {
    case "notMissing":
      return { applies: "TRUE", fails: `${column.field} IS NULL` };
    case "range":
      return onValues(column, inRange(sql, column, rule));
    case "oneOf":
      return onValues(column, isOneOf(sql, column, rule));
    case "type":
      return onValues(column, hasType(sql, column, rule));
    case "pattern":
      return onValues(column, matchesWhole(sql, column, rule));
  }
}
