import {
  CHART_OPTIONS,
  type ChartKind,
  ChartOptions,
  type ChartQuery,
  type VegaLiteChart,
} from "../../../schemas/charts.ts";
import type { FieldError } from "../../../schemas/problem.ts";
import { rowsOf, type Table } from "../../engine/table.ts";
import { narrowTable } from "../../expression/narrow.ts";
import type { Limits } from "../../settings/settings.ts";
import { UserError } from "../../util/errors.ts";
import { barPlot } from "./bar.ts";
import { boxPlot } from "./box.ts";
import { correlationPlot } from "./correlation.ts";
import { buildChartSpec, type Plot, type QueryFor } from "./frame.ts";
import { histogramPlot } from "./histogram.ts";
import { linePlot } from "./line.ts";
import { missingPlot } from "./missing.ts";
import { piePlot } from "./pie.ts";
import { scatterPlot } from "./scatter.ts";

const PLOTS: { [Kind in ChartKind]: (table: Table, query: QueryFor<Kind>) => Promise<Plot> } = {
  histogram: histogramPlot,
  bar: barPlot,
  line: linePlot,
  pie: piePlot,
  box: boxPlot,
  scatter: scatterPlot,
  correlation: correlationPlot,
  missing: missingPlot,
};

function optionFaults(kind: ChartKind, query: ChartQuery): FieldError[] {
  const needs: readonly string[] = CHART_OPTIONS[kind].needs;
  const known = [...needs, ...CHART_OPTIONS[kind].takes];
  return ChartOptions.keyof().options.flatMap((option) => {
    const fault = (detail: string): FieldError[] => [{ pointer: `/${option}`, detail }];
    if (query[option] === undefined) {
      return needs.includes(option)
        ? fault(`A ${kind} chart needs ${option}: add ${option}=<column name>.`)
        : [];
    }
    if (!known.includes(option))
      return fault(`A ${kind} chart takes no ${option}, only ${known.join(", ")}.`);
    const lacksAmounts = option === "aggregate" && query.y === undefined;
    return lacksAmounts
      ? fault("Name the column to aggregate as y, or leave aggregate out to count rows.")
      : [];
  });
}

/** The chart as Vega-Lite, with figures that the engine has already aggregated. */
export async function chartOf(
  table: Table,
  kind: ChartKind,
  query: ChartQuery,
  limits: Limits,
): Promise<VegaLiteChart> {
  const errors = optionFaults(kind, query);
  if (errors.length > 0) {
    throw new UserError(
      "malformed",
      "invalid_request",
      errors.map(({ detail }) => detail).join(" "),
      { errors },
    );
  }
  let rows = await narrowTable(table, query.where, limits);
  if (kind === "missing" && rows.isFiltered) {
    // The map lays the rows side by side, so they are numbered again without gaps.
    const { from } = await rows.session.write({ ...rowsOf(rows), names: undefined });
    rows = { ...rows, from, isFiltered: false };
  }
  return buildChartSpec(await PLOTS[kind](rows, query as QueryFor<ChartKind>), query);
}
