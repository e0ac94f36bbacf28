import { AggregateFunction } from "../../../../schemas/base/aggregates.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import {
  fieldsOf,
  findColumn,
  findColumns,
  requireNumeric,
  type Table,
  type TableColumn,
} from "../../../engine/table.ts";
import { firstPresent } from "../../../sql/dialects/windows.ts";
import { itemAt } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import { ROW_NUMBER } from "../../transform/shaping/group-figures.ts";
import { requireRowsWithinLimit } from "../../transform/shaping/new-rows.ts";
import {
  type Call,
  finite,
  meanSql,
  sumSql,
  type TypedSql,
  withMagnitudes,
} from "../../transform/shaping/numbers.ts";
import { type RowFigure, withGroupFigure } from "../../transform/shaping/row-figure.ts";
import { assignColumns, type StepContext, type StepDefinition } from "../../transform/step.ts";

type Window = StepOf<"window">;

/** The step's options as SQL. */
interface Frame {
  by: TableColumn[];
  column: TableColumn;
  /** The keys that rank the rows. Rows that they leave equal are ties. */
  order: string[];
}

const RANKINGS: Record<string, string> = {
  rowNumber: "row_number",
  rank: "rank",
  denseRank: "dense_rank",
};
const PLACE: TableColumn = { name: "", type: "integer", field: "place" };

function frameOf({ fn, column: name, by = [], orderBy }: Window, table: Table): Frame {
  const column = name === undefined ? ROW_NUMBER : findColumn(table, name);
  const keys = orderBy ?? (fn in RANKINGS && name !== undefined ? [{ column: name }] : []);
  const order = keys.map(({ column: key, descending, missing }) => {
    const gaps = missing === "first" ? "FIRST" : "LAST";
    return `${findColumn(table, key).field} ${descending ? "DESC" : "ASC"} NULLS ${gaps}`;
  });
  return { by: findColumns(table, by), column, order };
}

function over({ by }: Frame, order: string[], rows = ""): string {
  const partition = by.length > 0 ? `PARTITION BY ${fieldsOf(by).join(", ")}` : "";
  return `OVER (${partition} ORDER BY ${order.join(", ")} ${rows})`;
}

/** The functions that the engines' own windows compute exactly. */
async function windowCall(step: Window, table: Table, frame: Frame): Promise<TypedSql | undefined> {
  const { fn, rows, offset = 1 } = step;
  const { column } = frame;
  const { field, type, scale } = column;
  const order = [...frame.order, "rn"];
  if (fn in RANKINGS) {
    const ranked = fn === "rowNumber" || frame.order.length === 0 ? order : frame.order;
    return { type: "integer", value: `CAST(${RANKINGS[fn]}() ${over(frame, ranked)} AS BIGINT)` };
  }
  if (fn === "lag" || fn === "lead")
    return { type, scale, value: `${fn}(${field}, ${offset}) ${over(frame, order)}` };
  if (fn === "first") {
    const span = rows
      ? `${rows - 1} PRECEDING AND CURRENT ROW`
      : "UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
    const window = over(frame, order, `ROWS BETWEEN ${span}`);
    return { type, scale, value: `${firstPresent(table.session.sql, field)} ${window}` };
  }
  if (fn !== "cumSum" && rows === undefined) return undefined;
  const span = `ROWS BETWEEN ${rows ? rows - 1 : "UNBOUNDED"} PRECEDING AND CURRENT ROW`;
  const call: Call = (name, argument) => `${name}(${argument}) ${over(frame, order, span)}`;
  if (fn === "count") return { type: "integer", value: call(fn, field) };
  if (fn === "min" || fn === "max") return { type, scale, value: call(fn, finite(field, column)) };
  if (fn !== "cumSum" && fn !== "sum" && fn !== "mean") return undefined;
  const numbers = itemAt(await withMagnitudes(table, [requireNumeric(column, fn)]), 0);
  return (fn === "mean" ? meanSql : sumSql)(
    numbers,
    Math.min(rows ?? Infinity, table.rowCount),
    call,
  );
}

/**
 * Any aggregate of the last `rows` rows: each row is copied into the group of each that sees it.
 */
async function rollingFigure(
  fn: AggregateFunction,
  rows: number,
  table: Table,
  frame: Frame,
  context: StepContext,
): Promise<RowFigure> {
  const { by, column } = frame;
  const copies = Math.max(1, Math.min(rows, table.rowCount));
  requireRowsWithinLimit(table.rowCount * copies, context, {
    cause: `On the way, a rolling ${fn} of ${quoted(column.name)}`,
    fix: "Take fewer rows.",
    column: column.name,
  });
  const placed = `(SELECT *, row_number() ${over(frame, [...frame.order, "rn"])} AS place
    FROM ${table.from})`;
  const fields = [...new Set(["rn", column.field, ...fieldsOf(by)])].join(", ");
  const narrow = await table.session.cache(`SELECT ${fields}, place FROM ${placed}`);
  const members = {
    ...table,
    from: `(SELECT ${fields}, place + ahead AS place FROM ${narrow}
      CROSS JOIN range(${copies}) AS steps (ahead))`,
    rowCount: table.rowCount * copies,
  };
  return withGroupFigure(placed, members, [...by, PLACE], fn, column);
}

async function resultOf(step: Window, table: Table, context: StepContext): Promise<RowFigure> {
  const frame = frameOf(step, table);
  const call = await windowCall(step, table, frame);
  if (call)
    return {
      ...call,
      value: "result",
      from: `(SELECT *, ${call.value} AS result FROM ${table.from})`,
    };
  const fn = AggregateFunction.parse(step.fn);
  if (step.rows) return rollingFigure(fn, step.rows, table, frame, context);
  return withGroupFigure(table.from, table, frame.by, fn, frame.column);
}

export const window: StepDefinition<Window> = {
  typedColumns: ({ column, orderBy = [] }, table) =>
    findColumns(table, [
      ...(column === undefined ? [] : [column]),
      ...orderBy.map((key) => key.column),
    ]),

  async apply(step, table, context) {
    const { from, ...result } = await resultOf(step, table, context);
    const isNew = !table.columns.some(({ name }) => name === step.as);
    const counts = { rowsAfter: table.rowCount, rowsDropped: 0, cellsChanged: 0 };
    return {
      ...assignColumns(table, [{ name: step.as, ...result }]),
      from,
      ...(isNew && { counts }),
    };
  },
};
