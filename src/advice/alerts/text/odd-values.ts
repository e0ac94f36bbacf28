import type { Spelling } from "../../../../schemas/advice.ts";
import { weightedValues } from "../../../analysis/distribution/frequency-table.ts";
import { MAX_SPELLING_LENGTH } from "../../../analysis/spellings/clusters.ts";
import { isKnownAscii } from "../../../analysis/text-profile.ts";
import { oneIf } from "../../../sql/builders/expressions.ts";
import { isAmong, isPadded, startsAmong, trimmed } from "../../../sql/builders/text.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { isNullWord, NULL_WORDS } from "../../../values/null-words.ts";
import { MAX_EXAMPLES } from "../common/observation.ts";
import { type ProfiledColumn, queryFrequencies } from "../common/profiled-column.ts";
import { GARBLED } from "./garbled.ts";

/** The commonest values of each kind. */
export interface OddValues {
  nullWords: Spelling[];
  garbled: Spelling[];
  garbledCount: number;
  padded: Spelling[];
}

interface OddRow extends Spelling {
  wordless: number;
  garbled: number;
  padded: number;
  total: number;
}

const MAX_TO_REPLACE = 1000;
const MAX_NULL_WORD_LENGTH = Math.max(...NULL_WORDS.map(({ length }) => length));
const FIRST_CHARACTERS = [
  ...new Set(NULL_WORDS.flatMap((word) => [word.charAt(0), word.charAt(0).toUpperCase()])),
];

export function spellsNull(sql: Dialect, value: string): string {
  // Size in bits and the first character cost far less than a change of case.
  return `CASE WHEN bit_length(${value}) <= ${8 * MAX_NULL_WORD_LENGTH}
      AND ${startsAmong(sql, value, FIRST_CHARACTERS)}
    THEN ${isAmong(sql, `lower(${value})`, NULL_WORDS)} ELSE FALSE END`;
}

/** A value may stand on several rows of `weighted`. Only the odd ones are worth grouping. */
function closeLook(sql: Dialect, weighted: string, hasPadding: boolean): string {
  const padded = hasPadding ? isPadded(sql, "v") : "FALSE";
  const bare = hasPadding ? `CASE WHEN ${padded} THEN ${trimmed(sql, "v")} ELSE v END` : "v";
  const garbled = `CASE WHEN bit_length(v) > 8 * length(v) THEN ${sql.matches("v", GARBLED)} END`;
  const frequencies = `(SELECT k, v, sum(n) AS n FROM ${weighted}
    WHERE ${spellsNull(sql, "v")} OR ${garbled} OR ${padded} GROUP BY k, v)`;
  const kind = "PARTITION BY k, wordless, garbled, padded";
  return `SELECT k, v AS value, n AS count, wordless, garbled, padded, total FROM (
      SELECT *, sum(n) OVER (${kind}) AS total, row_number() OVER (${kind} ORDER BY n DESC, v) AS place
      FROM (SELECT k, v, n, ${oneIf(spellsNull(sql, "bare"))} AS wordless, ${oneIf(garbled)} AS garbled,
              ${oneIf(padded)} AS padded FROM (SELECT k, v, n, ${bare} AS bare FROM ${frequencies}))
      WHERE wordless + garbled + padded > 0)
    WHERE place <= ${MAX_EXAMPLES} OR (place <= ${MAX_TO_REPLACE} AND wordless + garbled > 0 AND length(v) <= ${MAX_SPELLING_LENGTH})
    ORDER BY k, n DESC, v`;
}

function sortOut(rows: OddRow[]): OddValues {
  const garbled = rows.filter((row) => row.garbled);
  const garbledTotal = (padded: number): number =>
    garbled.find((row) => row.padded === padded)?.total ?? 0;
  return {
    nullWords: rows.filter((row) => row.wordless),
    garbled,
    garbledCount: garbledTotal(0) + garbledTotal(1),
    padded: rows.filter((row) => row.padded),
  };
}

/**
 * Null words, garbled text and padding in text columns, from one query that the columns share.
 * `fetched` has all the values of some columns, which spares the query where none is odd.
 */
export async function oddValuesOf(
  sql: Dialect,
  subjects: ProfiledColumn[],
  fetched: Map<ProfiledColumn, Spelling[]>,
): Promise<Map<ProfiledColumn, OddValues>> {
  const hasPadding = ({ profile }: ProfiledColumn): boolean => Boolean(profile.text?.padded);
  const isBeyondSuspicion = ({ table, column, profile }: ProfiledColumn): boolean =>
    isKnownAscii(table, column) && Number(profile.text?.minLength) > MAX_NULL_WORD_LENGTH;
  const garbled = new RegExp(GARBLED);
  const mayHaveSome = (subject: ProfiledColumn): boolean =>
    fetched.get(subject)?.some(({ value }) => isNullWord(value) || garbled.test(value)) ??
    !isBeyondSuspicion(subject);
  const rows = await queryFrequencies<OddRow>(
    subjects.filter((subject) => hasPadding(subject) || mayHaveSome(subject)),
    (weighted, batch) => closeLook(sql, weighted, batch.some(hasPadding)),
    weightedValues,
  );
  return new Map(subjects.map((subject) => [subject, sortOut(rows.get(subject) ?? [])]));
}
