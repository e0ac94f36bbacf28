// Turns weighed pairs into clusters by average linkage: two clusters merge only if their records,
// taken all together, are more alike than not. So one record that resembles two strangers does not
// join them.

import type { Session } from "../../engine/engine.ts";
import { double } from "../../sql/builders/expressions.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import type { Records } from "../compare/records.ts";
import { toUnits } from "../model/model.ts";
import { joinSame, type Verdicts } from "./verdicts.ts";

/**
 * One pair's say is bounded, so that no single pair outvotes several. More for, or less against,
 * joins more.
 */
const MAX_FOR = toUnits(10);
const MAX_AGAINST = toUnits(15);
/** What counts against a merge for each of its pairs that blocking never brought together. */
const UNCOMPARED = toUnits(6);
/** Clusters about double in each round. What has not merged after this many stays apart. */
const MAX_ROUNDS = 40;

/** Writes a result out. A cache would not do: on Spark, its plan would double with each round. */
async function checkpoint(
  session: Session,
  select: string,
  fields: string[],
): Promise<{ from: string; rowCount: number }> {
  const from = `(SELECT ${fields[0]} AS rn, ${fields.join(", ")} FROM (${select}))`;
  return session.write({ from, fields, integersOnly: true });
}

export function integerPairs(pairs: [number, number][], names: string): string {
  const rows = pairs.length > 0 ? pairs : [[0, 0]];
  const values = rows.map((pair) => `(${pair.map((n) => `CAST(${n} AS BIGINT)`).join(", ")})`);
  return `(SELECT * FROM (VALUES ${values.join(", ")}) AS listed(${names})
    WHERE ${pairs.length > 0})`;
}

const bothWays = (pairs: string, more = ""): string =>
  `(SELECT l, r${more} FROM ${pairs} UNION ALL SELECT r AS l, l AS r${more} FROM ${pairs})`;

/**
 * A SELECT of each matched record's `id`, and as `cluster` the lowest id among it and its matches.
 * `settled` is 1 where all of such a group match each other and nothing else, as most do.
 */
function firstGroups(edges: string, judged: string): string {
  const matches = bothWays(`(SELECT l, r FROM ${edges} WHERE margin >= 0)`);
  const lowest = `(SELECT l AS id, least(l, min(r)) AS cluster, count(*) AS degree FROM ${matches}
    GROUP BY l)`;
  const checked = `SELECT a.id, a.cluster, a.degree, max(CASE WHEN a.cluster <> b.cluster
    OR j.id IS NOT NULL THEN 1 ELSE 0 END) AS leaks
    FROM ${matches} AS m JOIN ${lowest} AS a ON m.l = a.id JOIN ${lowest} AS b ON m.r = b.id
    LEFT JOIN ${judged} AS j ON a.id = j.id GROUP BY a.id, a.cluster, a.degree`;
  const group = "OVER (PARTITION BY cluster)";
  return `SELECT id, cluster, CASE WHEN max(leaks) ${group} = 0
    AND min(degree) ${group} = count(*) ${group} - 1
    THEN 1 ELSE 0 END AS settled FROM (${checked})`;
}

/** A SELECT of the pairs of clusters `l` < `r` that are each other's best merge. */
function mergesQuery(records: Records, members: string, edges: string, different: string): string {
  const between = (pairs: string, more: string): string =>
    `SELECT least(a.cluster, b.cluster) AS l, greatest(a.cluster, b.cluster) AS r, ${more}
     FROM ${pairs} AS e JOIN ${members} AS a ON e.l = a.id JOIN ${members} AS b ON e.r = b.id
     WHERE a.cluster <> b.cluster`;
  const sizes = `(SELECT cluster, count(*) AS size FROM ${members} GROUP BY cluster)`;
  const lists = `(SELECT DISTINCT cluster, list FROM ${members})`;
  const inOneList = `SELECT k.l, k.r, 0 AS margin, 0 AS is_allowed
    FROM (${between(edges, "margin")}) AS k
    JOIN ${lists} AS x ON k.l = x.cluster JOIN ${lists} AS y ON k.r = y.cluster
    AND x.list = y.list`;
  const parts = [
    between(edges, "margin, 1 AS is_allowed"),
    between(different, "0 AS margin, 0 AS is_allowed"),
    ...(records.isAcross ? [inOneList] : []),
  ];
  const links = `SELECT l, r, max(margin) AS best, count(*) AS compared,
    min(is_allowed) AS is_allowed,
      sum(greatest(least(margin, ${MAX_FOR}), ${-MAX_AGAINST})) AS support
    FROM (${parts.join(" UNION ALL ")}) GROUP BY l, r`;
  const mean = `(support - (a.size * b.size - compared) * ${UNCOMPARED}) / CAST(a.size * b.size AS DOUBLE)`;
  // Coarse ranks leave ties, which lots break all over a large cluster at once. Across lists, a
  // record has one partner, so the best must win.
  const rank = records.isAcross ? "best" : `floor(${mean} / ${double(toUnits(1))})`;
  const allowed = `(SELECT k.l, k.r, ${rank} AS strength,
    ${seededFraction("(k.l * 40503 + k.r)", 5)} AS lot
    FROM (${links}) AS k JOIN ${sizes} AS a ON k.l = a.cluster JOIN ${sizes} AS b ON k.r = b.cluster
    WHERE is_allowed = 1 AND best >= 0 AND ${mean} >= 0)`;
  const order = "strength DESC, lot, least(l, r), greatest(l, r)";
  const choices = `SELECT l, r, row_number() OVER (PARTITION BY l ORDER BY ${order}) AS place
    FROM ${bothWays("allowed", ", strength, lot")}`;
  return `WITH allowed AS ${allowed} SELECT least(l, r) AS l, greatest(l, r) AS r FROM (${choices})
    WHERE place = 1 GROUP BY least(l, r), greatest(l, r) HAVING count(*) = 2`;
}

/**
 * A relation of `id` and `cluster`, the lowest id in it, for each record that may not be alone.
 * `edges` holds pairs `l` < `r` and the `margin` by which their weight passes the threshold.
 */
export async function clusterRecords(
  records: Records,
  edges: string,
  verdicts: Verdicts,
): Promise<string> {
  const { session } = records;
  const judged = integerPairs([...joinSame(verdicts)], "id, cluster");
  const different = integerPairs(verdicts.different, "l, r");
  const groups = await checkpoint(session, firstGroups(edges, judged), [
    "id",
    "cluster",
    "settled",
  ]);
  const open = `SELECT id FROM ${groups.from} WHERE settled = 0 UNION SELECT id FROM ${judged}`;
  const fields = ["id", "cluster", "list"];
  let members = await checkpoint(
    session,
    `SELECT o.id, coalesce(j.cluster, o.id) AS cluster, x.list FROM (${open}) AS o
     JOIN ${records.from} AS x ON o.id = x.id LEFT JOIN ${judged} AS j ON o.id = j.id`,
    fields,
  );
  if (members.rowCount > 0) {
    const among = await checkpoint(
      session,
      `SELECT l, r, margin FROM ${edges} AS e JOIN ${members.from} AS a ON e.l = a.id
        JOIN ${members.from} AS b ON e.r = b.id`,
      ["l", "r", "margin"],
    );
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const select = mergesQuery(records, members.from, among.from, different);
      const merges = await checkpoint(session, select, ["l", "r"]);
      if (merges.rowCount === 0) break;
      members = await checkpoint(
        session,
        `SELECT id, coalesce(l, cluster) AS cluster, list FROM ${members.from} AS m
          LEFT JOIN ${merges.from} AS g ON cluster = r`,
        fields,
      );
    }
  }
  return `(SELECT id, cluster FROM ${groups.from} WHERE settled = 1 UNION ALL SELECT id, cluster
    FROM ${members.from})`;
}
