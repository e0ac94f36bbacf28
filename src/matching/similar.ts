import type { Scalar } from "../../schemas/base/common.ts";
import type { MatchModel } from "../../schemas/base/match-model.ts";
import type {
  MatchLink,
  SimilarCluster,
  SimilarQuery,
  SimilarReport,
} from "../../schemas/matching.ts";
import { checkTextBytes, holdsText } from "../engine/pages.ts";
import { fieldsOf, queryAggregates, type Table, toRow } from "../engine/table.ts";
import { limitOffset } from "../sql/builders/expressions.ts";
import { totalByteCount } from "../sql/builders/growth.ts";
import { groupBy, itemAt } from "../util/collections.ts";
import { LEVELS } from "./compare/levels.ts";
import { comparePairs } from "./compare/records.ts";
import { findMatches, fitModel, type Matches, NO_VERDICTS } from "./match.ts";
import { columnWeights, toProbability, UNITS_PER_BIT } from "./model/model.ts";

const ROWS_PER_CLUSTER = 100;

type Member = Record<string, Scalar> & { rn: number; cluster: number; size: number };
type Link = Record<string, number | null> & { rn: number; other: number; weight: number };

/**
 * Each shown row's strongest pair within its cluster, with each column's level `g0` and weight
 * `w0`.
 */
function strongestLinks(
  { records, clusters, pairs }: Matches,
  model: MatchModel,
  shown: string,
): Promise<Link[]> {
  const bothWays = `(SELECT l, r, weight FROM ${pairs} UNION ALL SELECT r AS l, l AS r, weight
    FROM ${pairs})`;
  // A record paired with itself stands for its copies, each of which links to the first.
  const ranked = `SELECT s.rn, p.l, p.r, p.weight, row_number() OVER (PARTITION BY s.rn
    ORDER BY p.weight DESC, p.r) AS place
    FROM ${shown} AS s JOIN ${bothWays} AS p ON s.id = p.l JOIN ${clusters} AS c ON p.r = c.rn
    AND c.cluster = s.cluster`;
  const compared = comparePairs(records, `(SELECT * FROM (${ranked}) WHERE place = 1)`, [
    "rn",
    "weight",
  ]);
  const evidence = columnWeights(records, model).map(
    (weight, index) => `g${index}, ${weight} AS w${index}`,
  );
  return records.session.query<Link>(
    `SELECT rn, r AS other, weight, ${evidence.join(", ")} FROM (${compared}) ORDER BY rn`,
  );
}

function probabilityOf({ weight }: Link): number {
  return Number(toProbability(weight / UNITS_PER_BIT).toFixed(4));
}

function explain(link: Link, model: MatchModel): MatchLink {
  return {
    rowNumbers: [link.rn, link.other].sort((a, b) => a - b),
    probability: probabilityOf(link),
    evidence: model.columns.flatMap(({ column }, index) => {
      const [level, units] = [link[`g${index}`], Number(link[`w${index}`])];
      if (level === null || level === undefined) return [];
      return { column, level: itemAt(LEVELS, level), weight: units / UNITS_PER_BIT };
    }),
  };
}

/** Refuses a page whose text alone is too large, before that is fetched. */
async function checkPageText({ session, columns, from }: Table, shown: string): Promise<void> {
  const bytes = totalByteCount(session.sql, fieldsOf(columns.filter(holdsText)));
  const [sizes = []] = await session.queryColumns(
    `SELECT sum(t.bytes) FROM ${shown} AS s JOIN (SELECT rn, ${bytes} AS bytes FROM ${from}) AS t
      ON s.rn = t.rn
     GROUP BY s.cluster ORDER BY s.cluster`,
  );
  checkTextBytes(sizes.map(Number), session.maxPageBytes);
}

async function clusterPage(
  table: Table,
  matches: Matches,
  model: MatchModel,
  query: SimilarQuery,
): Promise<SimilarCluster[]> {
  const { session } = table;
  const page = `(SELECT rn AS cluster FROM ${matches.clusters} WHERE rn = cluster
    ORDER BY rn ${limitOffset(query)})`;
  const shown = await session.cache(
    `SELECT rn, id, cluster, size FROM (SELECT c.*, row_number() OVER (PARTITION BY c.cluster
      ORDER BY c.rn) AS place
     FROM ${matches.clusters} AS c JOIN ${page} AS p ON c.cluster = p.cluster)
     WHERE place <= ${ROWS_PER_CLUSTER}`,
  );
  await checkPageText(table, shown);
  const members = await session.query<Member>(
    `SELECT s.rn, s.cluster, s.size, ${fieldsOf(table.columns).join(", ")}
     FROM ${shown} AS s JOIN (SELECT * FROM ${table.from}) AS t ON s.rn = t.rn
     ORDER BY s.cluster, s.rn`,
  );
  const links = new Map(
    (await strongestLinks(matches, model, shown)).map((link) => [link.rn, link]),
  );
  return [...groupBy(members, ({ cluster }) => cluster).values()].map((rows) => {
    const own = rows.flatMap(({ rn }) => links.get(rn) ?? []);
    const explained = own
      .filter(({ rn, other }) => rn !== other)
      .map((link) => explain(link, model));
    return {
      count: itemAt(rows, 0).size,
      rowNumbers: rows.map(({ rn }) => rn),
      probability: Math.min(...own.map(probabilityOf)),
      rows: rows.map((row) => toRow(row, table.columns)),
      links: [...new Map(explained.map((link) => [link.rowNumbers.join(), link])).values()],
    };
  });
}

export async function similarReport(table: Table, query: SimilarQuery): Promise<SimilarReport> {
  const model = await fitModel(table, query, NO_VERDICTS);
  if (model.columns.length === 0) return { clusters: [], total: 0, duplicateRows: 0, model };
  const matches = await findMatches(table, model, query, NO_VERDICTS);
  const [rows = 0, total = 0] = await queryAggregates(table.session, matches.clusters, [
    "count(*)",
    "count(CASE WHEN rn = cluster THEN 1 END)",
  ]);
  const isEmpty = query.limit === 0 || query.offset >= total;
  const clusters = isEmpty ? [] : await clusterPage(table, matches, model, query);
  return { clusters, total, duplicateRows: rows - total, model };
}
