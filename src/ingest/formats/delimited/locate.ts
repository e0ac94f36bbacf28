// Finds the bytes of a file's table from its first and last lines, without reading those between.

import { isUtf8 } from "node:buffer";
import { UserError } from "../../../util/errors.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { encodingFromBom } from "../../decode/bom.ts";
import { LF, readBytes } from "../../decode/bytes.ts";
import { namesUtf8 } from "../../decode/decode.ts";
import type { GridRow, Row } from "../../grid/rows.ts";
import { SURVEY_ROWS } from "../../grid/survey.ts";
import { TableFinder } from "../../grid/table-finder.ts";
import type { TableStart } from "../../grid/table-start.ts";
import type { Dialect } from "./cells.ts";
import { findDialect } from "./dialect.ts";
import { Tokenizer } from "./tokenizer.ts";

const HEAD_BYTES = 1 << 18;
const TAIL_BYTES = 1 << 16;
/** The tail may start within a quoted cell, so it is tried from this many lines. */
const TAIL_TRIES = 20;

export interface LocatedTable {
  dialect: Dialect;
  bomBytes: number;
  hasCr: boolean;
  head: TableStart;
  firstRow: Row;
  /** The bytes of the rows of data. */
  start: number;
  end: number;
  finder: TableFinder;
  /** Numbers the file's last lines, given that of the line at `end`. */
  renumberTail(lineAtEnd: number): void;
}

/** Whole lines of the file, as rows. */
interface Stretch {
  rows: GridRow[];
  /** Where each row starts in the file, and then where the last one ends. */
  offsets: number[];
}

/** Undefined where a quote is out of place. */
function parse(
  bytes: Buffer,
  position: number,
  dialect: Dialect,
  job: ReadJob,
  skipLines: number,
  most: number,
): Stretch | undefined {
  const text = bytes.toString();
  if (!isUtf8(bytes) || /\r(?!\n)/.test(text) || text.endsWith("\x1a")) return undefined;
  const tokenizer = new Tokenizer([text].values(), dialect, job.limits, skipLines);
  const rows: GridRow[] = [];
  let count = 0;
  let isCut = position + bytes.length < job.bytes;
  try {
    for (let row = tokenizer.next(); row; row = tokenizer.next()) {
      rows.push(row);
      if (row.cells.length === 0 || ++count <= most) continue;
      isCut = true;
      break;
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (!isCut) return undefined;
  }
  if (tokenizer.strayQuotes.count > 0) return undefined;
  let [line, at] = [1, 0];
  const offsets = rows.map((row) => {
    for (; line < row.line; line++) at = bytes.indexOf(LF, at) + 1;
    return position + at;
  });
  return isCut ? { rows: rows.slice(0, -1), offsets } : { rows, offsets: [...offsets, job.bytes] };
}

/** The file's last rows, from no earlier than `from`, where a row starts. */
function readTail(job: ReadJob, from: number, dialect: Dialect): Stretch | undefined {
  const position = Math.max(from, job.bytes - TAIL_BYTES);
  const bytes = readBytes(job.path, position, job.bytes - position);
  if (position === from) return parse(bytes, from, dialect, job, 0, Infinity);
  for (let [tries, at] = [0, bytes.indexOf(LF) + 1]; tries < TAIL_TRIES && at > 0; tries++) {
    const tail = parse(bytes.subarray(at), position + at, dialect, job, 0, Infinity);
    if (tail) return tail;
    at = bytes.indexOf(LF, at) + 1;
  }
  return undefined;
}

/** Whether DuckDB reads the dialect exactly. */
export const isStrict = ({ quote, escape: escaping, delimiter }: Dialect): boolean =>
  quote === '"' && escaping === "double" && /^[^\w .\-\x80-\uffff]?$/.test(delimiter);

/** Undefined unless the table is one stretch of UTF-8 in a dialect that DuckDB reads exactly. */
export function locateTable(job: ReadJob): LocatedTable | undefined {
  const { options } = job;
  const first = readBytes(job.path, 0, Math.min(job.bytes, HEAD_BYTES));
  const { encoding = "utf-8", bomBytes = 0 } = encodingFromBom(first) ?? {};
  const bytes = first.subarray(
    bomBytes,
    first.length < job.bytes ? first.lastIndexOf(LF) + 1 : undefined,
  );
  if (!namesUtf8(options.encoding ?? encoding) || !isUtf8(bytes) || options.table) return undefined;
  const { dialect, skipLines } = findDialect(bytes.toString(), job);
  const top = isStrict(dialect) && parse(bytes, bomBytes, dialect, job, skipLines, SURVEY_ROWS);
  const topEnd = top ? top.offsets.at(-1) : undefined;
  const tail = topEnd !== undefined && readTail(job, topEnd, dialect);
  if (!top || !tail || (tail.rows.length === 0 && topEnd < job.bytes)) return undefined;

  const found: { head?: TableStart; firstRow?: Row; lastRow?: Row } = {};
  const finder = new TableFinder(options, false, {
    start(head) {
      found.head = head;
    },
    row(row) {
      found.firstRow ??= row;
      found.lastRow = row;
    },
  });
  // The tail's lines count from past any that the file can have, until those between are known.
  for (const row of tail.rows) row.line += job.bytes + (options.skipRows ?? 0);
  const rows = [...top.rows, ...tail.rows];
  for (const row of rows) finder.add(row);
  if (top.rows.every(({ cells }) => cells.length === 0)) return undefined;
  finder.finish();
  const { head, firstRow, lastRow } = found;
  if (!head || !firstRow || !lastRow || finder.isInterrupted) return undefined;
  const start = top.offsets[top.rows.indexOf(firstRow.source)];
  const next = rows.indexOf(lastRow.source) + 1 - top.rows.length;
  const end =
    tail.rows.length === 0
      ? top.offsets[top.rows.length + next]
      : next > 0
        ? tail.offsets[next]
        : undefined;
  if (start === undefined || end === undefined) return undefined;
  const lineAtEnd = lastRow.line + lastRow.cells.join("").split("\n").length;
  return {
    dialect,
    bomBytes,
    hasCr: /^[^\n]*\r\n/.test(first.toString("latin1", start, start + TAIL_BYTES)),
    head,
    firstRow,
    start,
    end,
    finder,
    renumberTail(line) {
      for (const row of tail.rows) row.line += line - lineAtEnd;
    },
  };
}
