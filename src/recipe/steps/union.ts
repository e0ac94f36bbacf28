import type { Column } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { missingCounts } from "../../analysis/missing.ts";
import { fieldsOf, type Table, type TableColumn } from "../../engine/table.ts";
import { literal } from "../../sql/builders/literals.ts";
import { castExactly, commonType } from "../../sql/convert/casts.ts";
import { groupBy, mapSeries, sum } from "../../util/collections.ts";
import type { TypeOf } from "../../values/types.ts";
import { type Conversion, requireLossless } from "../transform/conversion.ts";
import type { StepContext, StepDefinition } from "../transform/step.ts";

/** Each name, in order of appearance, with the type that holds all its values. */
async function unitedColumns(tables: Table[], context: StepContext): Promise<Column[]> {
  const byName = groupBy(
    tables.flatMap(({ columns }) => columns),
    ({ name }) => name,
  );
  // A column without values is read as text, which says nothing of its type.
  const empty = new Set<TableColumn>();
  for (const table of tables) {
    const doubtful = table.columns.filter(
      ({ name, type }) =>
        type === "text" && byName.get(name)?.some((namesake) => namesake.type !== "text"),
    );
    if (doubtful.length > 0) context.markDataDependent?.("types");
    const gaps = await missingCounts(table, doubtful);
    for (const [index, column] of doubtful.entries())
      if (gaps[index] === table.rowCount) empty.add(column);
  }
  return [...byName].map(([name, namesakes]) => {
    const types: TypeOf[] = namesakes.filter((column) => !empty.has(column));
    const { type, scale } = types.reduce(
      (one, other) => commonType(one, other) ?? { type: "text" },
    );
    return { name, type, scale };
  });
}

/** The table's value for each united column, as `u0`, `u1`, … */
async function unitedValues(table: Table, united: Column[], isInput: boolean): Promise<string[]> {
  const { sql } = table.session;
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const conversions: Conversion[] = [];
  const values = united.map((target, index) => {
    const column = byName.get(target.name);
    if (!column || (column.type === "text" && target.type !== "text"))
      return `${literal(sql, null, target)} AS u${index}`;
    const value = castExactly(sql, column.field, column, target);
    conversions.push({ ...target, column, value });
    return `${value} AS u${index}`;
  });
  const fix = `The ${isInput ? "appended datasets have" : "row is in an appended dataset, and the others have"} that type. Cast the column to decimal or text in all of them.`;
  await requireLossless(table, conversions, fix, isInput ? "origin" : "rn");
  return values;
}

export const union: StepDefinition<StepOf<"union">> = {
  async apply({ datasets }, table, context) {
    const { sql } = table.session;
    const others = await mapSeries(datasets, (id) => context.open(id));
    const united = await unitedColumns([table, ...others], context);
    const noNumber = literal(sql, null, { type: "integer" });
    const selects = await mapSeries([table, ...others], async (part, index) => {
      const own =
        index === 0
          ? ["rn", "origin", ...fieldsOf(table.columns)]
          : [noNumber, noNumber, ...table.columns.map((column) => literal(sql, null, column))];
      const values = [
        ...own,
        `${index} AS part`,
        "rn AS place",
        ...(await unitedValues(part, united, index === 0)),
      ];
      return `SELECT ${values.join(", ")} FROM ${part.from}`;
    });
    return {
      from: `(${selects.join(" UNION ALL ")})`,
      orderBy: ["part", "place"],
      columns: united.map((column, index) => ({
        ...column,
        value: `u${index}`,
        source: table.columns[index],
      })),
      audit: { rowsAdded: sum(others.map(({ rowCount }) => rowCount)) },
    };
  },
};
