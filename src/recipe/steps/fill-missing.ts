import type { Scalar } from "../../../schemas/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { distributionsOf } from "../../analysis/distribution/of.ts";
import { frequencyTables } from "../../analysis/frequency-table.ts";
import { modeOf } from "../../analysis/numeric-profile.ts";
import { mapInTurn, ownValue } from "../../collections.ts";
import { findColumns, findNumericColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { isNumeric, isTemporal } from "../../sql/types.ts";
import { literal } from "../../sql/values.ts";
import { asReplacement, statisticOf, unsuitableValue } from "../replacement.ts";
import { changing, type OutputColumn, type StepDefinition } from "../step.ts";

type FillMissing = StepOf<"fillMissing">;

/** As in Spark, a number fills numbers and text fills text. */
function suits(value: Scalar, column: TableColumn): boolean {
  if (typeof value === "number") return isNumeric(column.type);
  if (typeof value === "boolean") return column.type === "boolean";
  return column.type === "text" || (isTemporal(column.type) && asReplacement(value, column) !== undefined);
}

async function learnValues(
  { columns: names, strategy, value = null }: FillMissing,
  table: Table,
): Promise<[TableColumn, Scalar][]> {
  if (!strategy) return findColumns(table, names, (column) => suits(value, column)).map((column) => [column, value]);
  if (strategy === "previous" || strategy === "next") return [];
  if (strategy === "mode") {
    const tables = await frequencyTables(
      table,
      findColumns(table, names, ({ type }) => type !== "json"),
    );
    return tables.map((frequencies) => [frequencies.column, modeOf(frequencies)]);
  }
  const columns = findNumericColumns(table, names, `The ${strategy}`);
  const distributions = await distributionsOf(table, columns);
  return mapInTurn(columns, async (column, index) => [column, await statisticOf(distributions[index], strategy)]);
}

function filled(table: Table, column: TableColumn, value: Scalar): Partial<OutputColumn> {
  const { sql } = table.session;
  const fitting = asReplacement(value, column);
  if (fitting !== undefined) return { value: `coalesce(${column.field}, ${literal(sql, fitting, column)})` };
  if (column.type !== "boolean" || typeof value !== "string") throw unsuitableValue(value, column);
  return { type: "text", value: `coalesce(${sql.toText(column.field, column)}, ${sql.text(value)})` };
}

export const fillMissing: StepDefinition<FillMissing> = {
  async fit(step, table) {
    if (step.values) return step;
    const learned = await learnValues(step, table);
    return { op: step.op, values: Object.fromEntries(learned.map(([{ name }, value]) => [name, value])) };
  },
  apply({ values = {} }, table) {
    findColumns(table, Object.keys(values));
    return {
      columns: changing(table, (column) => {
        const value = ownValue(values, column.name) ?? null;
        return value === null ? undefined : filled(table, column, value);
      }),
    };
  },
};
