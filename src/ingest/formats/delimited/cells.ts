import type { Widths } from "./aligned.ts";

export interface Dialect {
  /** Empty for one column. With a space after another character, that space is optional. */
  delimiter: string;
  /** Empty for none. */
  quote: string;
  escape: "double" | "backslash";
  /** For columns of fixed width, which have no delimiter. */
  fixed?: Widths;
}

export interface Cell {
  value: string;
  /** Where the delimiter or line end after it lies. */
  end: number;
  isQuoted?: boolean;
  fault?: "stray" | "unclosed";
}

const literally = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** Reads one cell of a dialect. */
export class CellReader {
  private readonly separator: string;
  private readonly isSpaced: boolean;
  private readonly backslashes: boolean;
  private readonly plainEnd: RegExp;
  private readonly inQuotes: RegExp;
  private readonly escapes: RegExp;

  constructor(private readonly dialect: Dialect) {
    const { delimiter } = dialect;
    const quote = literally(dialect.quote) || "(?!)";
    this.isSpaced = /^\S $/.test(delimiter);
    this.separator = this.isSpaced ? delimiter.charAt(0) : delimiter;
    this.backslashes = dialect.escape === "backslash";
    const separator = literally(this.separator) || "(?!)";
    const escaped = this.backslashes ? `\\\\(${quote}|\\\\|${separator})` : "((?!))";
    this.plainEnd = new RegExp(`${escaped}|${separator}|[\\r\\n]`, "g");
    this.inQuotes = new RegExp(`${escaped}|${quote}(${quote})?`, "g");
    this.escapes = new RegExp(`${escaped}|${quote}(${quote})`, "g");
  }

  /** Whether splitting the line at its delimiters is all there is to do. */
  isSimple(line: string): boolean {
    const { quote } = this.dialect;
    return !(quote && line.includes(quote)) && !(this.backslashes && line.includes("\\"));
  }

  /** The first cells of a simple line. */
  split(line: string, most: number): string[] {
    if (!this.separator) return [line];
    const cells = line.split(this.separator, most);
    if (!this.isSpaced) return cells;
    return cells.map((cell, index) => (index > 0 && cell[0] === " " ? cell.slice(1) : cell));
  }

  /** Where the next cell of the row starts, if it has one. */
  nextStart(text: string, end: number): number | undefined {
    if (!this.separator || !text.startsWith(this.separator, end)) return undefined;
    const start = end + this.separator.length;
    return this.isSpaced && text[start] === " " ? start + 1 : start;
  }

  read(text: string, start: number): Cell {
    const opening = this.afterSpaces(text, start);
    if (text[opening] !== this.dialect.quote) return this.readPlain(text, start);
    const closing = this.nextQuote(text, opening + 1);
    if (closing < 0) return { value: "", end: text.length, fault: "unclosed" };
    if (this.endsCell(text, closing + 1)) return this.quotedCell(text, opening, closing);
    const fixed = this.closingAfterStray(text, closing);
    return {
      ...(fixed < 0 ? this.readPlain(text, start) : this.quotedCell(text, opening, fixed)),
      fault: "stray",
    };
  }

  private readPlain(text: string, start: number): Cell {
    this.plainEnd.lastIndex = start;
    let match = this.plainEnd.exec(text);
    while (match?.[1]) match = this.plainEnd.exec(text);
    const end = match?.index ?? text.length;
    const value = text.slice(start, end);
    return {
      value: this.backslashes
        ? value.replace(this.escapes, (all, escaped) => escaped ?? all)
        : value,
      end,
    };
  }

  private quotedCell(text: string, opening: number, closing: number): Cell {
    const value = text.slice(opening + 1, closing).replace(this.escapes, "$1$2");
    return { value, end: this.afterSpaces(text, closing + 1), isQuoted: true };
  }

  /** The next quote that is not escaped, or -1. */
  private nextQuote(text: string, from: number): number {
    this.inQuotes.lastIndex = from;
    let match = this.inQuotes.exec(text);
    while (match?.[1] || match?.[2]) match = this.inQuotes.exec(text);
    return match?.index ?? -1;
  }

  /**
   * Where `"a "b" c"` ends, on the line of its stray quote; -1 for `"a" b`, which was never a
   * quoted cell.
   */
  private closingAfterStray(text: string, stray: number): number {
    let isPaired = false;
    let passedSeparator = false;
    let unpaired = -1;
    const opensCell = (at: number): boolean =>
      /[\r\n]/.test(text.charAt(at - 1)) ||
      (this.separator !== "" && text.endsWith(this.separator, at));
    if (opensCell(stray)) return -1;
    for (let at = stray + 1; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
      passedSeparator ||= this.separator !== "" && text.startsWith(this.separator, at);
      if (text[at] !== this.dialect.quote) continue;
      if (this.endsCell(text, at + 1)) {
        if (isPaired) return at;
        if (!passedSeparator) unpaired = at;
      } else if (opensCell(at)) break;
      isPaired = !isPaired;
    }
    return unpaired;
  }

  private endsCell(text: string, from: number): boolean {
    const at = this.afterSpaces(text, from);
    return (
      at >= text.length ||
      text[at] === "\n" ||
      text[at] === "\r" ||
      this.nextStart(text, at) !== undefined
    );
  }

  private afterSpaces(text: string, from: number): number {
    let at = from;
    while ((text[at] === " " || text[at] === "\t") && text[at] !== this.separator[0]) at++;
    return at;
  }
}
