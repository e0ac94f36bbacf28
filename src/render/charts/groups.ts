import type { Scalar } from "../../../schemas/base/common.ts";
import type { ChartQuery } from "../../../schemas/charts.ts";
import { findColumn, queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { literal } from "../../sql/builders/literals.ts";
import { isNumeric } from "../../values/types.ts";
import { counted } from "../common/numbers.ts";
import { labelOf, shorten, textWidth } from "../common/text.ts";
import { guideTitle, hasLegendBelow, type Spec } from "./frame.ts";
import { type Measure, rowCounts } from "./measure.ts";
import { LABEL_SIZE, PALETTE_SIZE, THEMES } from "./theme.ts";

/**
 * A column's leading values, numbered from 0. A drawing sees the numbers, and looks the labels up.
 */
export interface Groups {
  column: TableColumn;
  /** A missing value is one of them, and stands last. Undefined stands for all the others. */
  values: (Scalar | undefined)[];
  labels: string[];
  /** SQL for a row's number; NULL if its value is not among them. */
  key: string;
  /** Distinct values in all. */
  total: number;
}

/** Text keeps its rank; other types have an order of their own. */
function inReadingOrder(values: Scalar[], { type }: TableColumn): Scalar[] {
  const present = values.filter((value) => value !== null);
  if (type !== "text" && type !== "json") {
    const sortKey = isNumeric(type) ? Number : String;
    present.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : Number(sortKey(a) > sortKey(b))));
  }
  return present.length < values.length ? [...present, null] : present;
}

function keyOf({ session }: Table, column: TableColumn, values: Scalar[]): string {
  const cases = values.map(
    (value, index) =>
      `WHEN ${column.field} IS NOT DISTINCT FROM ${literal(session.sql, value, column)}
        THEN ${index}`,
  );
  return cases.length > 0 ? `CASE ${cases.join(" ")} END` : "0";
}

/**
 * The values whose measure is greatest, ties by value. With `gatherRest`, the last group takes all
 * that do not fit.
 */
export async function groupsOf(
  measure: Measure,
  name: string,
  most: number,
  gatherRest = false,
): Promise<Groups> {
  const { rows, value, call } = measure;
  const column = findColumn(rows, name);
  const ranked = `(SELECT g, ${call} AS amount FROM (SELECT ${column.field} AS g, ${value} AS v
    FROM ${rows.from}) GROUP BY g)`;
  const [leading = []] = await rows.session.queryColumns(
    `SELECT g FROM ${ranked} ORDER BY amount DESC, g NULLS LAST LIMIT ${most + 1}`,
  );
  const fits = leading.length <= most;
  const [total = 0] = fits
    ? [leading.length]
    : await queryAggregates(rows.session, ranked, ["count(*)"]);
  const hasRest = gatherRest && !fits;
  const values = inReadingOrder(leading.slice(0, hasRest ? most - 1 : most), column);
  const groups = {
    column,
    values,
    labels: values.map(labelOf),
    key: keyOf(rows, column, values),
    total,
  };
  if (!hasRest) return groups;
  return {
    ...groups,
    values: [...values, undefined],
    labels: [...groups.labels, `(${counted(total - values.length, "other")})`],
    key: `coalesce(${groups.key}, ${values.length})`,
  };
}

/** As many groups as there are colours to tell apart. */
export function colorGroups(measure: Measure, name: string): Promise<Groups> {
  return groupsOf(measure, name, PALETTE_SIZE + 1, true);
}

export async function seriesOf(rows: Table, name: string | undefined): Promise<Groups | undefined> {
  return name === undefined ? undefined : colorGroups(rowCounts(rows), name);
}

/** The fields that name a figure's series, if the chart has any. */
export function seriesFields(
  groups: Groups | undefined,
  series: number,
): { series?: number; seriesLabel?: string } {
  return groups ? { series, seriesLabel: groups.labels[series] } : {};
}

function legendWidth(query: ChartQuery): number {
  return query.width * (hasLegendBelow(query) ? 0.55 : 0.22);
}

export function seriesLabels(
  groups: Groups | undefined,
  query: ChartQuery,
): Record<string, string[]> {
  return groups
    ? { seriesLabels: groups.labels.map((label) => shorten(label, legendWidth(query), LABEL_SIZE)) }
    : {};
}

/** The `color` encoding of the field `series`, whose legend reads `seriesLabels`. */
export function colorEncoding(groups: Groups | undefined, query: ChartQuery): Spec {
  if (!groups) return {};
  const { palette, missing, other } = THEMES[query.theme];
  const range = groups.values.map((value, index) =>
    value === null ? missing : (value !== undefined && palette[index]) || other,
  );
  const legend = {
    title: guideTitle(groups.column.name, legendWidth(query)),
    labelExpr: "seriesLabels[datum.value]",
    direction: "vertical",
  };
  return {
    color: {
      field: "series",
      type: "nominal",
      scale: { domain: [...range.keys()], range },
      legend,
    },
  };
}

/**
 * Where groups stand side by side: upright if their labels fit under them, and otherwise one under
 * another.
 */
export interface Bands {
  across: "x" | "y";
  along: "x" | "y";
  encoding: Spec;
  labels: Record<string, string[]>;
  height?: number;
}

/**
 * The bands of the field `group`. Each must have room for `lanes` marks, and for any of the `tips`.
 */
export function bandsOf(
  { labels, column }: Groups,
  query: ChartQuery,
  lanes: number,
  tips: string[] = [],
): Bands {
  const widest = Math.max(
    30,
    10 * lanes,
    ...[...labels, ...tips].map((label) => textWidth(label, LABEL_SIZE)),
  );
  const isUpright = labels.length * (widest + 14) <= query.width * 0.68;
  const height = isUpright
    ? undefined
    : Math.max(120, labels.length * Math.max(24, 10 + 11 * lanes));
  const axis = {
    title: guideTitle(column.name, height ?? query.width * 0.55),
    labelExpr: "groupLabels[datum.value]",
    labelAngle: 0,
    ticks: false,
    labelPadding: 8,
  };
  // A few bars would otherwise be as wide as they are tall.
  const paddingOuter = isUpright ? Math.max(0.2, (4 - labels.length) / 2) : 0.2;
  const scale = { type: "band", domain: [...labels.keys()], paddingInner: 0.25, paddingOuter };
  const room = isUpright ? Infinity : query.width * (lanes > 1 ? 0.22 : 0.3);
  return {
    across: isUpright ? "x" : "y",
    along: isUpright ? "y" : "x",
    encoding: { field: "group", type: "ordinal", scale, axis },
    labels: { groupLabels: labels.map((label) => shorten(label, room, LABEL_SIZE)) },
    height,
  };
}
