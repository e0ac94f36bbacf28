// For each row of one table, the row of another whose keys are most like its own.

import type { Table, TableColumn } from "../engine/table.ts";
import { queryAggregates } from "../engine/table.ts";
import { allOf, double, sumOf } from "../sql/builders/expressions.ts";
import type { Dialect } from "../sql/dialects/dialect.ts";
import { isNumeric } from "../values/types.ts";
import { defaultMaxPairs } from "./blocking/blocks.ts";
import { chooseBlocking } from "./blocking/budget.ts";
import { type ComparedColumn, isTypo, wordScore } from "./compare/levels.ts";
import { measurePairs, prepareRecords, type Records } from "./compare/records.ts";

export interface FuzzyKey {
  left: TableColumn;
  right: TableColumn;
}

const DEFAULT_THRESHOLD = 0.6;
/** Up to this many pairs, comparing them all is quick, and misses nothing. */
const ALL_PAIRS = 50_000;
/**
 * A best match must lead the next by this much. More leaves more rows unmatched, and fewer wrong.
 */
const MIN_LEAD = 0.03;
/** What a key that one side lacks scores: enough beside two good keys, and not beside one. */
const MISSING_SCORE = 0.4;
/** `Store 12` is not `Store 13`, however alike they look. */
const OTHER_NUMBER = 0.5;
/** Added to the right table's row numbers, to tell them from the left's. */
const RIGHT = 2 ** 40;

function keyScore(sql: Dialect, { comparison }: ComparedColumn, index: number): string {
  const [a, b] = [`a${index}`, `b${index}`];
  const unequal = (score: string): string =>
    `CASE WHEN ${a} IS NULL OR ${b} IS NULL THEN ${double(MISSING_SCORE)} WHEN ${a} = ${b}
      THEN ${double(1)} ELSE ${score} END`;
  if (comparison !== "text") return unequal(double(0));
  const edits = `CASE WHEN ${isTypo(sql, index)} THEN 1 ELSE edits${index} END`;
  const spelling = `coalesce(1 - 2 * ${edits} / CAST(length${index} AS DOUBLE), 0)`;
  const [digitsA, digitsB] = [a, b].map((value) => sql.replaceMatches(value, "[^0-9]+", ""));
  const isOtherNumber = `${digitsA} <> ${digitsB} AND ${digitsA} <> '' AND ${digitsB} <> ''`;
  // The same words in another order are all but equal, and must not tie with an equal value.
  const likeness = `least(greatest(${spelling}, ${wordScore(index)}), ${double(0.99)})`;
  return unequal(
    `CASE WHEN ${likeness} < ${double(0.1)} THEN 0 WHEN ${isOtherNumber}
      THEN ${likeness} * ${double(OTHER_NUMBER)} ELSE ${likeness} END`,
  );
}

/** The harmonic mean of the keys' scores, which one poor key pulls down, to four places. */
function pairScore({ session, compared }: Records): string {
  const inverses = compared.map(
    (column, index) => `1 / greatest(${keyScore(session.sql, column, index)}, ${double(1e-6)})`,
  );
  return `floor(${compared.length} / ${sumOf(inverses)} * 10000 + ${double(0.501)}) / ${double(10000)}`;
}

async function pairsToScore(records: Records, maxPairs: number): Promise<string> {
  const { session, from, count, compared } = records;
  const [lefts = 0] = await queryAggregates(session, `${from} WHERE list = 0`, ["count(*)"]);
  const joined = (on: string): string =>
    `SELECT a.id AS l, b.id AS r FROM (SELECT * FROM ${from} WHERE list = 0) AS a
     JOIN (SELECT * FROM ${from} WHERE list = 1) AS b ON ${on}`;
  if (lefts * (count - lefts) <= Math.min(ALL_PAIRS, maxPairs)) return `(${joined("TRUE")})`;
  const equal = joined(allOf(compared.map((_, index) => `a.v${index} = b.v${index}`)));
  return `(${equal} UNION SELECT l, r FROM ${(await chooseBlocking(records, maxPairs)).pairs})`;
}

/** A relation of each matched row's `rn`, the other table's `right_rn`, and their `match_score`. */
export async function bestMatches(
  table: Table,
  other: Table,
  keys: FuzzyKey[],
  { threshold = DEFAULT_THRESHOLD, maxPairs }: { threshold?: number; maxPairs?: number },
): Promise<string> {
  const { session } = table;
  const compared = keys.map(({ left, right }, index): ComparedColumn => {
    const column = { name: left.name, type: "text" as const, field: `key${index}` };
    if (
      isNumeric(left.type) &&
      isNumeric(right.type) &&
      (left.type !== "integer" || right.type !== "integer")
    )
      return { column, comparison: "number" };
    return {
      column,
      comparison: left.type === "text" || right.type === "text" ? "text" : "category",
    };
  });
  const fields = compared.map(({ column }) => column.field);
  const side = (from: string, name: keyof FuzzyKey, list: number): string => {
    const texts = keys.map(
      (key, index) => `${session.sql.toText(key[name].field, key[name])} AS ${fields[index]}`,
    );
    return `(SELECT rn + ${list * RIGHT} AS rn, ${list} AS side, ${texts.join(", ")} FROM ${from})`;
  };
  const [lefts, rights] = [side(table.from, "left", 0), side(other.from, "right", 1)];
  // Each distinct key is matched once, and stands for its rows by the first of them.
  const distinct = await session.cache(
    `SELECT min(rn) AS rn, side, ${fields.join(", ")} FROM (SELECT * FROM ${lefts}
      UNION ALL SELECT * FROM ${rights})
     GROUP BY side, ${fields.join(", ")}`,
  );
  const records = await prepareRecords({ session, from: distinct, list: "side" }, compared);
  const pairs = await pairsToScore(records, maxPairs ?? defaultMaxPairs(records.count));
  const scored = await session.cache(
    `SELECT l, r, ${pairScore(records)} AS score FROM (${measurePairs(records, pairs)})`,
  );
  const byScore = "OVER (PARTITION BY l ORDER BY score DESC, r)";
  const best = `SELECT l, r, score FROM (
      SELECT *, row_number() ${byScore} AS place, lead(score) ${byScore} AS runner_up
      FROM ${scored} WHERE score >= ${double(threshold - MIN_LEAD - 1e-9)})
    WHERE place = 1 AND score >= ${double(threshold)} AND (score = 1
    OR coalesce(score - runner_up, 1) >= ${double(MIN_LEAD)})`;
  const equalKeys = (one: string, other: string, equals: string): string =>
    allOf(fields.map((field) => `${one}.${field} ${equals} ${other}.${field}`));
  // A key that is equal letter for letter wins, so that `C#` finds `C#` and not `C`.
  const matched = `SELECT k.*, coalesce(e.rn, b.r) AS right_rn, CASE WHEN e.rn IS NOT NULL THEN 1
    ELSE b.score END AS score
    FROM (SELECT * FROM ${distinct} WHERE side = 0) AS k
    LEFT JOIN (SELECT * FROM ${distinct} WHERE side = 1) AS e ON ${equalKeys("k", "e", "=")}
    LEFT JOIN ${records.copies} AS c ON k.rn = c.rn LEFT JOIN (${best}) AS b
    ON coalesce(c.id, k.rn) = b.l`;
  return session.cache(
    `SELECT t.rn, m.right_rn - ${RIGHT} AS right_rn, m.score AS match_score FROM ${lefts} AS t
     JOIN (SELECT * FROM (${matched}) WHERE right_rn IS NOT NULL) AS m
     ON ${equalKeys("t", "m", "IS NOT DISTINCT FROM")}`,
  );
}
