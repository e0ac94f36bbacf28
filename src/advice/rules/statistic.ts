import type { ExactNumber } from "../../../schemas/base/statistics.ts";
import type { RuleOf, RuleResult } from "../../../schemas/rules.ts";
import { distributionOf } from "../../analysis/distribution/choose.ts";
import { frequencyTables } from "../../analysis/distribution/frequency-table.ts";
import { missingFraction } from "../../analysis/missing.ts";
import { finiteOrNull, momentsOf } from "../../analysis/moments.ts";
import { quartilesOf } from "../../analysis/quantiles.ts";
import {
  findColumn,
  queryAggregates,
  requireNumeric,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import { readValue, scaledUnits } from "../../sql/builders/literals.ts";
import { itemAt } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { isTemporal } from "../../values/types.ts";
import { inRange } from "./conditions.ts";

async function observe(
  table: Table,
  { statistic, column: name = "" }: RuleOf<"statistic">,
): Promise<ExactNumber> {
  if (statistic === "rowCount") return table.rowCount;
  const column = findColumn(table, name);
  const { count, distinct } = itemAt(await frequencyTables(table, [column]), 0);
  if (statistic === "count") return count;
  if (statistic === "distinct") return distinct;
  if (statistic === "missing") return table.rowCount - count;
  if (statistic === "missingFraction") return missingFraction(table.rowCount - count, table);
  const values =
    count > 0 && (await distributionOf(table, requireNumeric(column, `The ${statistic}`)));
  if (!values) return null;
  if (statistic === "min" || statistic === "max") return values[statistic];
  if (statistic === "q1" || statistic === "median" || statistic === "q3")
    return (await quartilesOf(values))[statistic];
  const moment = (await momentsOf(values))[statistic];
  return typeof moment === "string" ? moment : finiteOrNull(moment);
}

interface Outcome {
  observed: ExactNumber;
  passed: boolean;
}

/** The most places that a decimal, or the midpoint of two, has. */
const PLACES = 40;
const DIGITS = /^-?\d+(\.\d+)?$/;

/** Long numbers are compared by their digits. */
function isAtMost(low: number | string, high: number | string): boolean {
  const [a, b] = [Number(low), Number(high)];
  const hasDigits = [low, high].every((value) => typeof value === "number" || DIGITS.test(value));
  return a === b && hasDigits ? scaledUnits(low, PLACES) <= scaledUnits(high, PLACES) : a <= b;
}

async function numberOutcome(table: Table, rule: RuleOf<"statistic">): Promise<Outcome> {
  const { min, max, statistic, column } = rule;
  const unfit = [min, max].find((bound) => readValue(bound ?? 0, { type: "float" }) === undefined);
  if (unfit !== undefined) {
    const message = `${quoted(unfit)} cannot bound this ${statistic}. Give a number; only the min and max of dates and times take a date or time.`;
    throw unprocessable("wrong_type", message, { column });
  }
  const observed = await observe(table, rule);
  if (observed === null) return { observed, passed: false };
  return {
    observed,
    passed: isAtMost(min ?? observed, observed) && isAtMost(observed, max ?? observed),
  };
}

async function timeOutcome(
  table: Table,
  column: TableColumn,
  rule: RuleOf<"statistic">,
): Promise<Outcome> {
  const { session } = table;
  const end = `(SELECT ${rule.statistic}(${column.field}) AS ${column.field} FROM ${table.from})`;
  const isWithin = inRange(session.sql, column, { ...rule, check: "range", column: column.name });
  const [observed = null, passed] = await queryAggregates<string | boolean | null>(session, end, [
    column.field,
    isWithin,
  ]);
  return { observed: observed as string | null, passed: passed === true };
}

async function outcomeOf(table: Table, rule: RuleOf<"statistic">): Promise<Outcome> {
  if (rule.statistic !== "min" && rule.statistic !== "max") return numberOutcome(table, rule);
  const column = findColumn(table, rule.column ?? "");
  if (isTemporal(column.type)) return timeOutcome(table, column, rule);
  // A column without values is read as text, whatever it was meant to hold.
  const isEmpty =
    column.type === "text" && itemAt(await frequencyTables(table, [column]), 0).count === 0;
  return isEmpty ? { observed: null, passed: false } : numberOutcome(table, rule);
}

/** A statistic that is undefined fails: nothing shows that it is within its bounds. */
export async function checkStatistic(table: Table, rule: RuleOf<"statistic">): Promise<RuleResult> {
  const { check, column } = rule;
  const { observed, passed } = await outcomeOf(table, rule);
  return {
    check,
    column,
    passed,
    checked: 1,
    failures: passed ? 0 : 1,
    rowNumbers: [],
    examples: [],
    observed,
  };
}
