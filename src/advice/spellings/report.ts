import type { SpellingCluster, SpellingsQuery, SpellingsReport } from "../../../schemas/advice.ts";
import type { SpellingMethod } from "../../../schemas/steps/merge-spellings.ts";
import { findColumn, type Table, type TableColumn } from "../../engine/table.ts";
import { quoted, unprocessable } from "../../errors.ts";
import { clustersOf, LONGEST_SPELLING } from "./clusters.ts";

/** Clustering holds a column's different values in memory. */
const MOST_SPELLINGS = 500_000;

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
    `SELECT ${field} AS v, count(*) AS n FROM ${table.from} WHERE length(${field}) <= ${LONGEST_SPELLING}
     GROUP BY ${field} ORDER BY v LIMIT ${MOST_SPELLINGS + 1}`,
  );
  if (values.length > MOST_SPELLINGS) {
    throw unprocessable(
      "too_many_values",
      `${quoted(name)} has over ${MOST_SPELLINGS} different values, too many to cluster. Filter the rows first, or use cleanText for case and spacing.`,
      { column: name },
    );
  }
  return clustersOf(
    values.map((value, index) => ({ value: String(value), count: Number(counts[index]) })),
    method,
  );
}

export async function spellingsReport(table: Table, query: SpellingsQuery): Promise<SpellingsReport> {
  const { column, method, offset, limit } = query;
  const clusters = await columnClusters(table, column, method);
  return { method, clusters: clusters.slice(offset, offset + limit), total: clusters.length };
}
