import type { StepOf } from "../../../../schemas/recipe.ts";
import { findColumn, findColumns } from "../../../engine/table.ts";
import { itemAt } from "../../../util/collections.ts";
import { groupFigures, groupKey } from "../../transform/shaping/group-figures.ts";
import { groupedTransform } from "../../transform/shaping/new-rows.ts";
import type { StepDefinition } from "../../transform/step.ts";

export const aggregate: StepDefinition<StepOf<"aggregate">> = {
  typedColumns: ({ aggregates }, table) =>
    findColumns(
      table,
      aggregates.flatMap(({ fn, column }) => (fn === "count" ? [] : (column ?? []))),
    ),

  async apply({ groupBy = [], aggregates }, table) {
    const by = findColumns(table, groupBy);
    const wanted = aggregates.map(({ fn, column }) => ({
      fn,
      column: column === undefined ? undefined : findColumn(table, column),
    }));
    const { from, figures } = await groupFigures(table, by, wanted);
    const columns = [
      ...by.map((key) => ({
        name: key.name,
        type: key.type,
        scale: key.scale,
        value: groupKey(key),
      })),
      ...aggregates.map(({ fn, column, as }, index) => ({
        name: as ?? (column === undefined ? fn : `${fn}_${column}`),
        ...itemAt(figures, index),
      })),
    ];
    const orderBy = by.map((key) => `${groupKey(key)} ASC NULLS LAST`);
    const groups = await table.session.cache(`SELECT * FROM ${from}`);
    return groupedTransform(table, groups, columns, orderBy);
  },
};
