import type { Dialect } from "../dialects/dialect.ts";
import { mapPieces, mapWords, withValue } from "../dialects/lambdas.ts";
import { LISTS } from "../dialects/lists.ts";
import { replacePattern } from "./patterns.ts";

/** Unicode's white space, with the zero-width space and the byte order mark. */
const SPACES =
  " \t\n\v\f\r\u0085\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u200b\u2028\u2029\u202f\u205f\u3000\ufeff";

/** For each end, whether it is white space. Both are true of empty text. */
function spaceAtEnds(sql: Dialect, value: string): string[] {
  // DuckDB's `right` counts every character first.
  return [1, -1].map((end) => `contains(${sql.text(SPACES)}, substr(${value}, ${end}, 1))`);
}

export function trimmed(sql: Dialect, value: string): string {
  const trim = `trim(BOTH ${sql.text(SPACES)} FROM ${value})`;
  if (!/^\w+$/.test(value)) return trim;
  // DuckDB builds the set of characters anew for each row, which takes far longer than a look at
  // both ends. One branch with OR would take it quadratic time to plan for a wide table.
  const branches = spaceAtEnds(sql, value).map((isSpace) => `WHEN ${isSpace} THEN ${trim}`);
  return `CASE ${branches.join(" ")} ELSE ${value} END`;
}

/** Whether `trimmed` would change the value, from a look at its two ends. */
export function isPadded(sql: Dialect, value: string): string {
  return `(${value} <> '' AND (${spaceAtEnds(sql, value).join(" OR ")}))`;
}

/** Whether the value starts with one of the characters, or is empty. */
export function startsAmong(sql: Dialect, value: string, characters: string[]): string {
  return `contains(${sql.text(characters.join(""))}, substr(${value}, 1, 1))`;
}

/**
 * `value IN (…)`, for a branch of a CASE that few rows take. DuckDB makes a join of a long IN list,
 * and so computes the value for every row.
 */
export function isAmong(sql: Dialect, value: string, texts: string[]): string {
  return `array_contains(${LISTS[sql.engine].of(texts.map((text) => sql.text(text)))}, ${value})`;
}

export function collapsedSpaces(sql: Dialect, value: string): string {
  return sql.replaceMatches(value, `[${SPACES}]+`, " ");
}

export function isBlank(sql: Dialect, value: string): string {
  return `${trimmed(sql, value)} = ''`;
}

/** A value's entry in `mapping`, or else the value. */
export function lookUp(sql: Dialect, value: string, mapping: [string, string][]): string {
  const cases = mapping.map(([from, to]) => `WHEN ${sql.text(from)} THEN ${sql.text(to)}`);
  return `CASE ${value} ${cases.join(" ")} ELSE ${value} END`;
}

/**
 * Applies `change` only to text in which the pattern occurs, which is quicker where that is rare.
 */
export function whereFound(
  sql: Dialect,
  value: string,
  pattern: string,
  change: (text: string) => string,
): string {
  return withValue(
    sql,
    value,
    (text) => `CASE WHEN ${sql.matches(text, pattern)} THEN ${change(text)} ELSE ${text} END`,
  );
}

export function emptyAsMissing(sql: Dialect, value: string): string {
  return withValue(sql, value, (text) => `CASE WHEN ${text} <> '' THEN ${text} END`);
}

let longCapitals: [string, string][] | undefined;

/** Letters such as ß, whose capital is several letters. Spark knows them, and DuckDB does not. */
function lettersWithLongCapitals(): [string, string][] {
  longCapitals ??= Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code))
    .map((letter): [string, string] => [letter, letter.toUpperCase()])
    .filter(([, capital]) => capital.length > 1);
  return longCapitals;
}

export function upperCase(sql: Dialect, value: string): string {
  const mapping = lettersWithLongCapitals();
  const letters = mapping.map(([letter]) => letter).join("");
  // Far quicker to plan than a CASE of a hundred branches, which tells on a wide table.
  const capitals = sql.text(["", ...mapping.map(([, capital]) => capital)].join("|"));
  const capitalOf = (piece: string): string => {
    const place = `instr(${sql.text(letters)}, ${piece})`;
    return `CASE WHEN ${place} > 0 THEN split_part(${capitals}, '|', ${place} + 1)
      ELSE ${piece} END`;
  };
  const spelt = whereFound(sql, value, `[${letters}]`, (text) =>
    mapPieces(sql, text, `[${letters}]|[^${letters}]+`, capitalOf),
  );
  return `upper(${spelt})`;
}

/** The engines differ on İ and on a Σ that ends a word, so those two are done by hand. */
export function lowerCase(sql: Dialect, value: string): string {
  const spelt = whereFound(sql, value, "[İΣ]", (text) => {
    const finals = replacePattern(sql, text, String.raw`(\pL\pM*)Σ(\PL|$)`, [1, "ς", 2]);
    return `replace(replace(${finals}, ${sql.text("Σ")}, ${sql.text("σ")}), ${sql.text("İ")}, 'i')`;
  });
  return `lower(${spelt})`;
}

/**
 * As Spark's `initcap`, a word is what stands between spaces. A first letter that is a capital
 * stays.
 */
export function titleCase(sql: Dialect, value: string): string {
  // A letter with a long capital is left as it is: "SSa" would be no title.
  const kept = `[${lettersWithLongCapitals()
    .map(([letter]) => letter)
    .join("")}]`;
  const needsCare = `[İΣ${SPACES.slice(1)}]|(?:^| )${kept}`;
  const capital = (word: string): string => `upper(substr(${word}, 1, 1))`;
  const careful = (word: string): string =>
    `CASE WHEN ${sql.matches(word, `^${kept}`)} THEN substr(${word}, 1, 1) ELSE ${capital(word)} END
     || substr(${lowerCase(sql, word)}, 2)`;
  return withValue(
    sql,
    value,
    (text) => `CASE WHEN ${sql.matches(text, needsCare)}
      THEN ${mapPieces(sql, text, `[^${SPACES}]+|[${SPACES}]+`, careful)}
      ELSE ${mapWords(sql, text, (word) => `${capital(word)} || lower(substr(${word}, 2))`)} END`,
  );
}

/** The nth part, from 1, of text whose parts are separated by `|`. */
export function pipePart(parts: string, position: number): string {
  return `split_part(${parts}, '|', ${position})`;
}
