import { Readable } from "node:stream";
import type { DatabaseColumn, TableDefinition } from "../common/client.ts";
import { escapeValue } from "../common/copy-text.ts";
import { type MysqlSession, quoteName, quoteTable } from "./session.ts";
import { isBit, isStoredText } from "./types.ts";

type Value = string | number | Buffer | null;

const CHUNK_CHARACTERS = 1 << 16;

/** Has the server spell values, so that only a double passes through a JavaScript number. */
function selected(column: DatabaseColumn): string {
  const name = quoteName(column.name);
  if (isStoredText(column)) return name;
  if (column.isBinary) return `CAST(${name} AS BINARY)`;
  // A FLOAT on its own is printed with six digits, which is too few to tell it from the next.
  // MySQL's cast to text would cut a long DOUBLE's last digit.
  if (column.candidates[0] === "float") return `${name} + 0e0`;
  return `CAST(${name}${isBit(column) ? " + 0" : ""} AS CHAR)`;
}

function spell(value: Value): string {
  if (value === null) return "\\N";
  if (typeof value === "number") return String(value);
  return typeof value === "string" ? escapeValue(value) : `\\\\x${value.toString("hex")}`;
}

/** The rows in COPY text format. The connection is paused while the reader is behind. */
export function readRows(
  session: MysqlSession,
  table: TableDefinition,
  columns: DatabaseColumn[],
): Readable {
  const { driver } = session;
  const key = table.primaryKey.map((name) => `source.${quoteName(name)}`);
  const values = columns.map((column, index) => `${selected(column)} AS c${index}`);
  const sql = `SELECT ${values.join(", ")} FROM ${quoteTable(table)} AS source
    ${key.length > 0 ? `ORDER BY ${key.join(", ")}` : ""}`;
  const chunks = new Readable({ read: () => driver.resume() });
  let text = "";
  const flush = (): void => {
    if (!chunks.push(Buffer.from(text))) driver.pause();
    text = "";
  };
  session.lost.catch((error: Error) => chunks.destroy(error));
  driver
    .query({ sql, rowsAsArray: true })
    .on("result", (row) => {
      text += `${(row as unknown as Value[]).map(spell).join("\t")}\n`;
      if (text.length >= CHUNK_CHARACTERS) flush();
    })
    .on("error", (error) => chunks.destroy(error))
    .on("end", () => {
      chunks.push(Buffer.from(text));
      chunks.push(null);
    });
  return chunks;
}
