// The aggregate functions as one query with a row for each group. They mean what they do in the
// `aggregate` report, which fetches a page of groups and finishes their figures outside the engine.
import type { AggregateFunction } from "../../../../schemas/base/aggregates.ts";
import { fieldsOf, requireNumeric, type Table, type TableColumn } from "../../../engine/table.ts";
import { allOf } from "../../../sql/builders/expressions.ts";
import { mapSeries } from "../../../util/collections.ts";
import { countedPass, isMoment, momentPass, type Pass, passOf } from "./group-passes.ts";
import {
  finite,
  meanSql,
  type NumberColumn,
  sumSql,
  type TypedSql,
  withMagnitudes,
} from "./numbers.ts";

export interface Figure {
  fn: AggregateFunction;
  /** Without one, `count` counts rows. */
  column?: TableColumn;
}

export interface GroupFigures {
  /** A relation of each group's keys, as `key_<field>`, and of what `figures` read. */
  from: string;
  /** One for each figure asked for. */
  figures: TypedSql[];
}

const OF_ANY_TYPE = new Set<AggregateFunction>([
  "count",
  "countDistinct",
  "first",
  "min",
  "max",
  "mode",
]);

export const groupKey = ({ field }: Pick<TableColumn, "field">): string => `key_${field}`;

/** No row lacks one, so counting it counts rows, and its minimum is a group's first row. */
export const ROW_NUMBER: TableColumn = { name: "", type: "integer", field: "rn" };

/** A figure that one GROUP BY of the rows gives. */
function directFigure(
  fn: AggregateFunction,
  column: NumberColumn,
  rowCount: number,
): TypedSql | undefined {
  const { field, type, scale } = column;
  switch (fn) {
    case "count":
      return { type: "integer", value: `count(${field})` };
    case "countDistinct":
      return { type: "integer", value: `count(DISTINCT ${field})` };
    case "first":
      return { type, scale, value: `min_by(${field}, CASE WHEN ${field} IS NOT NULL THEN rn END)` };
    case "min":
    case "max":
      return { type, scale, value: `${fn}(${finite(field, column)})` };
    case "sum":
      return sumSql(column, rowCount);
    case "mean":
      return meanSql(column, rowCount);
    default:
      return undefined;
  }
}

/** The figures' columns, with magnitudes for those that are summed. */
async function measuredColumns(table: Table, wanted: Figure[]): Promise<NumberColumn[]> {
  const summed = wanted.flatMap(({ fn, column }) =>
    column && !OF_ANY_TYPE.has(fn) ? requireNumeric(column, fn) : [],
  );
  const measured = await withMagnitudes(table, [...new Set(summed)]);
  return wanted.map(
    ({ column = ROW_NUMBER }) =>
      measured.find(({ field }) => field === column.field) ?? {
        ...column,
        smallest: 0,
        largest: 0,
      },
  );
}

/** Without keys the whole table is one group, even if it has no rows. */
export async function groupFigures(
  table: Table,
  by: TableColumn[],
  wanted: Figure[],
): Promise<GroupFigures> {
  const columns = await measuredColumns(table, wanted);
  const keys = fieldsOf(by);
  const direct = ["count(*) AS group_rows"];
  const passes = new Map<string, Pass>();
  const figures = await mapSeries(columns, async (column, index): Promise<TypedSql> => {
    const fn = wanted[index]?.fn ?? "count";
    const figure = directFigure(fn, column, table.rowCount);
    if (figure) {
      direct.push(`${figure.value} AS figure${index}`);
      return { ...figure, value: `figure${index}` };
    }
    const name = `${passOf(fn)}_${column.field}`;
    const plan = isMoment(fn) ? momentPass : countedPass;
    const pass = passes.get(name) ?? (await plan({ table, keys, column, name }, fn));
    passes.set(name, pass);
    return pass.read(fn);
  });
  const selected = [...by.map((key) => `${key.field} AS ${groupKey(key)}`), ...direct];
  const grouping = keys.length > 0 ? `GROUP BY ${keys.join(", ")}` : "";
  const joins = [...passes].map(([name, { select }]) => {
    const same = by.map((key) => `${groupKey(key)} IS NOT DISTINCT FROM ${name}_${key.field}`);
    return `LEFT JOIN (${select}) AS ${name} ON ${allOf(same)}`;
  });
  const groups = `(SELECT ${selected.join(", ")} FROM ${table.from} ${grouping}) AS grouped`;
  return { from: `(SELECT * FROM ${groups} ${joins.join(" ")})`, figures };
}
