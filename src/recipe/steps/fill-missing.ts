import type { Scalar } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { distributionsOf } from "../../analysis/distribution/choose.ts";
import { frequencyTables } from "../../analysis/distribution/frequency-table.ts";
import { modeOf } from "../../analysis/numeric-profile.ts";
import {
  findColumn,
  findColumns,
  findNumericColumns,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import { mapSeries } from "../../util/collections.ts";
import { fillWithValues } from "../transform/fill/given-values.ts";
import { groupStatistics, type Statistic } from "../transform/fill/group-statistics.ts";
import { fillFromNeighbours } from "../transform/fill/neighbours.ts";
import { statisticOf, valueFitsColumn } from "../transform/replacement.ts";
import { type StepDefinition, wrongType } from "../transform/step.ts";

type FillMissing = StepOf<"fillMissing">;

function notJson(column: TableColumn): TableColumn {
  if (column.type === "json") throw wrongType(column, "Grouping and the mode need plain values");
  return column;
}

function groupColumns({ by = [] }: FillMissing, table: Table): TableColumn[] {
  return by.map((name) => notJson(findColumn(table, name)));
}

function columnsFor(
  statistic: Statistic,
  names: string[] | undefined,
  table: Table,
): TableColumn[] {
  if (statistic !== "mode") return findNumericColumns(table, names, `The ${statistic}`);
  return findColumns(table, names, ({ type }) => type !== "json").map(notJson);
}

async function statisticsOf(
  table: Table,
  columns: TableColumn[],
  statistic: Statistic,
): Promise<Scalar[]> {
  if (statistic === "mode") return (await frequencyTables(table, columns)).map(modeOf);
  return mapSeries(
    await distributionsOf(table, columns, { onlyMeans: statistic === "mean" }),
    (values) => statisticOf(values, statistic),
  );
}

/** The columns that a fitted step has a value for. All that it names must exist. */
function filledColumns({ values = {}, groups = [] }: FillMissing, table: Table): TableColumn[] {
  const entries = [values, ...groups.map((group) => group.values)].flatMap((byName) =>
    Object.entries(byName),
  );
  const filled = new Set(entries.filter(([, value]) => value !== null).map(([name]) => name));
  return findColumns(
    table,
    entries.map(([name]) => name),
  ).filter(({ name }) => filled.has(name));
}

export const fillMissing: StepDefinition<FillMissing> = {
  typedColumns: (step, table) =>
    step.strategy
      ? []
      : [...new Set([...groupColumns(step, table), ...filledColumns(step, table)])],

  async fit(step, table) {
    const { op, columns: names, strategy, value } = step;
    if (value !== undefined) {
      const columns = findColumns(table, names, (column) => valueFitsColumn(value, column));
      return { op, values: Object.fromEntries(columns.map(({ name }) => [name, value])) };
    }
    if (!strategy || strategy === "previous" || strategy === "next") return step;
    const by = groupColumns(step, table);
    const columns = columnsFor(strategy, names, table).filter((column) => !by.includes(column));
    if (step.by)
      return { op, by: step.by, groups: await groupStatistics(table, columns, by, strategy) };
    const values = await statisticsOf(table, columns, strategy);
    return {
      op,
      values: Object.fromEntries(columns.map(({ name }, index) => [name, values[index] ?? null])),
    };
  },

  apply(step, table) {
    const { strategy } = step;
    if (strategy !== "previous" && strategy !== "next") {
      return fillWithValues(table, filledColumns(step, table), groupColumns(step, table), step);
    }
    const by = findColumns(table, step.by ?? []);
    const columns = findColumns(table, step.columns).filter((column) => !by.includes(column));
    return fillFromNeighbours(table, columns, by, strategy);
  },
};
