import { isUtf8 } from "node:buffer";
import { CHUNK_BYTES, CR, LF } from "../text/bytes.ts";
import type { ColumnEvidence } from "../values/evidence.ts";

const [SPACE, QUOTE, MINUS, POINT, ZERO, NINE] = [0x20, 0x22, 0x2d, 0x2e, 0x30, 0x39];
/** Up to these lengths, a number's type follows from where its digits stand. */
const [MOST_WHOLE_DIGITS, MOST_DIGITS] = [15, 17];
const SHAPES = (MOST_WHOLE_DIGITS + 1) * (MOST_DIGITS + 1) * 2;
const NOT_STRICT = -1;

/**
 * Checks that a file is strict CSV, and shows each cell to its column, straight from the bytes.
 *
 * DuckDB's typed reader is fast but lenient: it rounds 1.5 in a column of integers, and drops the quotes of
 * `"a" "b"`. Checking each cell in SQL more than doubles the cost of a load; this adds about a seventh, because a
 * plain number of a shape that its column has seen is only counted.
 */
export class StrictScanner {
  private readonly delimiter: number;
  private readonly seenShapes: Uint8Array;
  private readonly repeats: Float64Array;
  private readonly goesByShape: Uint8Array;
  private readonly isSettled: Uint8Array;
  private column = 0;
  /** Of the row being read; the header is -1. */
  private row: number;
  private rowStart = 0;
  private latin1?: string;

  constructor(
    private readonly columns: ColumnEvidence[],
    delimiter: string,
    private readonly hasCr: boolean,
    hasHeader: boolean,
    private readonly cellBytes: number,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
    this.seenShapes = new Uint8Array(columns.length * SHAPES);
    this.repeats = new Float64Array(columns.length);
    this.goesByShape = Uint8Array.from(columns, (column) => Number(column.goesByShape));
    this.isSettled = new Uint8Array(columns.length);
    this.row = hasHeader ? -1 : 0;
  }

  /** The number of rows, or undefined if the file is not strict. */
  scan(chunks: Iterable<Buffer>): number | undefined {
    let carried: Buffer = Buffer.alloc(0);
    let isUnended = false;
    for (const chunk of chunks) {
      if (isUnended || !isUtf8(chunk)) return undefined;
      isUnended = chunk.at(-1) !== LF;
      const ending = Buffer.from(isUnended ? (this.hasCr ? "\r\n" : "\n") : "");
      const bytes = carried.length > 0 || isUnended ? Buffer.concat([carried, chunk, ending]) : chunk;
      this.latin1 = undefined;
      const end = this.scanLines(bytes);
      this.rowStart -= end;
      carried = bytes.subarray(end);
      if (end === NOT_STRICT || carried.length - this.rowStart > CHUNK_BYTES / 2) return undefined;
    }
    for (const [index, { counts }] of this.columns.entries()) counts.number += this.repeats[index] ?? 0;
    return carried.length > 0 ? undefined : Math.max(0, this.row);
  }

  /** `bytes` ends with a line feed. Gives where a quoted cell that goes on past them starts, or their length. */
  private scanLines(bytes: Buffer): number {
    const { delimiter, seenShapes, repeats, goesByShape, isSettled, hasCr, cellBytes } = this;
    const lastColumn = this.columns.length - 1;
    const lineEnd = hasCr ? CR : LF;
    let { column, row } = this;
    let at = 0;
    while (at < bytes.length) {
      const start = at;
      let byte = bytes[at] as number;
      if (byte === QUOTE) {
        do at = bytes.indexOf(QUOTE, at + 1) + 1;
        while (at > 0 && bytes[at] === QUOTE);
        if (at === 0) {
          at = start;
          break;
        }
        byte = bytes[at] as number;
        if (row >= 0 && !isSettled[column] && !this.show(bytes, start + 1, at - 1, column)) return NOT_STRICT;
      } else {
        if (byte === MINUS) byte = bytes[++at] as number;
        const firstDigit = at;
        const startsWithZero = byte === ZERO ? 1 : 0;
        while (byte >= ZERO && byte <= NINE) byte = bytes[++at] as number;
        const whole = at - firstDigit;
        // With the point, so that 1. differs from 1.
        let fraction = 0;
        if (byte === POINT) {
          do byte = bytes[++at] as number;
          while (byte >= ZERO && byte <= NINE);
          fraction = at - firstDigit - whole;
        }
        const isNumber = whole > 0 && whole <= MOST_WHOLE_DIGITS && whole + fraction <= MOST_DIGITS + 1;
        const hasShape = isNumber && (byte === delimiter || byte === lineEnd);
        const shape = column * SHAPES + (whole * (MOST_DIGITS + 1) + fraction) * 2 + startsWithZero;
        if (hasShape && seenShapes[shape]) (repeats[column] as number)++;
        else {
          while (byte === SPACE) byte = bytes[++at] as number;
          const isBlank = byte === lineEnd && column === 0 && (at === start || bytes[start] === SPACE);
          if (byte === QUOTE || (isBlank && (at > start || lastColumn === 0))) return NOT_STRICT;
          if (isBlank) {
            if (hasCr && bytes[++at] !== LF) return NOT_STRICT;
            this.rowStart = ++at;
            continue;
          }
          while (byte !== delimiter && byte !== LF && byte !== CR) byte = bytes[++at] as number;
          if (row >= 0 && !isSettled[column] && !this.show(bytes, start, at, column)) return NOT_STRICT;
          if (row >= 0 && hasShape) seenShapes[shape] = goesByShape[column] as number;
        }
      }
      if (at - start > cellBytes) return NOT_STRICT;
      if (column < lastColumn) {
        if (byte !== delimiter) return NOT_STRICT;
        column++;
      } else {
        if (byte !== lineEnd || (hasCr && bytes[++at] !== LF)) return NOT_STRICT;
        column = 0;
        row++;
        this.rowStart = at + 1;
      }
      at++;
    }
    this.column = column;
    this.row = row;
    return at;
  }

  private show(bytes: Buffer, start: number, end: number, index: number): boolean {
    if (start === end) return true;
    // Slicing one string of the chunk is several times cheaper than decoding each cell.
    this.latin1 ??= bytes.toString("latin1");
    let cell = this.latin1.slice(start, end);
    if (/["\x80-\xff]/.test(cell)) {
      cell = bytes.toString("utf8", start, end);
      if (bytes[start - 1] === QUOTE) cell = cell.replaceAll('""', '"');
    }
    const column = this.columns[index] as ColumnEvidence;
    column.counts.number += this.repeats[index] as number;
    this.repeats[index] = 0;
    const fits = column.add(cell);
    if (column.isSettled) this.isSettled[index] = 1;
    return fits;
  }
}
