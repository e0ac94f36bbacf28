import type { StepOf } from "../../../../schemas/recipe.ts";
import { equalWidthEdges } from "../../../analysis/bins.ts";
import { distributionsOf } from "../../../analysis/distribution/choose.ts";
import { readEdges, temporalEdges } from "../../../analysis/histogram.ts";
import { quantilesOf } from "../../../analysis/quantiles.ts";
import { findColumn, requireNumeric, type Table, type TableColumn } from "../../../engine/table.ts";
import { edgesAtOrBelow } from "../../../sql/builders/expressions.ts";
import { literal, plainDigits } from "../../../sql/builders/literals.ts";
import { LISTS } from "../../../sql/dialects/lists.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { isNumeric, isTemporal } from "../../../values/types.ts";
import { assignColumns, type StepDefinition, wrongType } from "../../transform/step.ts";

type Bin = StepOf<"bin">;
type Edges = NonNullable<Bin["edges"]>;

function binnedColumn(step: Bin, table: Table): TableColumn {
  const column = findColumn(table, step.column);
  if (isNumeric(column.type) || isTemporal(column.type)) return column;
  throw wrongType(column, "Bins need numbers, dates or times");
}

/** None for a column without values; two equal ones for a constant. */
async function learnEdges(
  table: Table,
  column: TableColumn,
  bins: number,
  step: Bin,
): Promise<Edges> {
  const isByWidth = step.method !== "quantile";
  if (isByWidth && isTemporal(column.type))
    return (await temporalEdges(table, column, bins)).map(String);
  const numbers = [requireNumeric(column, "A quantile")];
  const [values] = await distributionsOf(table, numbers, { onlyMeans: isByWidth });
  if (!values) return [];
  const [min, max] = [Number(values.min), Number(values.max)];
  const shares = Array.from({ length: bins - 1 }, (_, index) => (index + 1) / bins);
  const cuts = isByWidth
    ? equalWidthEdges(min, max, bins)
    : await quantilesOf(values, shares, "linear");
  const inner = new Set(cuts.map(Number).filter((cut) => cut > min && cut < max));
  return [values.min, ...inner, values.max];
}

/** The index of the bin that holds each row's value. */
function binIndex(table: Table, column: TableColumn, given: Edges): string {
  const { sql } = table.session;
  if (given.length === 0) return literal(sql, null, { type: "integer" });
  const texts = given.map(plainDigits);
  const isConstant = texts.length === 2 && texts[0] === texts[1];
  const { edges, as } = readEdges(isConstant ? texts.slice(1) : texts, column);
  const value = `CAST(${column.field} AS ${sql.typeName(as)})`;
  const literals = edges.map((edge) => literal(sql, edge, as));
  return `CASE WHEN ${value} BETWEEN ${literals[0]} AND ${literals.at(-1)}
    THEN CAST(${edgesAtOrBelow(value, literals.slice(1, -1))} AS BIGINT) END`;
}

export const bin: StepDefinition<Bin> = {
  typedColumns: (step, table) => [findColumn(table, step.column)],

  async fit(step, table, { limits }) {
    const { bins, method: _method, ...rest } = step;
    const count = bins ?? (step.edges?.length ?? 0) - 1;
    if (count > limits.bins) {
      const message = `${count} bins are too many; TABLEWASH_MAX_BINS is ${limits.bins}.`;
      throw unprocessable("too_many_bins", message);
    }
    if (bins === undefined) return step;
    const column = binnedColumn(step, table);
    const edges = await learnEdges(table, column, bins, step);
    if (step.labels && edges.length > 0 && edges.length - 1 !== bins) {
      throw unprocessable(
        "invalid_edges",
        `So many values of ${quoted(column.name)} are equal ` +
          `that they make ${edges.length - 1} bins, ` +
          `not the ${bins} that have labels. Ask for fewer, or give edges.`,
        { column: column.name },
      );
    }
    return { ...rest, edges };
  },

  apply(step, table) {
    const { sql } = table.session;
    const { as: name = step.column, edges = [], labels } = step;
    const index = binIndex(table, binnedColumn(step, table), edges);
    if (!labels) return assignColumns(table, [{ name, type: "integer", value: index }]);
    const label = LISTS[sql.engine].itemAt(labels.map(sql.text), `CAST(${index} AS INT)`);
    // Spark takes an item of constants never to be missing, even at a missing position.
    const value = `CASE WHEN ${index} IS NOT NULL THEN ${label} END`;
    return assignColumns(table, [{ name, type: "text", value }]);
  },
};
