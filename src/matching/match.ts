// Finds the rows that are one thing: prepare records, block, compare, weigh, cluster.

import type { MatchModel } from "../../schemas/base/match-model.ts";
import { MAX_MATCH_COLUMNS } from "../../schemas/base/match-model.ts";
import { findColumn, findColumns, perTableCache, type Table } from "../engine/table.ts";
import { double } from "../sql/builders/expressions.ts";
import { seededFraction } from "../sql/builders/random.ts";
import { unprocessable } from "../util/errors.ts";
import { defaultMaxPairs } from "./blocking/blocks.ts";
import { chooseBlocking, replayBlocking } from "./blocking/budget.ts";
import { clusterRecords } from "./cluster/cluster.ts";
import type { Verdicts } from "./cluster/verdicts.ts";
import { chooseColumns } from "./compare/choose-columns.ts";
import { keep } from "./compare/keep.ts";
import type { ComparedColumn } from "./compare/levels.ts";
import { comparePairs, prepareRecords, type Records } from "./compare/records.ts";
import { fitWeights } from "./model/fit.ts";
import { comparedBy, nameAt, pairWeight, rulesOf, toBits, toUnits } from "./model/model.ts";

export interface MatchOptions {
  columns?: string[];
  ignore?: string[];
  across?: string;
  threshold?: number;
  maxPairs?: number;
}

export interface Matches {
  records: Records;
  /**
   * For each row that is not alone: `rn`, its record's `id`, its `cluster` (the first `rn`) and
   * that one's `size`.
   */
  clusters: string;
  /** A relation of the compared pairs of records `l` <= `r`, and their `weight`. */
  pairs: string;
}

export const NO_VERDICTS: Verdicts = { same: [], different: [] };
const DEFAULT_THRESHOLD = 0.5;
/** Weights are learned from at most about this many of the candidates. */
const FITTED_PAIRS = 600_000;

/** What fitting computed, for the matching that follows it. */
const fitted = perTableCache<{ records: Records; compared: string }>();

function recordsOf(
  table: Table,
  compared: ComparedColumn[],
  across: string | undefined,
  verdicts: Verdicts,
): Promise<Records> {
  const { session } = table;
  if (across === undefined) {
    const judged = [...new Set([...verdicts.same, ...verdicts.different].flat())];
    const isApart = judged.length > 0 ? `rn IN (${judged.join(", ")})` : undefined;
    return prepareRecords({ session, from: table.from, isApart }, compared);
  }
  const { field } = findColumn(table, across);
  const from = `(SELECT *, min(rn) OVER (PARTITION BY ${field}) AS first_of_list
    FROM ${table.from})`;
  return prepareRecords({ session, from, list: "first_of_list", isApart: "TRUE" }, compared);
}

/** The columns that the options allow to be compared. */
export function allowedColumns(
  table: Table,
  { columns, ignore, across }: MatchOptions,
): Table["columns"] {
  const left = findColumns(table, [...(ignore ?? []), ...(across === undefined ? [] : [across])]);
  const allowed = findColumns(table, columns).filter((column) => !left.includes(column));
  if (allowed.length === 0)
    throw unprocessable("no_columns", "No column is left to compare. Name more, or ignore fewer.");
  if (columns && allowed.length > MAX_MATCH_COLUMNS) {
    throw unprocessable(
      "too_many_columns",
      `At most ${MAX_MATCH_COLUMNS} columns can be compared. Name those that tell rows apart, or none.`,
    );
  }
  return allowed;
}

export async function fitModel(
  table: Table,
  options: MatchOptions,
  verdicts: Verdicts,
): Promise<MatchModel> {
  const allowed = allowedColumns(table, options);
  const columns =
    table.rowCount > 0 ? await chooseColumns(table, allowed, Boolean(options.columns)) : [];
  if (columns.length === 0) return { priorWeight: 0, columns: [], blocking: [] };
  const records = await recordsOf(table, columns, options.across, verdicts);
  const maxPairs = options.maxPairs ?? defaultMaxPairs(table.rowCount);
  const { rules, pairs, pairCount } = await chooseBlocking(records, maxPairs);
  const compared = await keep(table.session, comparePairs(records, pairs), [
    "l",
    "r",
    ...columns.flatMap((_, index) => [`g${index}`, `n${index}`]),
  ]);
  const share = Math.min(1, FITTED_PAIRS / Math.max(1, pairCount));
  const lot = seededFraction("(l * 40503 + r)", 6);
  const sample =
    share < 1 ? `(SELECT * FROM ${compared} WHERE ${lot} < ${double(share)})` : compared;
  const model = {
    ...(await fitWeights(records, sample, share)),
    blocking: rules.map(({ keys, maxRows }) => ({
      keys: keys.map(({ index, part }) => ({ column: nameAt(records, index), part })),
      maxRows,
    })),
  };
  fitted(table).set(JSON.stringify([model, options.across, verdicts]), { records, compared });
  return model;
}

async function compareAll(
  table: Table,
  model: MatchModel,
  { across, maxPairs }: MatchOptions,
  verdicts: Verdicts,
): Promise<{ records: Records; compared: string }> {
  const known = fitted(table).get(JSON.stringify([model, across, verdicts]));
  if (known) return known;
  const rules = rulesOf(model);
  const records = await recordsOf(table, comparedBy(model, table), across, verdicts);
  const { pairs } = await replayBlocking(
    records,
    rules,
    maxPairs ?? defaultMaxPairs(table.rowCount),
  );
  return { records, compared: `(${comparePairs(records, pairs)})` };
}

export async function findMatches(
  table: Table,
  model: MatchModel,
  options: MatchOptions,
  verdicts: Verdicts,
): Promise<Matches> {
  const { session } = table;
  const { records, compared } = await compareAll(table, model, options, verdicts);
  const threshold = toUnits(toBits(options.threshold ?? DEFAULT_THRESHOLD));
  const pairs = await keep(
    session,
    `SELECT l, r, ${pairWeight(records, model)} AS weight FROM ${compared}`,
    ["l", "r", "weight"],
  );
  const edges = `(SELECT l, r, weight - (${threshold}) AS margin FROM ${pairs} WHERE l < r)`;
  const grouped = await clusterRecords(records, edges, verdicts);
  // Equal rows stay together if they are evidence enough, or their record matches another.
  const labelled = `(SELECT id, min(cluster) AS cluster FROM (SELECT id, cluster FROM ${grouped}
    UNION ALL SELECT l AS id, l AS cluster FROM ${pairs} WHERE l = r AND weight >= ${threshold})
    GROUP BY id)`;
  const rows = `SELECT id AS rn, id, cluster FROM ${labelled}
    UNION ALL SELECT c.rn, c.id, k.cluster FROM ${records.copies} AS c JOIN ${labelled} AS k
    ON c.id = k.id`;
  const clusters = await session.cache(
    `SELECT rn, id, cluster, size FROM (SELECT *, count(*) OVER (PARTITION BY cluster) AS size
      FROM (${rows})) WHERE size > 1`,
  );
  return { records, clusters, pairs };
}
