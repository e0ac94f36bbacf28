import type { Table, TableColumn } from "../../engine/table.ts";
import { lookUp, whereFound } from "../../sql/builders/text.ts";
import { allPieces, mapPieces } from "../../sql/dialects/lambdas.ts";
import { unprocessable } from "../../util/errors.ts";

/**
 * What may compose with the character before it: marks, Hangul vowels and finals, and half-width
 * voicing marks.
 */
const JOINING = "\\p{M}\u1160-\u11ff\u3133\u3135\u3136\u313a-\u313f\u314f-\u3163\uff9e-\uffdc";
const NOT_ASCII = "[^\\x00-\\x7f]";
/** Text is normalised one such cluster at a time. */
const CLUSTER = `[^${JOINING}][${JOINING}]*|[${JOINING}]+`;
const MAX_CLUSTERS = 200_000;

/**
 * A text column in a Unicode normal form. DuckDB has only NFC and Spark has none, so the column's
 * distinct clusters, which are few however many rows there are, are normalised here.
 */
export async function normalizeUnicode(
  table: Table,
  { field }: TableColumn,
  form: "NFC" | "NFKC",
): Promise<string> {
  const { sql } = table.session;
  const candidates = `(SELECT DISTINCT ${field} FROM ${table.from}
    WHERE ${sql.matches(field, NOT_ASCII)})`;
  const [clusters = []] = await table.session.queryColumns(
    `SELECT DISTINCT piece FROM (${allPieces(sql, candidates, field, CLUSTER)})
      LIMIT ${MAX_CLUSTERS + 1}`,
  );
  if (clusters.length > MAX_CLUSTERS) {
    throw unprocessable(
      "too_many_characters",
      `A column has over ${MAX_CLUSTERS} different accented characters, so it is unlikely to be text. Leave it out of columns.`,
    );
  }
  const mapping = clusters
    .map((cluster): [string, string] => [String(cluster), String(cluster).normalize(form)])
    .filter(([before, after]) => before !== after);
  if (mapping.length === 0) return field;
  return whereFound(sql, field, NOT_ASCII, (text) =>
    mapPieces(sql, text, CLUSTER, (piece) => lookUp(sql, piece, mapping)),
  );
}
