// Rows go in as INSERT statements of many rows each. LOAD DATA LOCAL is off by default, and turns
// a rejected row into a warning.
import { duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import { unprocessable } from "../../util/errors.ts";
import type { ColumnPair, RowWriter, WritePlan } from "../common/client.ts";
import { countLines, escapeSql, NEWLINE } from "../common/copy-text.ts";
import { isTextual, valueText } from "../common/value-text.ts";
import { type MysqlError, rejection } from "./errors.ts";
import { type MysqlSession, quoteNames } from "./session.ts";
import { isBit } from "./types.ts";

/** Room for the packet's own header and attributes. */
const PACKET_OVERHEAD = 64;
/** Warnings that a value was changed on its way in: out of range, cut, wrong for its type. */
const CHANGED_VALUE = new Set([1264, 1265, 1292, 1366, 1406]);

/** DuckDB's expression for a value as a MySQL literal, on one line and without tabs. */
function literal(pair: ColumnPair): string {
  const { from, to } = pair;
  const text = valueText(pair);
  // Its form has been checked: `\x`, then pairs of hexadecimal digits.
  if (to.isBinary) return `'x''' || substr(${text}, 3) || ''''`;
  const escaped = isTextual(from) ? `replace(${escapeSql(text)}, '''', '''''')` : text;
  const string = `'''' || ${escaped} || ''''`;
  // BIT would store the characters of a quoted number.
  return isBit(to)
    ? `CASE WHEN ${sql.matches(text, "^\\d+$")} THEN ${text}
    ELSE 'CAST(' || ${string} || ' AS UNSIGNED)' END`
    : string;
}

function rowTooLarge(rowNumber: number, limit: number): Error {
  const detail = `Row ${rowNumber} is larger than the database's max_allowed_packet of ${limit} bytes. Nothing was written. Raise that, or shorten the row.`;
  return unprocessable("row_too_large", detail, { rowNumber });
}

/** Inserts the dataset's rows into `relation`, which has the plan's columns. */
export async function insertRows(
  session: MysqlSession,
  relation: string,
  plan: WritePlan,
  rows: RowWriter,
): Promise<void> {
  const [{ packet = 0 } = {}] = await session.query<{ packet: number }[]>(
    "SELECT @@max_allowed_packet AS packet",
  );
  const start = `INSERT INTO ${relation} (${quoteNames(plan.pairs.map(({ to }) => to.name))}) VALUES `;
  const room = packet - Buffer.byteLength(start) - PACKET_OVERHEAD;
  const literals = plan.pairs.map((pair) => `coalesce(${literal(pair)}, 'NULL')`);
  let sent = 0;

  /** Each line is a row in brackets, and a comma. */
  const insert = async (lines: Buffer): Promise<void> => {
    const { warningStatus } = await session
      .query(start + lines.toString("utf8", 0, lines.length - ",\n".length))
      .catch((error: MysqlError) => {
        throw rejection(error, plan, sent) ?? error;
      });
    if (warningStatus > 0) {
      const warnings = await session.query<{ Code: number; Message: string }[]>("SHOW WARNINGS");
      const changed = warnings.find(({ Code }) => CHANGED_VALUE.has(Code));
      if (changed) throw rejection({ errno: changed.Code, message: changed.Message }, plan, sent);
    }
    sent += countLines(lines);
  };

  for await (const chunk of rows.lines([
    `concat('(', concat_ws(',', ${literals.join(", ")}), '),')`,
  ])) {
    for (let rest = chunk; rest.length > 0; ) {
      const end = rest.subarray(0, Math.max(0, room)).lastIndexOf(NEWLINE) + 1;
      if (end === 0) throw rowTooLarge(sent + 1, packet);
      await insert(rest.subarray(0, end));
      rest = rest.subarray(end);
    }
  }
}
