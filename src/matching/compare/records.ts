// Rows made ready for comparing: normalized, each distinct one once, with how common its values
// are.

import type { Session } from "../../engine/engine.ts";
import { queryAggregates } from "../../engine/table.ts";
import { asDouble, double } from "../../sql/builders/expressions.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { SIMILARITY_SQL } from "../../sql/dialects/similarity.ts";
import { isNumeric } from "../../values/types.ts";
import { keep } from "./keep.ts";
import { type ComparedColumn, hasWords, levelOf, measuresOf, WORD_WEIGHT_BASE } from "./levels.ts";
import { normalizedText, unlessGap, WORD_PATTERN } from "./normalize.ts";

export interface Records {
  session: Session;
  compared: ComparedColumn[];
  /**
   * A relation of `id` (the first `rn` of the equal rows that it stands for), `copies`, `list`, and
   * for each compared column its value `v0`, how many records hold that (`n0`), and for text the
   * words that other records hold too (`words0`, rarest first) and the weight of all its words
   * (`mass0`).
   */
  from: string;
  count: number;
  rowCount: number;
  /**
   * A relation of each row's `rn` and its record's `id`, for the rows that are not their record's
   * first.
   */
  copies: string;
  /** Whether only records of different lists are compared. */
  isAcross: boolean;
}

export interface RecordSource {
  session: Session;
  /** A relation of `rn` and the compared columns' fields. */
  from: string;
  /** SQL for the row's list, an integer. */
  list?: string;
  /** A condition for the rows that equal rows do not stand for. */
  isApart?: string;
}

/**
 * Frequencies are taken as if the table held this many more records, all strangers. More lets a
 * small table's rows match on less.
 */
export const UNSEEN_RECORDS = 200;

/** Words go together, so a title's are taken to be worth this share of the sum of their bits. */
const WORD_INDEPENDENCE = 0.7;

function textOf(sql: Dialect, { column, comparison }: ComparedColumn): string {
  if (comparison === "category" && isNumeric(column.type)) return sql.toText(column.field, column);
  if (comparison !== "number")
    return normalizedText(sql, column.field, column, comparison === "category");
  const value = isNumeric(column.type) ? column.field : sql.toText(column.field, column);
  const number = `try_cast(${value} AS DOUBLE)`;
  return `CASE WHEN abs(${number}) < ${double(1e300)} THEN ${number} + 0 END`;
}

/** A SELECT of each record's `id`, `words` and `mass` in one column. */
function wordsQuery(sql: Dialect, records: string, field: string, count: number): string {
  const { explode, collect, sortDescending } = SIMILARITY_SQL[sql.engine];
  const words = explode(`regexp_extract_all(${field}, ${sql.text(WORD_PATTERN)}, 0)`);
  const rarity = `log2(${double(count + UNSEEN_RECORDS)} / holders)`;
  const counted = `SELECT id, word, count(*) OVER (PARTITION BY word) AS holders
    FROM (SELECT DISTINCT id, word FROM (SELECT id, ${words} AS word FROM ${records}))`;
  const weighed = `SELECT *, CAST(floor(${rarity} * 2 + ${double(1.01)}) AS INTEGER) AS weight
    FROM (${counted})`;
  const marked = `CASE WHEN holders > 1 THEN chr(${WORD_WEIGHT_BASE} + weight) || word END`;
  return `SELECT id, ${sortDescending(collect("marked"))} AS words,
    CAST(sum(weight) AS INTEGER) AS mass
    FROM (SELECT id, weight, ${marked} AS marked FROM (${weighed})) GROUP BY id`;
}

/**
 * How many records would hold a title by chance, going by the rarity of its words. A much-cited
 * paper's title is common in the table, and yet no other paper has it.
 */
function namesakes(mass: string, count: number): string {
  const chance = `power(${double(2)}, ${double(-WORD_INDEPENDENCE / 2)} * ${mass})`;
  return `CAST(floor(${double(2.01)} + ${double(count)} * ${chance}) AS INTEGER)`;
}

/** Computed together, a large table's groupings would all be in memory at once. */
export const MAX_UNSTAGED_RECORDS = 100_000;

export async function prepareRecords(
  { session, from, list, isApart = "FALSE" }: RecordSource,
  compared: ComparedColumn[],
): Promise<Records> {
  const { sql } = session;
  const texts = compared.map((_, index) => `t${index}`);
  const normalized = `SELECT rn, ${list ?? "0"} AS list, CASE WHEN ${isApart} THEN rn
    ELSE 0 END AS apart,
    ${compared.map((column, index) => `${textOf(sql, column)} AS t${index}`).join(", ")}
      FROM ${from}`;
  const present = compared.map(({ comparison }, index) =>
    comparison === "number" ? `t${index}` : `${unlessGap(`t${index}`)} AS t${index}`,
  );
  const equalRows = `PARTITION BY list, apart, ${texts.join(", ")}`;
  const rows = await keep(
    session,
    `SELECT rn AS own_rn, min(rn) OVER (${equalRows}) AS id, count(*) OVER (${equalRows}) AS copies,
      list, ${texts.join(", ")}
     FROM (SELECT rn, list, apart, ${present.join(", ")} FROM (${normalized}))`,
    ["own_rn", "id", "copies", "list", ...texts],
  );
  const distinct = `(SELECT * FROM ${rows} WHERE own_rn = id)`;
  const [rowCount = 0, count = 0] = await queryAggregates(session, rows, [
    "count(*)",
    "count(CASE WHEN own_rn = id THEN 1 END)",
  ]);
  const fields = new Map(["id", "copies", "list"].map((name) => [name, `r.${name}`]));
  const joins: string[] = [];
  const stage = async (relation: string): Promise<string> =>
    count > MAX_UNSTAGED_RECORDS ? session.cache(`SELECT * FROM ${relation}`) : relation;
  for (const [index, { comparison }] of compared.entries()) {
    const value = comparison === "number" ? `t${index}` : `replace(t${index}, ' ', '')`;
    const repeated = `(SELECT v, CAST(count(*) AS INTEGER) AS n FROM (SELECT ${value} AS v
      FROM ${distinct})
       WHERE v IS NOT NULL GROUP BY v HAVING count(*) > 1)`;
    const holders = `coalesce(f${index}.n, 1)`;
    const n =
      comparison === "title" ? `least(${holders}, ${namesakes(`w${index}.mass`, count)})` : holders;
    fields.set(`v${index}`, value).set(`n${index}`, n);
    joins.push(`LEFT JOIN ${await stage(repeated)} AS f${index} ON ${value} = f${index}.v`);
    if (!hasWords({ comparison })) continue;
    const words = await stage(`(${wordsQuery(sql, distinct, `t${index}`, count)})`);
    fields.set(`words${index}`, `w${index}.words`).set(`mass${index}`, `w${index}.mass`);
    joins.push(`LEFT JOIN ${words} AS w${index} ON r.id = w${index}.id`);
  }
  const names = [...fields.keys()];
  const values = [...fields].map(([name, value]) => `${value} AS ${name}`);
  const select = `SELECT ${values.join(", ")} FROM ${distinct} AS r ${joins.join(" ")}`;
  return {
    session,
    compared,
    from: await keep(
      session,
      select,
      names,
      names.filter((name) => name.startsWith("words")),
    ),
    count,
    rowCount,
    copies: `(SELECT own_rn AS rn, id FROM ${rows} WHERE own_rn <> id)`,
    isAcross: list !== undefined,
  };
}

/**
 * A SELECT of a relation of pairs of ids `l` and `r`, with their measures and what else is
 * `carried`.
 */
export function measurePairs(records: Records, pairs: string, carried: string[] = []): string {
  const measures = records.compared.flatMap((compared, index) =>
    measuresOf(records.session.sql, compared, index),
  );
  return `SELECT ${["p.l", "p.r", ...carried, ...measures].join(", ")}
    FROM ${pairs} AS p JOIN ${records.from} AS a ON p.l = a.id JOIN ${records.from} AS b
    ON p.r = b.id`;
}

/**
 * A SELECT of the pairs with, for each column, its level `g0` and the count `n0` of its commoner
 * value.
 */
export function comparePairs(records: Records, pairs: string, carried: string[] = []): string {
  const counts = records.compared.map((_, index) => `n${index}`);
  const levels = records.compared.map(
    (compared, index) => `${levelOf(records.session.sql, compared, index)} AS g${index}`,
  );
  const measured = measurePairs(records, pairs, [
    ...carried.map((field) => `p.${field}`),
    ...counts.map((field) => `greatest(a.${field}, b.${field}) AS ${field}`),
  ]);
  return `SELECT ${["l", "r", ...carried, ...levels, ...counts].join(", ")} FROM (${measured})`;
}

/** SQL for the chance that a stranger holds the commoner of a pair's values in a column. */
export function valueShare({ count }: Records, index: number): string {
  return `(${asDouble(`greatest(n${index} - 1, 1)`)} / ${count + UNSEEN_RECORDS})`;
}
