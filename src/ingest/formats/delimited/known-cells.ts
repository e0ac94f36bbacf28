// The kinds of byte, which are also the places in a state's row of the table.
const OTHER = 0;
const ZERO = 1;
const DIGIT = 2;
const MINUS = 3;
const POINT = 4;
const SPACE = 5;
const QUOTE = 6;
const DELIMITER = 7;
const CR = 8;
const LF = 9;
const KINDS = 10;
/** After them, a row holds the state's column, and then where each pair of bytes leads. */
const COLUMN = KINDS;
const PAIRS = COLUMN + 1;
const STATE_SIZE = PAIRS + KINDS * KINDS;

/** 1 or 0, without a branch. */
const lineFeeds = (kind: number): number => (kind + 16 - LF) >> 4;
const startOf = (column: number): number => (column + 1) * STATE_SIZE;

const QUOTE_BYTE = 0x22;
const TEXT_STARTS = [OTHER, ZERO, DIGIT, MINUS, POINT];
/**
 * Up to these lengths, a number's type follows from where its digits stand. The second counts the
 * point.
 */
const MAX_WHOLE_DIGITS = 15;
const MAX_PLACES = 18;
/** About 60 MB. Past it, cells of further shapes are only read more slowly. */
const MAX_STATES = 130_000;

/**
 * An automaton that passes over the cells that have nothing new to show: numbers of a shape that
 * their column has had, and plain text in a column that is known to be text. It takes one look-up
 * for two bytes. A loop over each cell's digits is several times slower, since the processor cannot
 * foresee where cells end.
 */
export class KnownCells {
  /** Where the last `skip` stopped, and the line ends that it passed. */
  column = 0;
  rowsPassed = 0;
  private readonly kinds = new Uint8Array(256);
  /** State 0 is the dead end, and the next ones start each column's cell. */
  private table: Int32Array;
  private stateCount = 1;
  private readonly isText: Uint8Array;
  /** For states in a quoted cell, the bytes that have been passed from its closing quote on. */
  private readonly pastQuote = new Map<number, number>();

  constructor(
    private readonly width: number,
    delimiter: number,
    private readonly hasCr: boolean,
  ) {
    this.kinds.fill(DIGIT, 0x31, 0x3a);
    for (const [sign, kind] of Object.entries({
      0: ZERO,
      "-": MINUS,
      ".": POINT,
      " ": SPACE,
      '"': QUOTE,
      "\r": CR,
      "\n": LF,
    })) {
      this.kinds[sign.charCodeAt(0)] = kind;
    }
    this.kinds[delimiter] = DELIMITER;
    this.table = new Int32Array(STATE_SIZE);
    this.isText = new Uint8Array(width);
    for (let column = 0; column < width; column++) this.newState(column);
  }

  /** Gives the start of the first cell that is not known. `from` starts a cell of `column`. */
  skip(bytes: Buffer, from: number, column: number): number {
    const { table, kinds } = this;
    const length = bytes.length | 0;
    let state = startOf(column);
    let rows = 0;
    let at = from | 0;
    for (; at + 1 < length; at += 2) {
      const first = kinds[bytes[at] as number] as number;
      const second = kinds[bytes[at + 1] as number] as number;
      const place = state + (PAIRS + first * KINDS + second);
      let next = table[place] as number;
      if (next === 0) {
        next = table[(table[state + first] as number) + second] as number;
        if (next === 0) break;
        table[place] = next;
      }
      state = next;
      rows = (rows + lineFeeds(first) + lineFeeds(second)) | 0;
    }
    const last = at < length ? (kinds[bytes[at] as number] as number) : undefined;
    if (last !== undefined && table[state + last]) {
      state = table[state + last] as number;
      rows += lineFeeds(last);
      at += 1;
    }
    this.column = table[state + COLUMN] as number;
    this.rowsPassed = rows;
    // Back to the cell's start. A known cell has no line feed, and a delimiter only between its two
    // quotes.
    const past = state > startOf(this.width - 1) ? this.pastQuote.get(state) : undefined;
    if (past !== undefined) return bytes.lastIndexOf(QUOTE_BYTE, at - 1 - past);
    for (; at > from; at--) {
      const kind = kinds[bytes[at - 1] as number];
      if (kind === DELIMITER || kind === LF) break;
    }
    return at;
  }

  /**
   * If the cell is a plain number, all with their digits in the same places are known from now on.
   */
  learnNumber(column: number, bytes: Buffer, start: number, end: number): void {
    if (this.stateCount > MAX_STATES || !this.isPlainNumber(bytes, start, end)) return;
    let state = startOf(column);
    let isPastFirstDigit = false;
    for (let at = start; at < end; at++) {
      const kind = this.kinds[bytes[at] as number] as number;
      const isDigit = kind === ZERO || kind === DIGIT;
      const next = this.table[state + kind] || this.newState(column);
      // Only the first digit's being zero matters.
      this.link(state, isDigit && isPastFirstDigit ? [ZERO, DIGIT] : [kind], next);
      isPastFirstDigit ||= isDigit;
      state = next;
    }
    this.allowEnd(state, column);
  }

  /**
   * Leaves out cells that start with a space, and those with a line break or a quote within quotes.
   */
  learnText(column: number): void {
    if (this.isText[column]) return;
    this.isText[column] = 1;
    const [plain, quoted, closed] = [
      this.newState(column),
      this.newState(column),
      this.newState(column),
    ];
    const start = startOf(column);
    this.link(start, TEXT_STARTS, plain);
    this.link(plain, [...TEXT_STARTS, SPACE, QUOTE], plain);
    this.link(start, [QUOTE], quoted);
    this.link(quoted, [...TEXT_STARTS, SPACE, DELIMITER], quoted);
    this.link(quoted, [QUOTE], closed);
    this.allowEnd(plain, column);
    this.allowEnd(closed, column);
    this.pastQuote.set(quoted, 0).set(closed, 1);
    if (this.table[closed + CR]) this.pastQuote.set(this.table[closed + CR] as number, 2);
    // A row of empty cells has to be seen, so its first one is.
    if (column > 0) this.allowEnd(start, column);
  }

  private isPlainNumber(bytes: Buffer, start: number, end: number): boolean {
    const kindAt = (at: number): number | undefined => this.kinds[bytes[at] as number];
    const afterDigits = (at: number): number => {
      let next = at;
      while (kindAt(next) === ZERO || kindAt(next) === DIGIT) next++;
      return next;
    };
    const first = kindAt(start) === MINUS ? start + 1 : start;
    const point = afterDigits(first);
    if (point === first || point - first > MAX_WHOLE_DIGITS || end - first > MAX_PLACES)
      return false;
    return (kindAt(point) === POINT ? afterDigits(point + 1) : point) === end;
  }

  private allowEnd(state: number, column: number): void {
    if (column < this.width - 1) this.link(state, [DELIMITER], startOf(column + 1));
    else {
      const beforeLf = this.hasCr ? this.table[state + CR] || this.newState(column) : state;
      if (this.hasCr) this.link(state, [CR], beforeLf);
      this.link(beforeLf, [LF], startOf(0));
    }
  }

  private link(state: number, kinds: number[], next: number): void {
    for (const kind of kinds) this.table[state + kind] = next;
  }

  private newState(column: number): number {
    const state = this.stateCount++ * STATE_SIZE;
    if (state >= this.table.length) {
      const larger = new Int32Array(2 * this.table.length);
      larger.set(this.table);
      this.table = larger;
    }
    this.table[state + COLUMN] = column;
    return state;
  }
}
