import type { ExactNumber } from "../../../schemas/base/statistics.ts";
import type { RuleOf, RuleResult } from "../../../schemas/rules.ts";
import { distributionOf } from "../../analysis/distribution/choose.ts";
import { frequencyTables } from "../../analysis/distribution/frequency-table.ts";
import { missingFraction } from "../../analysis/missing.ts";
import { finiteOrNull, momentsOf } from "../../analysis/moments.ts";
import { quartilesOf } from "../../analysis/quantiles.ts";
import { findColumn, requireNumeric, type Table } from "../../engine/table.ts";
import { itemAt } from "../../util/collections.ts";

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

/** A statistic that is undefined fails: nothing shows that it is within its bounds. */
export async function checkStatistic(table: Table, rule: RuleOf<"statistic">): Promise<RuleResult> {
  const { check, column, min = -Infinity, max = Infinity } = rule;
  const observed = await observe(table, rule);
  const passed = observed !== null && Number(observed) >= min && Number(observed) <= max;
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
