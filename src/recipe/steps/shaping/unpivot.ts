import type { StepOf } from "../../../../schemas/recipe.ts";
import { missingCounts } from "../../../analysis/missing.ts";
import {
  fieldsOf,
  findColumns,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../../engine/table.ts";
import { allOf, countWhere } from "../../../sql/builders/expressions.ts";
import { literal } from "../../../sql/builders/literals.ts";
import { castExactly, commonType } from "../../../sql/convert/casts.ts";
import { LISTS } from "../../../sql/dialects/lists.ts";
import { sum } from "../../../util/collections.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import type { TypeOf } from "../../../values/types.ts";
import { requireLossless } from "../../transform/conversion.ts";
import { requireRowsWithinLimit } from "../../transform/shaping/new-rows.ts";
import { passThrough, type StepContext, type StepDefinition } from "../../transform/step.ts";

type Unpivot = StepOf<"unpivot">;

function meltedColumns({ columns, keep }: Unpivot, table: Table): TableColumn[] {
  const kept = new Set(findColumns(table, keep ?? []));
  const melted = findColumns(table, columns, (column) => !kept.has(column));
  if (melted.length > 0) return melted;
  throw unprocessable("no_columns", "keep names every column, so none is left to turn into rows.");
}

/** Each column's value in the type that holds them all. */
async function widenedValues(
  table: Table,
  columns: TableColumn[],
  context: StepContext,
): Promise<{ type: TypeOf; values: string[] }> {
  const { sql } = table.session;
  // A column without values is read as text, which says nothing of its type.
  const texts = columns.filter(({ type }) => type === "text");
  const doubtful = texts.length < columns.length ? texts : [];
  if (doubtful.length > 0) context.markDataDependent?.("types");
  const gaps = await missingCounts(table, doubtful);
  const empty = new Set(doubtful.filter((_, index) => gaps[index] === table.rowCount));
  const filled = columns.filter((column) => !empty.has(column));
  const type = filled
    .map(({ type, scale }): TypeOf => ({ type, scale }))
    .reduce((one, other) => commonType(one, other) ?? { type: "text" });
  const widened = (column: TableColumn): string =>
    empty.has(column) ? literal(sql, null, type) : castExactly(sql, column.field, column, type);
  await requireLossless(
    table,
    filled.map((column) => ({ ...type, column, value: widened(column) })),
    "The other columns have that type. Cast them all to decimal or text first.",
  );
  return { type, values: columns.map(widened) };
}

export const unpivot: StepDefinition<Unpivot> = {
  async apply(step, table, context) {
    const { namesTo = "name", valuesTo = "value", dropMissing } = step;
    const { sql } = table.session;
    const melted = meltedColumns(step, table);
    const kept = table.columns.filter((column) => !melted.includes(column));
    const isEmptyRow = allOf(melted.map(({ field }) => `${field} IS NULL`));
    const [rowsDropped = 0, ...present] = dropMissing
      ? await queryAggregates(table.session, table.from, [
          countWhere(isEmptyRow),
          ...melted.map(({ field }) => `count(${field})`),
        ])
      : [0, table.rowCount * melted.length];
    const rowsAfter = sum(present);
    requireRowsWithinLimit(rowsAfter, context, {
      cause: `Unpivoting ${melted.length} columns, from ${quoted(melted[0]?.name)} on,`,
      fix: "Name fewer columns, or filter the rows first.",
    });
    const { type, values } = await widenedValues(table, melted, context);
    const carried = ["rn", "origin", ...fieldsOf(kept)];
    const marked = [...carried, `${isEmptyRow} AS is_empty`];
    // A row of nothing but gaps stays in `from` once, so that it is listed as dropped.
    const from = dropMissing
      ? `(SELECT * FROM (${sql.unpivot(table.from, values, marked)})
          WHERE v IS NOT NULL OR (is_empty AND k = 0))`
      : `(${sql.unpivot(table.from, values, carried)})`;
    const names = melted.map(({ name }) => sql.text(name));
    return {
      from,
      where: rowsDropped > 0 ? "v IS NOT NULL" : undefined,
      rowKey: `rn * ${melted.length} + k`,
      columns: [
        ...kept.map(passThrough),
        { name: namesTo, type: "text", value: LISTS[sql.engine].itemAt(names, "k") },
        { name: valuesTo, ...type, value: "v" },
      ],
      counts: { rowsAfter, rowsDropped, cellsChanged: 0 },
      audit: { rowsAdded: rowsAfter - table.rowCount + rowsDropped },
    };
  },
};
