import type { StepOf } from "../../../../schemas/recipe.ts";
import { distributionsOf } from "../../../analysis/distribution/choose.ts";
import {
  type Distribution,
  type Exact,
  offsetOf,
} from "../../../analysis/distribution/distribution.ts";
import { momentsOf } from "../../../analysis/moments.ts";
import { medianOf, quantilesOf } from "../../../analysis/quantiles.ts";
import { findColumns, findNumericColumns, type TableColumn } from "../../../engine/table.ts";
import { asDouble, double } from "../../../sql/builders/expressions.ts";
import { exactNumber, literal, scaledDigits, scaledUnits } from "../../../sql/builders/literals.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { itemAt, mapSeries, ownValue } from "../../../util/collections.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { decimalType } from "../../../values/types.ts";
import { rewriteColumns, type StepDefinition } from "../../transform/step.ts";

type Scale = StepOf<"scale">;
type Scaling = NonNullable<Scale["parameters"]>[string];

const CONSTANT: Scaling = { center: 0, spread: 0 };
/** The centre of long integers is kept as digits, to this many places. */
const CENTER = { type: "decimal", scale: 6 } as const;

/** A value's distance from the distribution's origin, as the value itself. */
function centerAt({ origin, column }: Distribution, offset: number): Exact {
  if (origin === undefined) return offset;
  if (column.type !== "integer") return Number(origin) + offset;
  const units = scaledUnits(origin, CENTER.scale) + scaledUnits(offset, CENTER.scale);
  return exactNumber(scaledDigits(units, CENTER.scale));
}

async function scalingOf(values: Distribution | undefined, step: Scale): Promise<Scaling> {
  if (!values) return CONSTANT;
  const at = (value: Exact): Exact =>
    values.column.type === "integer" ? centerAt(values, offsetOf(values, value)) : Number(value);
  const between = (low: Exact, high: Exact): number =>
    offsetOf(values, high) - offsetOf(values, low);
  if (between(values.min, values.max) === Infinity) {
    const { name } = values.column;
    const message = `The range of ${quoted(name)} is too wide for a float. Filter out its extremes first.`;
    throw unprocessable("out_of_range", message, { column: name });
  }
  if (values.min === values.max) return { center: at(values.min), spread: 0 };
  if (step.method === "minMax")
    return { center: at(values.min), spread: between(values.min, values.max) };
  if (step.method === "robust") {
    const quartiles = await quantilesOf(values, [0.25, 0.75], step.quantileMethod);
    // Where most values are equal the rest still differ, so they are only moved.
    const spread = between(itemAt(quartiles, 0), itemAt(quartiles, 1)) || 1;
    return { center: at(await medianOf(values)), spread };
  }
  const { mean, center, stddev } = await momentsOf(values);
  return {
    center: values.column.type === "integer" ? centerAt(values, center) : mean,
    spread: stddev ?? Number.MAX_VALUE,
  };
}

function scaled(sql: Dialect, column: TableColumn, { center, spread }: Scaling): string {
  const { field } = column;
  if (spread === 0) return `CASE WHEN ${field} IS NOT NULL THEN ${double(0)} END`;
  const distance =
    typeof center === "string" && column.type === "integer"
      ? asDouble(`CAST(${field} AS ${decimalType(CENTER.scale)}) - ${literal(sql, center, CENTER)}`)
      : `(${asDouble(field)} - ${double(Number(center))})`;
  return `(${distance} / ${double(spread)})`;
}

export const scale: StepDefinition<Scale> = {
  typedColumns: ({ parameters = {} }, table) => findColumns(table, Object.keys(parameters)),

  async fit(step, table) {
    if (step.parameters) return step;
    const { op, method = "standard" } = step;
    const columns = findNumericColumns(table, step.columns, "Scaling");
    const distributions = await distributionsOf(table, columns, { onlyMeans: method !== "robust" });
    const parameters = await mapSeries(
      columns,
      async ({ name }, index) => [name, await scalingOf(distributions[index], step)] as const,
    );
    return { op, method, parameters: Object.fromEntries(parameters) };
  },

  apply({ parameters = {} }, table) {
    const columns = findNumericColumns(table, Object.keys(parameters), "Scaling");
    return rewriteColumns(table, columns, (column) => ({
      type: "float",
      scale: undefined,
      value: scaled(table.session.sql, column, ownValue(parameters, column.name) ?? CONSTANT),
    }));
  },
};
