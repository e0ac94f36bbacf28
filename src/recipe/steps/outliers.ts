import type { Scalar } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { distributionsOf } from "../../analysis/distribution/choose.ts";
import type { Exact } from "../../analysis/distribution/distribution.ts";
import {
  type Bounds,
  boundsOf,
  isOutside,
  outlierColumns,
  roundInward,
} from "../../analysis/outliers.ts";
import {
  findColumns,
  findNumericColumns,
  type Table,
  type TableColumn,
} from "../../engine/table.ts";
import { anyOf } from "../../sql/builders/expressions.ts";
import { literal, readValue, scaledUnits } from "../../sql/builders/literals.ts";
import { ownValue } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { isNumeric } from "../../values/types.ts";
import { asReplacement, statisticOf, unsuitableValue } from "../transform/replacement.ts";
import {
  appendColumns,
  filterRows,
  mapColumns,
  type OutputColumn,
  type StepContext,
  type StepDefinition,
} from "../transform/step.ts";

type Outliers = StepOf<"outliers">;

/**
 * The value of the column's type that is nearest to a bound and inside it; `inward` is the sign of
 * the way in.
 */
function innerEnd(bound: Exact, inward: 1n | -1n, column: TableColumn): Exact | undefined {
  if (column.type === "float") return Number(bound);
  return readValue(roundInward(bound, inward, column.scale ?? 0), column) as Exact | undefined;
}

function isAbove(low: Exact, high: Exact, { type, scale = 0 }: TableColumn): boolean {
  return type === "float" ? low > high : scaledUnits(low, scale) > scaledUnits(high, scale);
}

function capped(table: Table, column: TableColumn, [lower, upper]: Bounds): Partial<OutputColumn> {
  const low = lower === null ? undefined : innerEnd(lower, 1n, column);
  const high = upper === null ? undefined : innerEnd(upper, -1n, column);
  if (low !== undefined && high !== undefined && isAbove(low, high, column)) {
    throw unprocessable(
      "empty_bounds",
      `No ${column.type} lies between ${lower} and ${upper}, so ${quoted(column.name)} cannot be capped. Widen the bounds, or cast it to float.`,
      { column: column.name },
    );
  }
  const sides = [
    { end: low, beyond: "<", nearer: "greatest" },
    { end: high, beyond: ">", nearer: "least" },
  ].flatMap(({ end, ...side }) =>
    end === undefined ? [] : { ...side, end: literal(table.session.sql, end, column) },
  );
  const { field } = column;
  const clamped = sides.reduce((value, { nearer, end }) => `${nearer}(${value}, ${end})`, field);
  return {
    // least and greatest pass over a missing value.
    value: `CASE WHEN ${field} IS NOT NULL THEN ${clamped} END`,
    changedWhere: anyOf(sides.map(({ beyond, end }) => `${field} ${beyond} ${end}`)),
  };
}

function replaced(table: Table, column: TableColumn, bounds: Bounds, value: Scalar): string {
  const fitting = asReplacement(value, column);
  if (fitting === undefined) throw unsuitableValue(value, column);
  return `CASE WHEN ${isOutside(table.session.sql, column, bounds)}
    THEN ${literal(table.session.sql, fitting, column)} ELSE ${column.field} END`;
}

function flag(table: Table, column: TableColumn, bounds: Bounds): OutputColumn {
  return {
    name: `${column.name}_outlier`,
    type: "boolean",
    value: `coalesce(${isOutside(table.session.sql, column, bounds)}, FALSE)`,
  };
}

async function columnsToSearch(
  step: Outliers,
  table: Table,
  context: StepContext,
): Promise<TableColumn[]> {
  const names = step.columns ?? (step.bounds && Object.keys(step.bounds));
  if (names || !context.isSchemaCheck) return outlierColumns(table, names);
  context.markDataDependent?.("columns");
  return table.columns.filter(({ type }) => isNumeric(type));
}

export const outliers: StepDefinition<Outliers> = {
  typedColumns: ({ bounds = {} }, table) => findColumns(table, Object.keys(bounds)),

  async fit(step, table, context) {
    const { op, action = "flag" } = step;
    const columns = await columnsToSearch(step, table, context);
    const statistic = action === "mean" || action === "median" ? action : undefined;
    const bounds = new Map<string, Bounds>();
    const replacements = new Map<string, Scalar>();
    const givenBounds = ({ name }: TableColumn): Bounds | undefined =>
      ownValue(step.bounds, name) as Bounds | undefined;
    const unlearned = columns.filter(
      (column) =>
        !givenBounds(column) ||
        (statistic && ownValue(step.replacements, column.name) === undefined),
    );
    const distributions = await distributionsOf(table, unlearned);
    for (const column of columns) {
      const values = distributions[unlearned.indexOf(column)];
      bounds.set(column.name, givenBounds(column) ?? (await boundsOf(values, step)));
      if (statistic)
        replacements.set(
          column.name,
          ownValue(step.replacements, column.name) ?? (await statisticOf(values, statistic)),
        );
    }
    return {
      op,
      bounds: Object.fromEntries(bounds),
      action,
      ...(statistic && { replacements: Object.fromEntries(replacements) }),
    };
  },

  apply({ bounds: byName = {}, action, replacements }, table) {
    const boundsFor = ({ name }: TableColumn): Bounds => ownValue(byName, name) as Bounds;
    const named = new Set(findNumericColumns(table, Object.keys(byName), "Finding outliers"));
    // The table's order, since an object reorders keys that look like numbers.
    const columns = table.columns.filter((column) => named.has(column));
    if (action === "flag")
      return {
        columns: appendColumns(
          table,
          columns.map((column) => flag(table, column, boundsFor(column))),
        ),
      };
    if (action === "drop") {
      return filterRows(
        table,
        `NOT coalesce(${anyOf(columns.map((column) => isOutside(table.session.sql, column, boundsFor(column))))}, FALSE)`,
      );
    }
    return {
      columns: mapColumns(table, (column) => {
        if (!named.has(column)) return undefined;
        if (action === "cap") return capped(table, column, boundsFor(column));
        return {
          value: replaced(
            table,
            column,
            boundsFor(column),
            ownValue(replacements, column.name) ?? null,
          ),
        };
      }),
    };
  },
};
