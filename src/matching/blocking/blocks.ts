// A block is the records that share a rule's keys. Only records of one block are compared.

import type { BlockingKey } from "../../../schemas/base/match-model.ts";
import { asDouble } from "../../sql/builders/expressions.ts";
import { SIMILARITY_SQL } from "../../sql/dialects/similarity.ts";
import { itemAt } from "../../util/collections.ts";
import { type UserError, unprocessable } from "../../util/errors.ts";
import { keep } from "../compare/keep.ts";
import { hasWords } from "../compare/levels.ts";
import { MAX_UNSTAGED_RECORDS, type Records } from "../compare/records.ts";

export interface Key {
  /** The position of the compared column. */
  index: number;
  part: BlockingKey["part"];
}

export interface Rule {
  keys: Key[];
  maxRows: number;
}

/**
 * How many blocks of one size a rule makes, as the records in them and the pairs that they give.
 */
export interface BlockSize {
  rule: number;
  size: number;
  records: number;
  pairs: number;
}

/** More of a text's words find more of its matches, and give more pairs. */
const RAREST_WORDS = 4;
const END_LENGTH = { text: 6, other: 3 };

export function defaultMaxPairs(rowCount: number): number {
  return 300_000 + 6 * rowCount;
}

export function tooManyPairs(maxPairs: number): UserError {
  return unprocessable(
    "too_many_pairs",
    `Too many rows look alike to find their matches within ${maxPairs} pairs. ` +
      "Add a column that tells rows apart, such as a name or an address, to columns; or raise maxPairs.",
  );
}

export function isWordKey({ part }: Key): boolean {
  return part === "word" || part === "twoWords";
}

function keySql({ session, compared }: Records, { index, part }: Key): string {
  const { explode, head, item, list } = SIMILARITY_SQL[session.sql.engine];
  const length = hasWords(itemAt(compared, index)) ? END_LENGTH.text : END_LENGTH.other;
  const value = `CAST(v${index} AS ${session.sql.typeName({ type: "text" })})`;
  const both = (one: number, other: number): string =>
    `${item(`words${index}`, one)} || ' ' || ${item(`words${index}`, other)}`;
  switch (part) {
    case "value":
      return value;
    case "start":
      return `left(${value}, ${length})`;
    case "end":
      return `right(${value}, ${length})`;
    case "word":
      return explode(head(`words${index}`, RAREST_WORDS));
    case "twoWords":
      return explode(list([both(1, 2), both(1, 3), both(2, 3)]));
  }
}

/** A SELECT of each record's `id` and `list` and the `block` that it is in, once for each block. */
export function blocksQuery(records: Records, keys: Key[], from = records.from): string {
  const values = keys.map((key, place) => `${keySql(records, key)} AS k${place}`);
  const block = keys.map((_, place) => `k${place}`).join(" || '|' || ");
  return `SELECT id, list, ${block} AS block FROM (SELECT id, list, ${values.join(", ")}
    FROM ${from})
    WHERE ${keys.map((_, place) => `k${place} IS NOT NULL`).join(" AND ")}`;
}

/** The sizes of each rule's blocks. Across lists, only pairs from two lists count. */
export async function blockSizes(
  records: Records,
  rules: Key[][],
  from = records.from,
): Promise<BlockSize[]> {
  const selects = rules.map((keys, rule) => {
    const blocks = `(${blocksQuery(records, keys, from)})`;
    const sizes = records.isAcross
      ? `SELECT CAST(sum(n) AS BIGINT) AS size, sum(${asDouble("n")} * n) AS inside
         FROM (SELECT block, count(*) AS n FROM ${blocks} GROUP BY block, list) GROUP BY block`
      : `SELECT count(*) AS size, count(*) AS inside FROM ${blocks} GROUP BY block`;
    return `SELECT ${rule} AS rule, size, ${asDouble("sum(size)")} AS records,
      sum((${asDouble("size")} * size - inside) / 2) AS pairs FROM (${sizes}) GROUP BY size`;
  });
  const queries =
    from === records.from && records.count > MAX_UNSTAGED_RECORDS
      ? selects
      : [selects.join(" UNION ALL ")];
  const sizes: BlockSize[] = [];
  for (const query of rules.length > 0 ? queries : [])
    sizes.push(...(await records.session.query<BlockSize>(query)));
  return sizes.sort((a, b) => a.rule - b.rule || a.size - b.size);
}

/**
 * A relation of the pairs of ids `l` and `r` to compare. A record with copies is paired with
 * itself.
 */
export async function candidatePairs(records: Records, rules: Rule[]): Promise<string> {
  const { session, isAcross } = records;
  const selects = rules.map(({ keys, maxRows }) => {
    const blocks = `(${blocksQuery(records, keys)})`;
    const kept = `(SELECT block FROM ${blocks} GROUP BY block
      HAVING count(*) BETWEEN 2 AND ${maxRows})`;
    return `WITH members AS (SELECT m.* FROM ${blocks} AS m JOIN ${kept} AS k ON m.block = k.block)
      SELECT a.id AS l, b.id AS r FROM members AS a JOIN members AS b ON a.block = b.block
      WHERE a.id < b.id${isAcross ? " AND a.list <> b.list" : ""}`;
  });
  const parts = [`SELECT id AS l, id AS r FROM ${records.from} WHERE copies > 1 AND ${!isAcross}`];
  for (const select of selects)
    parts.push(
      `SELECT * FROM ${records.count > MAX_UNSTAGED_RECORDS ? await session.cache(select) : `(${select})`}`,
    );
  return keep(session, `SELECT DISTINCT l, r FROM (${parts.join(" UNION ALL ")})`, ["l", "r"]);
}
