import type { StepOf } from "../../../../schemas/recipe.ts";
import { findColumns, type Table } from "../../../engine/table.ts";
import { integerPairs } from "../../../matching/cluster/cluster.ts";
import { joinSame, requireConsistent, type Verdicts } from "../../../matching/cluster/verdicts.ts";
import { allowedColumns, findMatches, fitModel } from "../../../matching/match.ts";
import { comparedBy, rulesOf } from "../../../matching/model/model.ts";
import { unprocessable } from "../../../util/errors.ts";
import {
  appendColumns,
  mapColumns,
  type StepContext,
  type StepDefinition,
  selectRowsByNumber,
  type Transform,
} from "../../transform/step.ts";

type MatchRecords = StepOf<"matchRecords">;

/**
 * Verdicts name the parent's rows, as `similar` does, whatever earlier steps have dropped or moved.
 */
async function verdictsOf(
  step: MatchRecords,
  table: Table,
  context: StepContext,
): Promise<Verdicts> {
  const given = { same: step.same ?? [], different: step.different ?? [] } as Verdicts;
  requireConsistent(given);
  const named = [...new Set([...given.same, ...given.different].flat())];
  if (named.length === 0 || context.isSchemaCheck) return { same: [], different: [] };
  const found = await table.session.query<{ origin: number; rn: number }>(
    `SELECT origin, min(rn) AS rn FROM ${table.from} WHERE origin IN (${named.join(", ")})
      GROUP BY origin`,
  );
  const places = new Map(found.map(({ origin, rn }) => [origin, rn]));
  const placeOf = (rowNumber: number): number => {
    const place = places.get(rowNumber);
    if (place !== undefined) return place;
    throw unprocessable(
      "unknown_row",
      `A verdict names row ${rowNumber}, which the table lacks or an earlier step dropped. Remove that pair from same or different.`,
      { rowNumber },
    );
  };
  const placed = (pairs: Verdicts["same"]): Verdicts["same"] =>
    pairs.map(([one, other]) => [placeOf(one), placeOf(other)]);
  return { same: placed(given.same), different: placed(given.different) };
}

/** A relation of `rn` and `cluster`, for at least the rows that are not alone. */
async function clustersOf(step: MatchRecords, table: Table, context: StepContext): Promise<string> {
  const { model } = step;
  const verdicts = await verdictsOf(step, table, context);
  if (model?.columns.length && table.rowCount > 0)
    return (await findMatches(table, model, step, verdicts)).clusters;
  return integerPairs([...joinSame(verdicts)], "rn, cluster");
}

function label(table: Table, clusters: string, name: string): Transform {
  return {
    from: `(SELECT t.*, coalesce(c.cluster, t.rn) AS cluster FROM (SELECT * FROM ${table.from}) AS t
      LEFT JOIN ${clusters} AS c ON t.rn = c.rn)`,
    columns: appendColumns(table, [{ name, type: "integer", value: "cluster" }]),
    counts: { rowsAfter: table.rowCount, rowsDropped: 0, cellsChanged: 0 },
  };
}

/**
 * The first row of each cluster stays, with each column's commonest present value, the earliest on
 * a tie.
 */
async function merge(table: Table, clusters: string): Promise<Transform> {
  const fields = table.columns.map(({ field }) => field);
  const members = `SELECT t.*, c.cluster FROM (SELECT * FROM ${table.from}) AS t
    JOIN ${clusters} AS c ON t.rn = c.rn`;
  const votes = fields.map(
    (field) => `count(${field}) OVER (PARTITION BY cluster, ${field}) AS votes_${field}`,
  );
  // One number orders by votes and then by row, which no table has 2^40 of.
  const winners = fields.map(
    (field) => `max_by(${field}, votes_${field} * ${2 ** 40} - rn) AS merged_${field}`,
  );
  const merged = await table.session.cache(
    `SELECT cluster AS merged_rn, ${winners.join(", ")} FROM (SELECT *, ${votes.join(", ")}
      FROM (${members})) GROUP BY cluster`,
  );
  return {
    from: `(SELECT t.*, m.*, c.cluster FROM (SELECT * FROM ${table.from}) AS t
      LEFT JOIN ${clusters} AS c ON t.rn = c.rn LEFT JOIN ${merged} AS m ON t.rn = m.merged_rn)`,
    where: "(cluster IS NULL OR cluster = rn)",
    columns: mapColumns(table, ({ field }) => ({ value: `coalesce(merged_${field}, ${field})` })),
  };
}

export const matchRecords: StepDefinition<MatchRecords> = {
  needsRowNumbers: true,

  typedColumns: ({ model }, table) =>
    findColumns(table, model?.columns.map(({ column }) => column) ?? []),

  async fit(step, table, context) {
    if (!step.model)
      return {
        ...step,
        model: await fitModel(table, step, await verdictsOf(step, table, context)),
      };
    allowedColumns(table, { across: step.across });
    comparedBy(step.model, table);
    rulesOf(step.model);
    return step;
  },

  async apply(step, table, context) {
    const clusters = await clustersOf(step, table, context);
    if (step.action === "merge") return merge(table, clusters);
    if (step.action === "keepFirst")
      return selectRowsByNumber(table, "drop", `SELECT rn FROM ${clusters} WHERE rn <> cluster`);
    return label(table, clusters, step.as ?? "cluster");
  },
};
