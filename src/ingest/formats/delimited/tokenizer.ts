import type { Limits } from "../../../settings/settings.ts";
import { unprocessable } from "../../../util/errors.ts";
import { cellTooLong, maxRowBytes, rowTooLong, tooManyColumns } from "../../common/errors.ts";
import { WarningCounter } from "../../common/warning-counter.ts";
import { countLineBreaks } from "../../decode/bytes.ts";
import type { GridRow } from "../../grid/rows.ts";
import { splitAtWhitespace, splitAtWidths, WHITESPACE } from "./aligned.ts";
import { type Cell, CellReader, type Dialect } from "./cells.ts";

const LINE_END = /[\r\n]/g;

/**
 * Splits delimited text into rows, forgiving all that can be forgiven without losing a character.
 */
export class Tokenizer {
  readonly strayQuotes = new WarningCounter();
  /** Whether a cell that would not parse has a backslash before a quote. */
  suspectsBackslash = false;
  quotedCells = 0;
  private readonly cells: CellReader;
  private text = "";
  private at = 0;
  private line = 1;
  private isLast = false;
  private nextComment = 1;

  constructor(
    private readonly chunks: Iterator<string>,
    private readonly dialect: Dialect,
    private readonly limits: Limits,
    /** Lines that are passed over unparsed, since a title may have a lone quote. */
    private readonly skipLines = 0,
  ) {
    this.cells = new CellReader(dialect);
  }

  next(): GridRow | undefined {
    for (;;) {
      if (this.isLast && this.at >= this.text.length) return undefined;
      const row = this.readRow();
      if (row) return row;
      this.refill();
    }
  }

  private refill(): void {
    this.text = this.text.slice(this.at);
    this.at = 0;
    if (this.text.length > maxRowBytes(this.limits)) throw rowTooLong(this.limits, this.line);
    // Doubling keeps the retries of a long row from taking quadratic time.
    for (const wanted = 2 * this.text.length; !this.isLast && this.text.length <= wanted; ) {
      const { done, value } = this.chunks.next();
      this.isLast = Boolean(done);
      // DOS ends a file with Ctrl-Z.
      if (!done) this.text += value;
      else if (this.text.endsWith("\x1a")) this.text = this.text.slice(0, -1);
    }
  }

  /** Undefined if the row may go on in the next chunk. */
  private readRow(): GridRow | undefined {
    const { text, at, line } = this;
    LINE_END.lastIndex = at;
    const end = LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
    const isWhole = this.isLast || end < text.length - 1;
    const content = text.slice(at, end);
    const { delimiter, fixed, quote } = this.dialect;
    const isAligned = fixed !== undefined || delimiter === WHITESPACE;
    if (!isWhole && (isAligned || line <= this.skipLines)) return undefined;
    // A comment at the top of the file may have a lone quote.
    const isComment =
      line === this.nextComment &&
      content.startsWith("# ") &&
      content.split(quote || "\n").length % 2 === 0;
    const isPlain =
      isAligned || isComment || line <= this.skipLines || this.cells.isSimple(content);
    if (isWhole && line === this.nextComment && /^(#\s|#?$)/.test(content)) this.nextComment++;
    if (!isWhole || !isPlain) return this.readCellByCell();
    this.endRow(end);
    if (line <= this.skipLines) return { line, cells: [] };
    if (fixed) return splitAtWidths(content, line, fixed);
    if (isAligned) return splitAtWhitespace(content, line, quote === '"');
    const cells = this.cells.split(content, this.limits.columns + 2);
    return { line, cells: cells.length === 1 && content.trim() === "" ? [] : cells };
  }

  private readCellByCell(): GridRow | undefined {
    const { text, line, limits } = this;
    const found: Cell[] = [];
    for (let at: number | undefined = this.at; at !== undefined; ) {
      const cell = this.cells.read(text, at);
      if (cell.end - at > 2 * limits.cellBytes + 2) throw cellTooLong(limits, line);
      if (!this.isLast && cell.end >= text.length - 1) return undefined;
      if (found.push(cell) > limits.columns + 1) throw tooManyColumns(limits, line);
      this.suspectsBackslash ||=
        Boolean(cell.fault) && text.slice(at, cell.end).includes(`\\${this.dialect.quote}`);
      if (cell.fault === "unclosed") {
        const opened = line + countLineBreaks(text, this.at, at);
        const detail = `The quote that opens on line ${opened} is never closed. The file may be cut short; if quotes are plain text in it, set quote=none.`;
        throw unprocessable("unclosed_quote", detail, { line: opened });
      }
      at = this.cells.nextStart(text, cell.end);
    }
    const { end } = found.at(-1) as Cell;
    if (found.some(({ fault }) => fault)) this.strayQuotes.add(line);
    for (const { isQuoted } of found) if (isQuoted) this.quotedCells++;
    this.line += countLineBreaks(text, this.at, end);
    const isBlank = found.length === 1 && text.slice(this.at, end).trim() === "";
    this.endRow(end);
    const cells = isBlank ? [] : found.map(({ value }) => value);
    return { line, cells, isQuoted: found[0]?.isQuoted };
  }

  private endRow(end: number): void {
    this.at = end + (this.text.startsWith("\r\n", end) ? 2 : 1);
    this.line += 1;
  }
}
