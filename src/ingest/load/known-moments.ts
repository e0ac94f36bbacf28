import type { CellKind, ColumnEvidence } from "../infer-types/evidence.ts";

/** Different characters that are told apart: enough for digits, marks and the names of months. */
const SYMBOLS = 61;
/** A century of year-first days. Past it, cells of further days are only read more slowly. */
const MAX_STATES = 65_000;
/** Where a state's row says that a cell may end there. Place 0, for unknown bytes, stays dead. */
const END = 1;
/**
 * The day, the hour with what joins it to the day, minutes and seconds, a fraction, and the rest.
 */
const PARTS = /^([^:]{6,}?)(?:((?:T|,? )\d\d?)(:\d\d(?::\d\d)?)([.,]\d{1,6}(?!\d))?([^"\\]*))?$/;
const YEAR_LAST = /^(.+)(\D)(\d{4})$/;
/** What may be 29 February, the one day that not every year has. */
const LEAP_DAY = /^(?=.*29)(?:(?:.*\D)?0?2(?!\d)|.*feb)/i;
const DIGITS = "0123456789";

/**
 * An automaton that passes over dates and timestamps that have nothing new to show: a day that
 * their column has had, in a year and at an hour that it has had. Nearly every timestamp differs
 * from all the others, but a file has few of each part, so few cells have to be read in full.
 */
export class KnownMoments {
  /** A state is the place of its row of next states, by symbol. State 0 is the dead end. */
  private table = new Int32Array(4 * SYMBOLS);
  private readonly symbols = new Uint8Array(256);
  private symbolCount = END + 1;
  private stateCount = 1;
  private readonly starts: number[] = [];
  /** Where a column's days of one spelling all go on to their years, or to their clocks. */
  private readonly junctions = new Map<string, number>();

  /** Where the known cell of `column` that starts at `from` ends, if one does; otherwise -1. */
  skip(column: number, bytes: Buffer, from: number): number {
    const { table, symbols } = this;
    let state = this.starts[column] ?? 0;
    for (let at = from; at < bytes.length; at++) {
      const next = table[(state + (symbols[bytes[at] as number] as number)) | 0] as number;
      if (next === 0) return table[state + END] === 0 ? -1 : at;
      state = next;
    }
    return -1;
  }

  /** `column.add`, which a known cell is spared. `index` is the column's number for `skip`. */
  show(index: number, column: ColumnEvidence, cell: string, kind: CellKind = "plain"): boolean {
    const { moment } = column.counts;
    // The first cell that the file does not mark as a string has that to show.
    const maySkip = !column.isKnownText && (column.mayBeLiteral || kind === "string");
    if (moment > 0 && maySkip && this.knows(index, cell)) {
      column.counts.moment += 1;
      return true;
    }
    if (!column.add(cell, kind)) return false;
    if (column.counts.moment > moment && column.canSkipByShape) this.learn(index, cell);
    return true;
  }

  private knows(column: number, cell: string): boolean {
    const { table, symbols } = this;
    let state = this.starts[column] ?? 0;
    for (let at = 0; at < cell.length && state !== 0; at++)
      state = table[state + (symbols[cell.charCodeAt(at)] ?? 0)] as number;
    return table[state + END] !== 0;
  }

  /** `cell` has been read as a real day or timestamp. */
  private learn(column: number, cell: string): void {
    if (this.stateCount > MAX_STATES || !/^[!-~][ -~]*[!-~]$/.test(cell)) return;
    const [, day, hour = "", sixtieths = "", fraction = "", rest = ""] = PARTS.exec(cell) ?? [];
    // Further digits of a fraction must be zeros, and are left to be read in full.
    if (day === undefined || /^[.,:\d]/.test(rest)) return;
    for (const character of DIGITS + cell) if (this.symbolOf(character) === 0) return;
    this.starts[column] ??= this.newState();
    const spelling = `${column} ${day.replace(/\d/g, "0")}`;
    const stem = this.followDay(this.starts[column], day, spelling);
    if (!hour) {
      this.table[stem + END] = 1;
      return;
    }
    const clock = this.junction(spelling + hour.charAt(0));
    const joint = stem + this.symbolOf(hour);
    if (this.table[joint] !== 0 && this.table[joint] !== clock) return;
    this.table[joint] = clock;
    let state = this.follow(clock, hour.slice(1));
    for (const [at, character] of [...(sixtieths + fraction)].entries()) {
      const isTens = at < sixtieths.length && at % 3 === 1;
      state = this.step(state, /\d/.test(character) ? DIGITS.slice(0, isTens ? 6 : 10) : character);
    }
    const end = this.follow(state, rest);
    this.table[end + END] = 1;
  }

  /** Days share the years that follow them, so that a century of them stays in the cache. */
  private followDay(from: number, day: string, spelling: string): number {
    const [, date, mark = "", year = ""] = YEAR_LAST.exec(day) ?? [];
    if (date === undefined || LEAP_DAY.test(date)) return this.follow(from, day);
    const joint = this.follow(from, date) + this.symbolOf(mark);
    const years = this.table[joint] || this.junction(spelling);
    this.table[joint] = years;
    return this.follow(years, year);
  }

  private junction(name: string): number {
    const state = this.junctions.get(name) ?? this.newState();
    this.junctions.set(name, state);
    return state;
  }

  /** That of the text's first character; 0 once there are too many. */
  private symbolOf(text: string): number {
    const byte = text.charCodeAt(0);
    if (this.symbols[byte] === 0 && this.symbolCount < SYMBOLS)
      this.symbols[byte] = this.symbolCount++;
    return this.symbols[byte] as number;
  }

  private follow(from: number, text: string): number {
    let state = from;
    for (const character of text) state = this.step(state, character);
    return state;
  }

  /** The state that any of the characters leads to. */
  private step(state: number, characters: string): number {
    const next = this.table[state + this.symbolOf(characters)] || this.newState();
    for (const character of characters) this.table[state + this.symbolOf(character)] = next;
    return next;
  }

  private newState(): number {
    const state = this.stateCount++ * SYMBOLS;
    if (state >= this.table.length) {
      const larger = new Int32Array(2 * this.table.length);
      larger.set(this.table);
      this.table = larger;
    }
    return state;
  }
}
