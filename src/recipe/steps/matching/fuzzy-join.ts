import type { Column } from "../../../../schemas/base/common.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import { findColumn, findColumns, queryAggregates } from "../../../engine/table.ts";
import { bestMatches } from "../../../matching/best-match.ts";
import { findRightColumn } from "../../transform/join-keys.ts";
import { appendColumns, type OutputColumn, type StepDefinition } from "../../transform/step.ts";

/** A name that is taken, in any case, gets the suffix as often as it takes. */
function withFreeNames(added: OutputColumn[], existing: Column[], suffix: string): OutputColumn[] {
  const taken = new Set(existing.map(({ name }) => name.toLowerCase()));
  const wanted = new Set(added.map(({ name }) => name.toLowerCase()));
  const isUsed = (name: string): boolean =>
    taken.has(name.toLowerCase()) || wanted.has(name.toLowerCase());
  return added.map((column) => {
    let { name } = column;
    if (taken.has(name.toLowerCase())) while (isUsed(name)) name += suffix;
    taken.add(name.toLowerCase());
    return { ...column, name };
  });
}

export const fuzzyJoin: StepDefinition<StepOf<"fuzzyJoin">> = {
  typedColumns: ({ on }, table) =>
    findColumns(
      table,
      on.map(({ left }) => left),
    ),

  async apply(step, table, context) {
    const { how = "left", suffix = "_right" } = step;
    const other = await context.open(step.dataset);
    const keys = step.on.map(({ left, right }) => ({
      left: findColumn(table, left),
      right: findRightColumn(other, right),
    }));
    const chosen = step.columns?.map((name) => findRightColumn(other, name));
    const kept = chosen
      ? [...new Set([...keys.map(({ right }) => right), ...chosen])]
      : other.columns;
    const added = withFreeNames(
      [
        ...kept.map(({ field, ...column }) => ({ ...column, value: `right_${field}` })),
        { name: "match_score", type: "float", value: "match_score" },
      ],
      table.columns,
      suffix,
    );

    const matches = await bestMatches(table, other, keys, step);
    const [matched = 0, matchedRight = 0] = await queryAggregates(table.session, matches, [
      "count(*)",
      "count(DISTINCT right_rn)",
    ]);
    const rightValues = kept.map(({ field }) => `${field} AS right_${field}`);
    const rowsAfter = how === "inner" ? matched : table.rowCount;
    return {
      from: `(SELECT t.*, m.match_score, r.* FROM (SELECT * FROM ${table.from}) AS t
        LEFT JOIN ${matches} AS m ON t.rn = m.rn
        LEFT JOIN (SELECT rn AS right_rn, ${rightValues.join(", ")} FROM ${other.from}) AS r
        ON m.right_rn = r.right_rn)`,
      where: how === "inner" ? "right_rn IS NOT NULL" : undefined,
      columns: appendColumns(table, added),
      counts: { rowsAfter, rowsDropped: table.rowCount - rowsAfter, cellsChanged: 0 },
      audit: {
        unmatchedRows: table.rowCount - matched,
        unmatchedRightRows: other.rowCount - matchedRight,
      },
    };
  },
};
