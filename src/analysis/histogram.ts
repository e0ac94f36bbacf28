import type { Scalar } from "../../schemas/base/common.ts";
import type { HistogramQuery, HistogramReport } from "../../schemas/summaries.ts";
import { findColumn, type Table, type TableColumn } from "../engine/table.ts";
import { edgesAtOrBelow, isFinitePresent } from "../sql/builders/expressions.ts";
import { literal, readValue } from "../sql/builders/literals.ts";
import { itemAt } from "../util/collections.ts";
import { quoted, unprocessable } from "../util/errors.ts";
import { isNumeric, isTemporal, type TypeOf } from "../values/types.ts";
import { DEFAULT_BINS, equalWidthEdges, histogramOf } from "./bins.ts";
import { distributionOf } from "./distribution/choose.ts";
import { DAY_MS, epochMs, temporalProfiles } from "./temporal-profile.ts";

function isBefore(a: Scalar, b: Scalar, column: TypeOf): boolean {
  if (isNumeric(column.type))
    return column.type === "integer" ? BigInt(`${a}`) < BigInt(`${b}`) : Number(a) < Number(b);
  if (column.type === "timestamptz") return epochMs(`${a}`, column) < epochMs(`${b}`, column);
  // The engines order text by its UTF-8 bytes.
  return Buffer.compare(Buffer.from(`${a}`), Buffer.from(`${b}`)) < 0;
}

/** The edges, and their type: an integer column may be cut at 2.5. */
export function readEdges(texts: string[], column: TableColumn): { edges: Scalar[]; as: TypeOf } {
  const fits = texts.every((text) => readValue(text, column) !== undefined);
  const as: TypeOf = !fits && isNumeric(column.type) ? { type: "float" } : column;
  const edges = texts.map((text) => {
    const edge = readValue(text, as);
    if (edge !== undefined) return edge;
    throw unprocessable(
      "invalid_edges",
      `The edge ${quoted(text)} does not fit ${quoted(column.name)}, which is ${column.type}.`,
    );
  });
  const fault = edges.findIndex(
    (edge, index) => index > 0 && !isBefore(itemAt(edges, index - 1), edge, as),
  );
  if (fault < 0) return { edges, as };
  throw unprocessable(
    "invalid_edges",
    `The edges must ascend, but ${quoted(texts[fault])} follows ${quoted(texts[fault - 1])}.`,
  );
}

/**
 * Equal steps from the first time to the last, in whole days for dates and whole seconds otherwise.
 */
export async function temporalEdges(
  table: Table,
  column: TableColumn,
  bins: number,
): Promise<Scalar[]> {
  const range = (await temporalProfiles(table, [column])).get(column.field);
  if (!range) return [];
  const [first, last] = [epochMs(range.min, column), epochMs(range.max, column)];
  const grain = column.type === "date" ? DAY_MS : 1000;
  const inner = equalWidthEdges(first, last, bins)
    .slice(1, -1)
    .map((edge) => Math.ceil(edge / grain) * grain)
    .filter((edge) => edge > first && edge < last);
  const [from, to] = column.type === "time" ? [11, 19] : [0, column.type === "date" ? 10 : 19];
  const spelt = [...new Set(inner)].flatMap(
    (edge) => readValue(new Date(edge).toISOString().slice(from, to), column) ?? [],
  );
  return [range.min, ...spelt, range.max];
}

async function countInBins(
  table: Table,
  column: TableColumn,
  edges: Scalar[],
  as: TypeOf,
): Promise<HistogramReport> {
  if (edges.length === 0) return { edges, counts: [], below: 0, above: 0 };
  const { sql } = table.session;
  const literals = edges.map((edge) => literal(sql, edge, as));
  const value = `CAST(${column.field} AS ${sql.typeName(as)})`;
  const rows = await table.session.query<{ bin: number; n: number }>(
    `SELECT bin, count(*) AS n FROM (
       SELECT CASE WHEN x > ${literals.at(-1)} THEN ${edges.length}
       ELSE ${edgesAtOrBelow("x", literals.slice(0, -1))} END AS bin
       FROM (SELECT ${value} AS x FROM ${table.from}
       WHERE ${isFinitePresent(column.field, column)}))
     GROUP BY bin`,
  );
  const counts = new Map(rows.map(({ bin, n }) => [bin, n]));
  const countOf = (bin: number): number => counts.get(bin) ?? 0;
  return {
    edges,
    counts: edges.slice(1).map((_, index) => countOf(index + 1)),
    below: countOf(0),
    above: countOf(edges.length),
  };
}

export async function histogramReport(
  table: Table,
  query: HistogramQuery,
  mostBins: number,
): Promise<HistogramReport> {
  const column = findColumn(table, query.column);
  const bins = query.edges ? query.edges.length - 1 : (query.bins ?? DEFAULT_BINS);
  if (bins > mostBins)
    throw unprocessable(
      "too_many_bins",
      `${bins} bins are too many; TABLEWASH_MAX_BINS is ${mostBins}.`,
    );
  if (query.edges && column.type !== "boolean" && column.type !== "json") {
    const { edges, as } = readEdges(query.edges, column);
    return countInBins(table, column, edges, as);
  }
  if (isNumeric(column.type))
    return {
      ...(await histogramOf(await distributionOf(table, column), bins)),
      below: 0,
      above: 0,
    };
  if (isTemporal(column.type))
    return countInBins(table, column, await temporalEdges(table, column, bins), column);
  const fix =
    column.type === "text" ? "Give edges, or ask for its frequencies." : "Ask for its frequencies.";
  throw unprocessable(
    "wrong_type",
    `${quoted(column.name)} is ${column.type}, which has no equal bins. ${fix}`,
    {
      column: column.name,
    },
  );
}
