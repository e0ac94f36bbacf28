import { isUtf8 } from "node:buffer";
import type { ColumnEvidence } from "../../infer-types/evidence.ts";
import { KnownMoments } from "../../load/known-moments.ts";
import type { TypedColumns } from "../../load/typed-columns.ts";

// Declared here one by one, so that the compiler folds them into the loops.
const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
const OPEN = 0x7b;
const CLOSE = 0x7d;
const NONE = -1;

const LITERAL = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false)$/;
/** Up to this length, a number's type follows from where its digits stand. */
const MAX_PLAIN_LENGTH = 15;
/** DuckDB's JSON reader holds a line whole, and by default takes none much longer. */
const MAX_LINE_BYTES = 1 << 20;

export interface FlatKey {
  name: string;
  index: number;
  column: ColumnEvidence;
  hasStrings: boolean;
  hasLiterals: boolean;
  /** The key in its quotes, and the colon. */
  written: Buffer;
  lastRow: number;
  /** The key that came after this one last time. */
  next?: FlatKey;
  /** Which shapes of plain number its column has had. */
  shapes: Uint8Array;
}

function startsWith(bytes: Buffer, at: number, prefix: Buffer): boolean {
  for (let index = 0; index < prefix.length; index++)
    if (bytes[at + index] !== prefix[index]) return false;
  return true;
}

/** A JSON string's text; undefined if it is broken, or has a character that DuckDB refuses. */
function parseString(bytes: Buffer, start: number, end: number): string | undefined {
  try {
    const text: string = JSON.parse(bytes.toString("utf8", start, end));
    return /\p{Cs}|\0/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/**
 * Checks that each line of a file is one strict JSON object of single values, and shows each value
 * to its column, straight from the bytes. It is to JSON Lines what `StrictScanner` is to CSV.
 */
export class FlatScanner {
  readonly keys = new Map<string, FlatKey>();
  private readonly moments = new KnownMoments();
  private first?: FlatKey;
  private row = 0;
  private hasEscape = false;

  constructor(
    private readonly columns: TypedColumns,
    private readonly cellBytes: number,
  ) {}

  /** The number of rows, or undefined if the file is not of this kind. */
  scan(chunks: Iterable<Buffer>): number | undefined {
    for (const chunk of chunks) {
      if (!isUtf8(chunk)) return undefined;
      // A chunk that ends within a line ends within an object too, and so fails.
      const bytes = chunk.at(-1) === LF ? chunk : Buffer.concat([chunk, Buffer.from([LF])]);
      if (bytes !== chunk && chunk.length >= MAX_LINE_BYTES - 4) return undefined;
      for (let at = 0; at < bytes.length; at++) {
        if (bytes[at] === OPEN) at = this.readObject(bytes, at + 1);
        if (at === NONE) return undefined;
        if (bytes[at] === 0x0d) at++;
        if (bytes[at] !== LF) return undefined;
      }
    }
    return this.row;
  }

  /** Gives the place after the closing brace. */
  private readObject(bytes: Buffer, from: number): number {
    this.row += 1;
    let previous: FlatKey | undefined;
    for (let at = from; ; at++) {
      while (bytes[at] === SPACE) at++;
      let key = previous ? previous.next : this.first;
      if (!key || !startsWith(bytes, at, key.written)) {
        key = this.findKey(bytes, at);
        if (!key) return NONE;
        if (previous) previous.next = key;
        else this.first = key;
      }
      if (key.lastRow === this.row) return NONE;
      key.lastRow = this.row;
      previous = key;
      at += key.written.length;
      while (bytes[at] === SPACE) at++;
      at = bytes[at] === QUOTE ? this.readString(key, bytes, at) : this.readLiteral(key, bytes, at);
      while (bytes[at] === SPACE) at++;
      if (bytes[at] !== COMMA) return bytes[at] === CLOSE ? at + 1 : NONE;
    }
  }

  private findKey(bytes: Buffer, start: number): FlatKey | undefined {
    const end = bytes[start] === QUOTE ? this.stringEnd(bytes, start) : NONE;
    if (end === NONE || bytes[end] !== 0x3a) return undefined;
    const spelling = bytes.toString("latin1", start, end + 1);
    const known = this.keys.get(spelling);
    const name = known ? undefined : parseString(bytes, start, end);
    if (name === undefined) return known;
    const key = {
      name,
      index: this.keys.size,
      column: this.columns.add(name),
      hasStrings: false,
      hasLiterals: false,
      written: Buffer.from(spelling, "latin1"),
      lastRow: 0,
      next: undefined,
      shapes: new Uint8Array(4 * (MAX_PLAIN_LENGTH + 1) ** 2),
    };
    this.keys.set(spelling, key);
    return key;
  }

  /** The place after the closing quote. */
  private stringEnd(bytes: Buffer, start: number): number {
    this.hasEscape = false;
    for (let at = start + 1; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte === QUOTE) return at + 1;
      if (byte < SPACE) break;
      if (byte !== BACKSLASH) continue;
      this.hasEscape = true;
      at++;
    }
    return NONE;
  }

  private readString(key: FlatKey, bytes: Buffer, start: number): number {
    const { column } = key;
    key.hasStrings = true;
    const known = column.counts.moment > 0 ? this.moments.skip(key.index, bytes, start + 1) : NONE;
    if (known !== NONE && bytes[known] === QUOTE) {
      column.counts.moment += 1;
      return known + 1;
    }
    const end = this.stringEnd(bytes, start);
    if (end === NONE || end - start > this.cellBytes) return NONE;
    if (column.isKnownText && !this.hasEscape) return end;
    const text = this.hasEscape
      ? parseString(bytes, start, end)
      : bytes.toString("utf8", start + 1, end - 1);
    return text !== undefined && this.moments.show(key.index, column, text, "string") ? end : NONE;
  }

  private readLiteral(key: FlatKey, bytes: Buffer, start: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let [end, point] = [first, NONE];
    for (; ; end++) {
      const byte = bytes[end] as number;
      if (byte === POINT && point === NONE) point = end;
      else if ((byte - ZERO) >>> 0 > 9) break;
    }
    const digitsEnd = end;
    while (bytes[end] !== COMMA && bytes[end] !== CLOSE && (bytes[end] as number) > SPACE) end++;
    const isPlain = end === digitsEnd && end - first <= MAX_PLAIN_LENGTH;
    const place = (end - first) * (MAX_PLAIN_LENGTH + 1) + (point === NONE ? 0 : point - first + 1);
    const shape = place * 4 + (first - start) * 2 + (bytes[first] === ZERO ? 1 : 0);
    if (isPlain && key.shapes[shape]) {
      key.column.counts.number += 1;
      return end;
    }
    const text = bytes.toString("latin1", start, end);
    if (text === "null") return end;
    if (!LITERAL.test(text) || text.length > this.cellBytes || !key.column.add(text, "literal"))
      return NONE;
    key.hasLiterals = true;
    if (isPlain && key.column.canSkipByShape) key.shapes[shape] = 1;
    return end;
  }
}
