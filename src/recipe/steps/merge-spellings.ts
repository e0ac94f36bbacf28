import type { StepOf } from "../../../schemas/recipe.ts";
import { columnClusters } from "../../analysis/spellings/report.ts";
import { findColumns } from "../../engine/table.ts";
import { mapSeries, ownValue } from "../../util/collections.ts";
import { rewriteColumns, type StepDefinition } from "../transform/step.ts";
import { replacedValues } from "./replace.ts";

export const mergeSpellings: StepDefinition<StepOf<"mergeSpellings">> = {
  async fit(step, table) {
    if (!step.columns) return step;
    const merges = await mapSeries([...new Set(step.columns)], async (name) => {
      const clusters = await columnClusters(table, name, step.method);
      const map = clusters.flatMap(({ canonical, values }) =>
        values.slice(1).map(({ value }) => ({ from: value, to: canonical })),
      );
      return [name, map] as const;
    });
    return { op: step.op, merges: Object.fromEntries(merges) };
  },
  apply: ({ merges = {} }, table) =>
    rewriteColumns(table, findColumns(table, Object.keys(merges)), (column) =>
      replacedValues(table.session.sql, column, ownValue(merges, column.name) ?? []),
    ),
};
