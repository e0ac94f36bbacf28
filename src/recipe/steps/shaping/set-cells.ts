import type { Scalar } from "../../../../schemas/base/common.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import { findColumn, findColumns, type Table, type TableColumn } from "../../../engine/table.ts";
import { literal, plainDigits, readValue } from "../../../sql/builders/literals.ts";
import { lookUpValue } from "../../../sql/builders/look-up.ts";
import { castExactly } from "../../../sql/convert/casts.ts";
import { groupBy, mapSeries } from "../../../util/collections.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { DECIMAL_DIGITS, type TypeOf } from "../../../values/types.ts";
import { requireLossless } from "../../transform/conversion.ts";
import { unsuitableValue } from "../../transform/replacement.ts";
import { mapColumns, type OutputColumn, type StepDefinition } from "../../transform/step.ts";

type SetCells = StepOf<"setCells">;
type Edit = SetCells["cells"][number];

const PARENT_ROW = { type: "integer", field: "origin" } as const;

function editsByColumn({ cells }: SetCells, table: Table): [TableColumn, Edit[]][] {
  return [...groupBy(cells, ({ column }) => column)].map(([name, edits]) => [
    findColumn(table, name),
    edits,
  ]);
}

const isEdited = (edits: Edit[]): string =>
  `origin IN (${edits.map(({ rowNumber }) => rowNumber).join(", ")})`;

/** The edits with `from` as the cells are now. Refuses if a cell is not the one that was meant. */
async function checkedEdits(table: Table, column: TableColumn, edits: Edit[]): Promise<Edit[]> {
  const { sql } = table.session;
  const checks = edits.flatMap(({ rowNumber, from }): [Scalar, string][] => {
    if (from === undefined) return [];
    const expected = readValue(from, column);
    if (expected === undefined) return [[rowNumber, "FALSE"]];
    return [
      [rowNumber, `(${column.field} IS NOT DISTINCT FROM ${literal(sql, expected, column)})`],
    ];
  });
  const rows = await table.session.query<{ origin: number; v: Scalar; n: number; same: number }>(
    `SELECT origin, min(${column.field}) AS v, count(*) AS n,
       count_if(${lookUpValue(sql, PARENT_ROW, checks, "TRUE")}) AS same
     FROM ${table.from} WHERE ${isEdited(edits)} GROUP BY origin`,
  );
  const byNumber = new Map(rows.map((row) => [row.origin, row]));
  return edits.map((edit) => {
    const { rowNumber } = edit;
    const row = byNumber.get(rowNumber);
    const details = { column: column.name, rowNumber };
    if (row?.n !== 1) {
      const cause = row
        ? `An earlier step made ${row.n} rows of row ${rowNumber}`
        : `There is no row ${rowNumber}, or an earlier step dropped it`;
      const message = `${cause}, so its ${quoted(column.name)} cannot be set. Move or remove the edit.`;
      throw unprocessable("unknown_row", message, details);
    }
    if (!row.same) {
      throw unprocessable(
        "cell_mismatch",
        `Row ${rowNumber} of ${quoted(column.name)} holds ${quoted(row.v)}, ` +
          `not ${quoted(edit.from)}. ` +
          "The edit was made for other data: correct or remove it.",
        details,
      );
    }
    return edit.from !== undefined || column.type === "json" ? edit : { ...edit, from: row.v };
  });
}

/** The column's type, widened if a new number has more places than it holds. */
function typeAfter(column: TableColumn, edits: Edit[]): TypeOf {
  const places = edits.map(({ to }) => {
    const digits = typeof to === "number" ? plainDigits(to) : String(to);
    return /^[+-]?\d+\.(\d*?)0*$/.exec(digits)?.[1]?.length ?? 0;
  });
  const scale = Math.max(...places);
  if (column.type === "integer" && scale > 0) return { type: "float", scale: undefined };
  if (column.type === "decimal" && scale > (column.scale ?? 0) && scale < DECIMAL_DIGITS)
    return { type: "decimal", scale };
  return { type: column.type, scale: column.scale };
}

async function editedColumn(
  table: Table,
  column: TableColumn,
  edits: Edit[],
): Promise<Partial<OutputColumn>> {
  const { sql } = table.session;
  const type = typeAfter(column, edits);
  const kept = castExactly(sql, column.field, column, type);
  const fix = "The new value needs that type. Cast the column first.";
  await requireLossless(table, [{ ...type, column, value: kept }], fix);
  const cases = edits.map(({ rowNumber, to }): [Scalar, string] => {
    const value = readValue(to, type);
    if (value === undefined) throw unsuitableValue(to, column);
    return [rowNumber, literal(sql, value, type)];
  });
  const edited = lookUpValue(sql, PARENT_ROW, cases, literal(sql, null, type));
  return { ...type, value: `CASE WHEN ${isEdited(edits)} THEN ${edited} ELSE ${kept} END` };
}

export const setCells: StepDefinition<SetCells> = {
  typedColumns: ({ cells }, table) =>
    findColumns(
      table,
      cells.map(({ column }) => column),
    ),

  async fit(step, table, context) {
    if (context.isSchemaCheck) return step;
    const checked = new Map<Edit, Edit | undefined>();
    for (const [column, edits] of editsByColumn(step, table)) {
      const results = await checkedEdits(table, column, edits);
      for (const [index, edit] of edits.entries()) checked.set(edit, results[index]);
    }
    return { ...step, cells: step.cells.map((edit) => checked.get(edit) ?? edit) };
  },

  async apply(step, table) {
    const edited = new Map(
      await mapSeries(
        editsByColumn(step, table),
        async ([column, edits]) => [column, await editedColumn(table, column, edits)] as const,
      ),
    );
    return { columns: mapColumns(table, (column) => edited.get(column)) };
  },
};
