import type { SpellingCluster, SpellingsQuery, SpellingsReport } from "../../../schemas/advice.ts";
import type { SpellingMethod } from "../../../schemas/steps/merge-spellings.ts";
import { findColumn, type Table, type TableColumn } from "../../engine/table.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { clusterSpellings, MAX_SPELLING_LENGTH } from "./clusters.ts";

/** Clustering holds a column's different values in memory. */
const MAX_SPELLINGS = 500_000;

function findSpelledColumn(table: Table, name: string): TableColumn {
  const column = findColumn(table, name);
  if (column.type === "text") return column;
  throw unprocessable(
    "wrong_type",
    `Only text has spellings, but ${quoted(name)} is ${column.type}. Choose a text column.`,
    { column: name },
  );
}

export async function columnClusters(
  table: Table,
  name: string,
  method: SpellingMethod = "fingerprint",
): Promise<SpellingCluster[]> {
  const { field } = findSpelledColumn(table, name);
  const [values = [], counts = []] = await table.session.queryColumns(
    `SELECT ${field} AS v, count(*) AS n FROM ${table.from} WHERE length(${field}) <= ${MAX_SPELLING_LENGTH}
     GROUP BY ${field} ORDER BY v LIMIT ${MAX_SPELLINGS + 1}`,
  );
  if (values.length > MAX_SPELLINGS) {
    throw unprocessable(
      "too_many_values",
      `${quoted(name)} has over ${MAX_SPELLINGS} different values, too many to cluster. Filter the rows first, or use cleanText for case and spacing.`,
      { column: name },
    );
  }
  return clusterSpellings(
    values.map((value, index) => ({ value: String(value), count: Number(counts[index]) })),
    method,
  );
}

export async function spellingsReport(
  table: Table,
  query: SpellingsQuery,
): Promise<SpellingsReport> {
  const { column, method, offset, limit } = query;
  const clusters = await columnClusters(table, column, method);
  return { method, clusters: clusters.slice(offset, offset + limit), total: clusters.length };
}
