import { isUtf8 } from "node:buffer";
import { CHUNK_BYTES } from "../../decode/bytes.ts";
import type { ColumnEvidence } from "../../infer-types/evidence.ts";
import { KnownMoments } from "../../load/known-moments.ts";
import { KnownCells } from "./known-cells.ts";

// Declared here one by one, so that the compiler folds them into the loops; imported ones are
// looked up each time.
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const NONE = -1;
/** Another table's header comes within this many rows of the gap above it. */
const TITLE_ROWS = 5;
/** Past this many cells, slicing one string of the chunk is cheaper than decoding each. */
const MANY_CELLS = 2000;

/**
 * Checks that a file is strict CSV, and shows each cell to its column, straight from the bytes.
 *
 * DuckDB's typed reader is fast but lenient: it rounds 1.5 in a column of integers, and drops the
 * quotes of `"a" "b"`. Checking each cell in SQL costs more than the load itself. This costs a
 * fraction of it, because cells like those that their column has seen are passed over.
 */
export class StrictScanner {
  emptyRows = 0;
  /** Line breaks that end no row: blank lines, and those within quotes. */
  otherLines = 0;
  private readonly delimiter: number;
  private readonly lineEnd: number;
  private readonly known: KnownCells;
  private readonly moments = new KnownMoments();
  /**
   * For each column, the first row whose cell has not been counted. Those from there on were passed
   * over.
   */
  private readonly uncounted: Float64Array;
  private column = 0;
  private row = 0;
  /** The last row that lay below a blank line or a row of empty cells. */
  private rowAfterGap = -1;
  private rowStart = 0;
  /** Cells of the chunk that were read in full. */
  private shown = 0;
  private latin1: string | undefined = undefined;

  constructor(
    private readonly columns: ColumnEvidence[],
    delimiter: string,
    hasCr: boolean,
    private readonly cellBytes: number,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    this.lineEnd = hasCr ? CR : LF;
    this.known = new KnownCells(columns.length, this.delimiter, hasCr);
    this.uncounted = new Float64Array(columns.length);
  }

  /** The number of rows, or undefined if the file is not strict. */
  scan(chunks: Iterable<Buffer>): number | undefined {
    let carried: Buffer = Buffer.alloc(0);
    let isUnended = false;
    for (const chunk of chunks) {
      if (isUnended || !isUtf8(chunk)) return undefined;
      isUnended = chunk.at(-1) !== LF;
      const ending = Buffer.from(isUnended ? (this.lineEnd === CR ? "\r\n" : "\n") : "");
      const bytes =
        carried.length > 0 || isUnended ? Buffer.concat([carried, chunk, ending]) : chunk;
      const end = this.scanLines(bytes);
      this.rowStart -= end;
      carried = bytes.subarray(end);
      if (end === NONE || carried.length - this.rowStart > CHUNK_BYTES / 2) return undefined;
    }
    if (carried.length > 0) return undefined;
    // Whether `1.1` is there beside `1.10` can only be told by reading every cell.
    if (this.columns.some(({ lookalikes }) => lookalikes.looksLikeVersions)) return undefined;
    for (const index of this.columns.keys()) this.countSkimmed(index);
    return this.row;
  }

  /**
   * `bytes` ends with a line feed. Gives where a quoted cell that goes on past them starts, or
   * their length.
   */
  private scanLines(bytes: Buffer): number {
    this.latin1 = undefined;
    this.shown = 0;
    for (let start = this.skim(bytes, 0); start < bytes.length; ) {
      const isQuoted = bytes[start] === QUOTE;
      const known = this.momentEnd(bytes, start, isQuoted);
      const end =
        known !== NONE
          ? known
          : isQuoted
            ? this.quotedEnd(bytes, start)
            : this.plainEnd(bytes, start);
      if (end === NONE) return isQuoted ? start : NONE;
      const isBlank = end === start && this.column === 0 && bytes[end] === this.lineEnd;
      if (end - start > this.cellBytes || (isBlank && this.columns.length === 1)) return NONE;
      if (known === NONE && !isBlank && !this.show(bytes, start, end)) return NONE;
      if (end === start && this.column === 0 && !isBlank) this.noteIfEmpty(bytes, start);
      const next = this.pass(bytes, end, isBlank);
      if (next === NONE) return NONE;
      start = this.skim(bytes, next);
    }
    return bytes.length;
  }

  /** Gives the start of the first cell that has to be read. */
  private skim(bytes: Buffer, from: number): number {
    const { known } = this;
    const start = known.skip(bytes, from, this.column);
    this.column = known.column;
    if (known.rowsPassed > 0) {
      this.row += known.rowsPassed;
      this.rowStart = start;
      while (bytes[this.rowStart - 1] !== LF) this.rowStart--;
    }
    return start;
  }

  /** Counts the cell and gives its end, if it is a date or timestamp with nothing new to show. */
  private momentEnd(bytes: Buffer, start: number, isQuoted: boolean): number {
    const { counts } = this.columns[this.column] as ColumnEvidence;
    if (counts.moment === 0) return NONE;
    let end = this.moments.skip(this.column, bytes, isQuoted ? start + 1 : start);
    if (end === NONE || (isQuoted && bytes[end++] !== QUOTE)) return NONE;
    if (bytes[end] !== this.delimiter && bytes[end] !== this.lineEnd) return NONE;
    counts.moment += 1;
    this.countSkimmed(this.column);
    return end;
  }

  private quotedEnd(bytes: Buffer, start: number): number {
    let breaks = 0;
    for (let at = start + 1; at < bytes.length; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) {
        this.otherLines += breaks;
        return at;
      }
    }
    return NONE;
  }

  /** NONE for spaces before a quote, or a line of spaces, which DuckDB reads in its own way. */
  private plainEnd(bytes: Buffer, start: number): number {
    const { delimiter } = this;
    let at = start;
    let byte = bytes[at];
    while (byte === SPACE) byte = bytes[++at];
    if (byte === QUOTE || (at > start && this.column === 0 && byte === this.lineEnd)) return NONE;
    while (byte !== delimiter && byte !== LF && byte !== CR) byte = bytes[++at];
    return at;
  }

  private noteIfEmpty(bytes: Buffer, rowStart: number): void {
    let at = rowStart;
    while (bytes[at] === this.delimiter) at++;
    if (bytes[at] !== this.lineEnd) return;
    this.emptyRows++;
    this.rowAfterGap = this.row + 1;
  }

  /** Steps over what must follow a cell, and gives the start of the next. */
  private pass(bytes: Buffer, end: number, isBlankLine: boolean): number {
    if (this.column < this.columns.length - 1 && !isBlankLine) {
      this.column++;
      return bytes[end] === this.delimiter ? end + 1 : NONE;
    }
    if (bytes[end] !== this.lineEnd || (this.lineEnd === CR && bytes[end + 1] !== LF)) return NONE;
    if (isBlankLine) {
      this.otherLines++;
      this.rowAfterGap = this.row;
    } else this.row++;
    this.column = 0;
    this.rowStart = end + (this.lineEnd === CR ? 2 : 1);
    return this.rowStart;
  }

  private countSkimmed(index: number): void {
    (this.columns[index] as ColumnEvidence).counts.number +=
      this.row - (this.uncounted[index] as number);
    this.uncounted[index] = this.row + 1;
  }

  private show(bytes: Buffer, start: number, end: number): boolean {
    const column = this.columns[this.column] as ColumnEvidence;
    if (column.isKnownText) {
      // A cell that is passed over is not measured, but lies within one chunk and what was carried
      // into it.
      if (this.cellBytes >= 2 * CHUNK_BYTES) this.known.learnText(this.column);
      return true;
    }
    this.countSkimmed(this.column);
    const quotes = Number(bytes[start] === QUOTE);
    if (end - start === 2 * quotes) return true;
    if (++this.shown > MANY_CELLS) this.latin1 ??= bytes.toString("latin1");
    let cell =
      this.latin1?.slice(start + quotes, end - quotes) ??
      bytes.toString("latin1", start + quotes, end - quotes);
    if (/["\x80-\xff]/.test(cell)) {
      cell = bytes.toString("utf8", start + quotes, end - quotes);
      if (quotes) cell = cell.replaceAll('""', '"');
    }
    // Among values, a column's own name is likely a repeat of the header.
    if (cell === column.name && column.counts.number + column.counts.moment > 0) return false;
    const { word, number, moment } = column.counts;
    // A cell with the delimiter in it is one cell only within quotes, so it must not be learnt.
    const fits = cell.includes(String.fromCharCode(this.delimiter))
      ? column.add(cell)
      : this.moments.show(this.column, column, cell);
    if (!fits) return false;
    if (column.canSkipByShape && !column.counts.moment && !column.lookalikes.watches(cell))
      this.known.learnNumber(this.column, bytes, start, end);
    // Text that follows a gap, in a column of values, may be the title or header of another table.
    const isNearGap = this.rowAfterGap >= 0 && this.row - this.rowAfterGap < TITLE_ROWS;
    return !(isNearGap && column.counts.word > word && number + moment > 4 * word);
  }
}
