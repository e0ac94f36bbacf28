import type { ReadOptions } from "../../../schemas/files.ts";
import { type GridRow, Row } from "./rows.ts";
import { OpenTable } from "./table-end.ts";
import { findTableStart, type TableStart } from "./table-start.ts";

/** Rows that are in view when one is placed: the longest preamble or footer that is told apart. */
export const LOOKAHEAD = 250;
/** Fewer rows are kept in view where they hold this many characters. */
export const MAX_HELD_LENGTH = 32e6;
/** A row that interrupts the data is judged with this many after it. */
const NEAR = 70;

/** Receives every row that is not a blank line or a header, in order. Tables count from 1. */
export interface RegionVisitor {
  table(start: TableStart, number: number): void;
  data(row: Row, number: number): void;
  note(row: Row): void;
}

/** Splits rows, as they stream by, into tables and the notes around them. */
export class Regions {
  private held: Row[] = [];
  private heldLength = 0;
  private at = 0;
  private table?: OpenTable;
  private tableCount = 0;
  private blankLines = 0;
  /**
   * Blank lines above each of the first rows; then the number that all have, in a spaced-out file.
   */
  private spacing: number[] | number = [];
  private wasEmpty = false;

  /** The table numbered `endless` takes all the rows that follow its start. */
  constructor(
    private readonly visitor: RegionVisitor,
    private readonly options: ReadOptions,
    private readonly isSheet: boolean,
    private readonly endless?: number,
  ) {}

  add(source: GridRow): void {
    if (source.cells.length === 0) {
      this.blankLines += 1;
      return;
    }
    const row = new Row(source);
    if (typeof this.spacing === "number") row.isApart = this.blankLines > this.spacing;
    else this.spacing.push(this.blankLines);
    row.isApart ||= this.wasEmpty;
    this.wasEmpty = row.fill === 0;
    this.blankLines = 0;
    this.held.push(row);
    for (const cell of row.cells) this.heldLength += cell.length;
    if (this.heldLength > MAX_HELD_LENGTH) this.place(1, false);
    else if (this.held.length >= 2 * LOOKAHEAD) this.place(LOOKAHEAD, false);
  }

  finish(): void {
    this.place(0, true);
  }

  /** Places rows until only `kept` are left. */
  private place(kept: number, isLast: boolean): void {
    if (typeof this.spacing !== "number") {
      const gaps = this.spacing;
      const usual = gaps.length > 2 ? Math.min(...gaps.slice(1)) : 0;
      for (const [index, row] of this.held.entries()) row.isApart ||= (gaps[index] ?? 0) > usual;
      this.spacing = usual;
    }
    while (this.held.length - this.at > kept) {
      if (!this.table) this.seek(isLast);
      else if (this.table.holds(this.held[this.at] as Row)) this.passData(this.table);
      else this.resolve(this.table, isLast);
    }
    this.held = this.held.slice(this.at);
    this.at = 0;
    this.heldLength = 0;
  }

  private seek(isLast: boolean): void {
    const isFirst = this.tableCount === 0;
    const rows = this.held.slice(this.at, this.at + (isFirst ? 2 * LOOKAHEAD : NEAR));
    const isAll = isLast && this.at + rows.length === this.held.length;
    const options = isFirst ? this.options : { ...this.options, skipRows: undefined };
    const areComments =
      !isAll &&
      options.skipRows === undefined &&
      rows.every((row) => row.fill === 0 || (row.isComment && /^\W+(\s|$)/.test(row.lead)));
    if (areComments || (!isFirst && rows.every(({ fill }) => fill < 2))) {
      this.passNotes(isAll ? rows.length : Math.ceil(rows.length / 2));
      return;
    }
    const start = findTableStart(rows, options);
    if (!isFirst && !start.body.rows.some(({ fill }) => fill > 1)) {
      this.passNotes(Math.max(1, start.bodyStart));
      return;
    }
    const titles = new Set(rows.slice(0, start.top).map((row) => row.filled.join(" ")));
    const dropsRepeats = options.header === undefined && options.headerRows === undefined;
    this.table = new OpenTable(start, titles, this.isSheet, dropsRepeats);
    this.passNotes(start.top);
    this.visitor.table(start, ++this.tableCount);
    this.at += start.header.length;
    this.passNotes(start.bodyStart - start.top - start.header.length);
    if (start.header.length === 0) this.passData(this.table);
  }

  /** Places the rows from one that may not be data up to the next that surely is. */
  private resolve(table: OpenTable, isLast: boolean): void {
    const { held, at } = this;
    let end = at + 1;
    while (end < held.length && !table.holds(held[end] as Row)) end++;
    const odd = held.slice(at, end);
    const mayEnd = this.tableCount !== this.endless;
    const rows = held.slice(at, end + NEAR);
    const next = mayEnd ? odd.findIndex((_, index) => table.isEndedBy(rows, index)) : -1;
    // Spreadsheet programs may save thousands of empty rows after the notes.
    const isOver =
      end === held.length &&
      (isLast || (odd.slice(-NEAR).every(({ fill }) => fill === 0) && odd.length > NEAR));
    if (next >= 0 || (mayEnd && isOver)) {
      const last = next >= 0 ? odd.slice(0, next) : odd;
      let count = table.footerStart(last);
      const isTitle = (row?: Row): boolean => row !== undefined && row.fill < 2 && !row.hasValues;
      while (next >= 0 && isTitle(last[count - 1])) count--;
      this.passAmid(table, last.slice(0, count));
      if (next < 0 && count === last.length) return;
      this.table = undefined;
      const isGroup = (row: Row, index: number): boolean =>
        index >= count && row.indent > 0 && row.fill > 0 && index === last.length - 1;
      const kept = next >= 0 && last.some(isGroup) ? 1 : 0;
      this.passNotes(last.length - count - kept);
    } else
      this.passAmid(
        table,
        end === held.length && !isLast ? odd.slice(0, Math.ceil(odd.length / 2)) : odd,
      );
  }

  private passAmid(table: OpenTable, rows: Row[]): void {
    const repeat = rows.findLastIndex((row) => table.isRepeat(row));
    const isEndless = this.tableCount === this.endless;
    for (const [index, row] of rows.entries()) {
      const isLeftOut = isEndless ? table.isRepeat(row) : table.isInterjection(row, index < repeat);
      if (isLeftOut) this.passNotes(1);
      else this.passData(table);
    }
  }

  private passData(table: OpenTable): void {
    table.rowCount += 1;
    this.visitor.data(this.held[this.at++] as Row, this.tableCount);
  }

  private passNotes(count: number): void {
    for (let left = count; left > 0; left--) this.visitor.note(this.held[this.at++] as Row);
  }
}
