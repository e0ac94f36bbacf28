// Databases round, cut and guess without a word: 1.234 into numeric(9, 2), a time into a date,
// trailing spaces into varchar(n). Such values are looked for before anything is sent.
import type { DatabaseKind } from "../../../schemas/connections.ts";
import { queryAggregates, queryOne, type Table } from "../../engine/table.ts";
import { duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { isNumeric } from "../../values/types.ts";
import type { ColumnPair } from "../common/client.ts";
import { isTextual } from "../common/value-text.ts";

interface Loss {
  /** A DuckDB condition on a row. */
  when: string;
  /** Follows "which", said of the column's type. */
  fault: string;
  fix: string;
}

const textOf = ({ from }: ColumnPair): string => sql.toText(from.field, from);

/**
 * The digits after the point that a number's text needs; negative for 1200, which ends in zeros.
 */
function neededScale(text: string): string {
  const part = (pattern: string): string => `regexp_extract(${text}, ${sql.text(pattern)}, 1)`;
  const [whole, fraction] = [part("^\\s*[+-]?(\\d*)"), part("\\.(\\d*)")];
  const exponent = `coalesce(try_cast(${part("\\d[eE]([+-]?\\d+)")} AS INTEGER), 0)`;
  const digits = `rtrim(${whole} || ${fraction}, '0')`;
  return `CASE WHEN ${digits} <> '' THEN length(${digits}) - length(${whole}) - ${exponent} END`;
}

/** A number's digits from the first to the last that is not zero. */
const significantDigits = (text: string): string =>
  `trim(regexp_replace(${text}, '[eE].*|\\D', '', 'g'), '0')`;

function exactNumberLosses(pair: ColumnPair): Loss[] {
  const { from, to } = pair;
  const scale = to.scale ?? (to.candidates[0] === "decimal" ? undefined : 0);
  const ownScale = { integer: 0, boolean: 0, decimal: from.scale }[from.type as string];
  if (scale === undefined || (ownScale !== undefined && ownScale <= scale)) return [];
  const when = `${neededScale(textOf(pair))} > ${scale}`;
  return [{ when, fault: "would round it", fix: `Round it to ${scale} places first` }];
}

function floatLosses(pair: ColumnPair): Loss[] {
  const { from, to } = pair;
  const rounded = to.scale === undefined ? [] : exactNumberLosses(pair);
  if ((from.type === "float" && !to.isSingle) || !(isNumeric(from.type) || isTextual(from))) {
    return rounded;
  }
  const text = textOf(pair);
  const stored = `try_cast(${text} AS ${to.isSingle ? "FLOAT" : "DOUBLE"})`;
  // A value is kept if the stored float prints as it does, at either width.
  const differs = [stored, `CAST(${stored} AS DOUBLE)`].map(
    (value) => `${significantDigits(`CAST(${value} AS VARCHAR)`)} <> ${significantDigits(text)}`,
  );
  const fix = `Round it to ${to.isSingle ? 6 : 15} digits first`;
  return [...rounded, { when: differs.join(" AND "), fault: "would round it", fix }];
}

function temporalLosses(pair: ColumnPair): Loss[] {
  const { from, to } = pair;
  const [type] = to.candidates;
  const matches = (pattern: string): string => sql.matches(textOf(pair), pattern);
  const losses: Loss[] = [];
  const add = (when: string, fault: string, fix = "Convert it first"): void => {
    losses.push({ when, fault, fix });
  };
  const hasDay = type !== "time";
  if (from.type !== type && !(hasDay && /^(date|timestamp)/.test(from.type))) {
    const form = hasDay ? "\\d{4,}-\\d\\d-\\d\\d|-?infinity$" : "-?\\d+:\\d\\d";
    add(`NOT ${matches(`^(${form})`)}`, "would have to guess at it", "Use parseDate first");
  }
  if (type === "date" && from.type !== "date") {
    add(matches("-\\d\\d[T ][0:.]*[1-9]"), "would drop its time of day");
  }
  if (type !== "date" && from.type !== "date" && (isTextual(from) || (to.scale ?? 6) < 6)) {
    add(matches(`:\\d\\d\\.\\d{${to.scale ?? 6}}0*[1-9]`), "would round its seconds");
  }
  if (type !== "timestamptz" && (isTextual(from) || from.type === "time")) {
    add(matches(":\\d\\d(\\.\\d*)? ?[+-]\\d"), "would drop its time zone");
  }
  return losses;
}

function lossesOf(pair: ColumnPair, kind: DatabaseKind): Loss[] {
  const { from, to } = pair;
  const [type = "text"] = to.candidates;
  const losses: Loss[] = [];
  if (kind === "postgres" && isTextual(from)) {
    const when = `contains(${from.field}, chr(0))`;
    losses.push({ when, fault: "cannot hold a NUL character", fix: "Use cleanText first" });
  }
  if (to.length !== undefined) {
    const when = `length(${textOf(pair)}) > ${to.length}`;
    losses.push({ when, fault: "is too short for it", fix: "Shorten it first" });
  }
  if (to.members) {
    const when = `${textOf(pair)} NOT IN (${to.members.map(sql.text).join(", ")})`;
    losses.push({ when, fault: "does not list it", fix: "Replace it first" });
  }
  if (to.isBinary) {
    const when = `NOT ${sql.matches(textOf(pair), "^\\\\x([0-9a-fA-F]{2})*$")}`;
    losses.push({ when, fault: "takes bytes", fix: "Write them in hexadecimal, after \\x" });
  }
  if (type === "integer" || type === "decimal" || to.candidates.includes("integer")) {
    losses.push(...exactNumberLosses(pair));
  }
  if (type === "float") losses.push(...floatLosses(pair));
  if (/^(date|time)/.test(type)) losses.push(...temporalLosses(pair));
  return losses;
}

/** Throws an error that names the first value which its column would not keep as it is. */
export async function checkNothingIsLost(
  { session, from }: Table,
  pairs: ColumnPair[],
  kind: DatabaseKind,
): Promise<void> {
  const losses = pairs.flatMap((pair) => lossesOf(pair, kind).map((loss) => ({ ...loss, pair })));
  const calls = losses.map(({ when }) => `bool_or(${when})`);
  const found = await queryAggregates<boolean | null>(session, from, calls);
  const loss = losses[found.indexOf(true)];
  if (!loss) return;
  const { when, fault, fix, pair } = loss;
  const { place, shown } = await queryOne<{ place: number; shown: string }>(
    session,
    `SELECT place, left(${textOf(pair)}, 200) AS shown
     FROM (SELECT row_number() OVER () AS place, ${pair.from.field} FROM ${from})
     WHERE ${when} ORDER BY place LIMIT 1`,
  );
  const column = pair.from.name;
  const detail =
    `Row ${place} has ${quoted(shown)} in column ${quoted(column)}, whose type ${pair.to.declared} ` +
    `${fault}. Nothing was written. ${fix}, or change the table.`;
  throw unprocessable("value_not_kept", detail, { column, rowNumber: place });
}
