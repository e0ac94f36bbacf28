import type { Scalar } from "../../../../schemas/base/common.ts";
import type { StepOf } from "../../../../schemas/recipe.ts";
import {
  fieldsOf,
  findColumn,
  findColumns,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../../engine/table.ts";
import { allOf, sumOf } from "../../../sql/builders/expressions.ts";
import { readValue } from "../../../sql/builders/literals.ts";
import { lookUpValue } from "../../../sql/builders/look-up.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { LISTS } from "../../../sql/dialects/lists.ts";
import { itemAt } from "../../../util/collections.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import {
  labelOf,
  requireColumnsWithinLimit,
  requirePlainValues,
} from "../../transform/shaping/categories.ts";
import { groupFigures, groupKey, ROW_NUMBER } from "../../transform/shaping/group-figures.ts";
import { groupedTransform } from "../../transform/shaping/new-rows.ts";
import type { TypedSql } from "../../transform/shaping/numbers.ts";
import type { StepDefinition } from "../../transform/step.ts";

type Pivot = StepOf<"pivot">;

interface Roles {
  by: TableColumn[];
  names: TableColumn;
  values?: TableColumn;
}

/** A relation of the `by` fields, `k` (the new column's position, NULL if unseen) and these. */
interface Cells {
  from: string;
  value: TypedSql;
  firstRow: string;
  rows: string;
}

/** An aggregate for each new column is quickest, but each one looks at every row. */
const MAX_AGGREGATES = 100;
const POSITION: TableColumn = { name: "", type: "integer", field: "k" };

function rolesOf({ by, namesFrom, valuesFrom }: Pivot, table: Table): Roles {
  const names = requirePlainValues(findColumn(table, namesFrom), "namesFrom");
  const values = valuesFrom === undefined ? undefined : findColumn(table, valuesFrom);
  return {
    by: findColumns(table, by, (column) => column !== names && column !== values),
    names,
    values,
  };
}

function withPositions(table: Table, column: TableColumn, names: Scalar[]): string {
  const cases = names.flatMap((name, index): [Scalar, string][] => {
    const value = readValue(name, column);
    return value === undefined ? [] : [[value, String(index)]];
  });
  const position = lookUpValue(table.session.sql, column, cases, "CAST(NULL AS INT)");
  return `(SELECT *, ${position} AS k FROM ${table.from})`;
}

async function cellsOf(table: Table, { by, values }: Roles, fn: Pivot["fn"]): Promise<Cells> {
  if (!fn && values) {
    const value = { type: values.type, scale: values.scale, value: values.field };
    return { from: table.from, value, firstRow: "rn", rows: "1" };
  }
  const { from, figures } = await groupFigures(
    table,
    [...by, POSITION],
    [
      { fn: fn ?? "count", column: values },
      { fn: "min", column: ROW_NUMBER },
    ],
  );
  const keys = [...by, POSITION].map((key) => `${groupKey(key)} AS ${key.field}`);
  const [figure, firstRow] = [itemAt(figures, 0), itemAt(figures, 1).value];
  return {
    from: `(SELECT ${keys.join(", ")}, ${figure.value} AS figure, ${firstRow}, group_rows
      FROM ${from})`,
    value: { ...figure, value: "figure" },
    firstRow,
    rows: "group_rows",
  };
}

/** The error for the first cell that would get several values. */
async function crowdedCell(table: Table, { by, names }: Roles, value: string): Promise<Error> {
  const keys = fieldsOf([names, ...by]);
  const [cell] = await table.session.query(
    `SELECT ${[...new Set(keys)].join(", ")}, count(*) AS n, min(origin) AS first_row
     FROM ${table.from}
     WHERE ${allOf(["k IS NOT NULL", `${value} IS NOT NULL`])} GROUP BY ${keys.join(", ")}
     HAVING count(*) > 1 ORDER BY min(rn) LIMIT 1`,
  );
  const place = [names, ...by.slice(0, 5)].map(
    ({ name, field }) => `${quoted(name)} is ${quoted(cell?.[field])}`,
  );
  return unprocessable(
    "duplicate_cell",
    `There are ${cell?.n} values for the cell where ${place.join(" and ")}. ` +
      "Give fn, such as sum or first, or add a column to by.",
    { column: names.name, rowNumber: Number(cell?.first_row) || undefined },
  );
}

/** How a group's values are gathered, and each new column read from what was gathered. */
interface Gathering {
  aggregates: string[];
  cells: string[];
  /** An aggregate of the groups: how many cells have a value. */
  filled: string;
}

function gather(sql: Dialect, value: string, count: number): Gathering {
  const positions = Array.from({ length: count }, (_, k) => k);
  if (count <= MAX_AGGREGATES) {
    return {
      aggregates: positions.map((k) => `max(CASE WHEN k = ${k} THEN ${value} END) AS cell${k}`),
      cells: positions.map((k) => `cell${k}`),
      filled: sumOf(positions.map((k) => `count(cell${k})`)),
    };
  }
  const { collect, find } = LISTS[sql.engine];
  const isGiven = `k IS NOT NULL AND ${value} IS NOT NULL`;
  return {
    aggregates: [
      `${collect("k", isGiven)} AS places`,
      `${collect(value, isGiven)} AS items`,
      `count(DISTINCT CASE WHEN ${isGiven} THEN k END) AS filled`,
    ],
    cells: positions.map((k) => find("places", "items", String(k))),
    filled: "coalesce(sum(filled), 0)",
  };
}

export const pivot: StepDefinition<Pivot> = {
  typedColumns(step, table) {
    const { names, values } = rolesOf(step, table);
    return [...new Set([names, values ?? names])];
  },

  async fit(step, table, context) {
    if (step.names) return step;
    context.markDataDependent?.("names");
    const { session } = table;
    const { by, names: column } = rolesOf(step, table);
    const distinct = await session.cache(`SELECT DISTINCT ${column.field} AS v FROM ${table.from}`);
    const [values = 0] = await queryAggregates(session, distinct, ["count(*)"]);
    const fix = "Filter the rows first, or list the values that you want in names.";
    requireColumnsWithinLimit(column, { values, total: by.length + values }, context, fix);
    const [names = []] = await session.queryColumns(
      `SELECT v FROM ${distinct} ORDER BY v NULLS LAST`,
    );
    return { ...step, by: by.map(({ name }) => name), names };
  },

  async apply(step, table, context) {
    const { session } = table;
    const { fn, names = [] } = step;
    const roles = rolesOf(step, table);
    const total = roles.by.length + names.length;
    requireColumnsWithinLimit(
      roles.names,
      { values: names.length, total },
      context,
      "List fewer names.",
    );
    const placed = { ...table, from: withPositions(table, roles.names, names) };
    const cells = await cellsOf(placed, roles, fn);
    const { type, scale, value } = cells.value;
    const keys = fieldsOf(roles.by);
    const gathered = gather(session.sql, value, names.length);
    const selected = [
      ...keys,
      `min(${cells.firstRow}) AS first_row`,
      `sum(CASE WHEN k IS NULL THEN ${cells.rows} ELSE 0 END) AS unseen`,
      `count(CASE WHEN k IS NOT NULL THEN ${value} END) AS given`,
      ...gathered.aggregates,
    ];
    const groups = await session.cache(
      `SELECT ${selected.join(", ")} FROM ${cells.from}
       ${keys.length > 0 ? `GROUP BY ${keys.join(", ")}` : "HAVING count(*) > 0"}`,
    );
    const [unseen = 0, surplus = 0] = await queryAggregates(session, groups, [
      "coalesce(sum(unseen), 0)",
      `coalesce(sum(given), 0) - ${gathered.filled}`,
    ]);
    if (surplus > 0) throw await crowdedCell(placed, roles, value);
    const isCount = fn === "count" || fn === "countDistinct";
    const columns = [
      ...roles.by.map((key) => ({
        name: key.name,
        type: key.type,
        scale: key.scale,
        value: key.field,
      })),
      ...names.map((name, k) => ({
        name: labelOf(name),
        type,
        scale,
        value: isCount ? `coalesce(${gathered.cells[k]}, 0)` : itemAt(gathered.cells, k),
      })),
    ];
    const transform = await groupedTransform(table, groups, columns, ["first_row"]);
    return { ...transform, audit: { ...transform.audit, unseen } };
  },
};
