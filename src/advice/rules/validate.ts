import type { Paging, Scalar } from "../../../schemas/base/common.ts";
import type { Rule, RuleResult, Validation } from "../../../schemas/rules.ts";
import {
  findColumn,
  queryAggregates,
  type Table,
  type TableColumn,
  toCell,
} from "../../engine/table.ts";
import { stepContext } from "../../recipe/clean.ts";
import { countWhere, limitOffset } from "../../sql/builders/expressions.ts";
import type { Workspace } from "../../store/workspace.ts";
import { chunks, itemAt, mapSeries } from "../../util/collections.ts";
import { UserError } from "../../util/errors.ts";
import { type RowCheck, type RowRule, rowCheck } from "./row-checks.ts";
import { checkStatistic } from "./statistic.ts";

const RULES_PER_SCAN = 200;
const MAX_EXAMPLES = 5;

interface PlannedRule extends RowCheck {
  rule: RowRule;
  /** The column whose values are the examples. */
  shown?: TableColumn;
}

async function naming<Result>(
  rule: Rule,
  index: number,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (
      !(error instanceof UserError) ||
      (error.kind !== "unprocessable" && error.kind !== "notFound")
    )
      throw error;
    const errors = [{ pointer: `/rules/${index}`, detail: error.message }];
    const message = `Rule ${index} (${rule.check}): ${error.message}`;
    throw new UserError(
      "unprocessable",
      error.code,
      message,
      { ...error.details, errors },
      { cause: error.cause },
    );
  }
}

async function resultOf(
  table: Table,
  planned: PlannedRule,
  counts: number[],
  paging: Paging,
): Promise<RuleResult> {
  const { rule, fails, joins, shown } = planned;
  const failing = `${table.from} checked WHERE ${fails}`;
  const checked = itemAt(counts, 0);
  const failures = joins
    ? itemAt(await queryAggregates(table.session, failing, ["count(*)"]), 0)
    : itemAt(counts, 1);
  const rows =
    failures > paging.offset
      ? await table.session.query<{ rn: number; v?: Scalar }>(
          `SELECT rn${shown ? `, ${shown.field} AS v` : ""} FROM ${failing}
            ORDER BY rn ${limitOffset(paging)}`,
        )
      : [];
  const values = [...new Set(rows.flatMap(({ v }) => v ?? []))].slice(0, MAX_EXAMPLES);
  return {
    check: rule.check,
    column: rule.column,
    passed: failures === 0 || (checked - failures) / checked >= (rule.mostly ?? 1),
    checked,
    failures,
    rowNumbers: rows.map(({ rn }) => rn),
    examples: shown ? values.map((value) => toCell(value, shown)) : [],
  };
}

/**
 * Rules share a scan to count their rows; only one that has failures costs a query more, to list
 * them.
 */
export async function validateTable(
  workspace: Workspace,
  table: Table,
  rules: Rule[],
  paging: Paging,
): Promise<Validation> {
  const context = stepContext(workspace, table);
  const results = new Map<Rule, RuleResult>();
  const planned: PlannedRule[] = [];
  await mapSeries(rules, (rule, index) =>
    naming(rule, index, async () => {
      const shown = rule.column === undefined ? undefined : findColumn(table, rule.column);
      if (rule.check === "statistic") results.set(rule, await checkStatistic(table, rule));
      else planned.push({ rule, shown, ...(await rowCheck(table, rule, context)) });
    }),
  );
  for (const batch of chunks(planned, RULES_PER_SCAN)) {
    const conditions = batch.flatMap(({ applies, fails, joins }) => [
      applies,
      joins ? "FALSE" : fails,
    ]);
    const counts = chunks(
      await queryAggregates(table.session, table.from, conditions.map(countWhere)),
      2,
    );
    for (const [index, one] of batch.entries()) {
      results.set(one.rule, await resultOf(table, one, itemAt(counts, index), paging));
    }
  }
  const ordered = rules.flatMap((rule) => results.get(rule) ?? []);
  return { passed: ordered.every(({ passed }) => passed), results: ordered };
}
