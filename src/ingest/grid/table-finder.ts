import type { ReadOptions, Source, Warning } from "../../../schemas/files.ts";
import { unprocessable } from "../../util/errors.ts";
import { emptyFile } from "../common/errors.ts";
import { LeftOut } from "./left-out.ts";
import { MAX_HELD_LENGTH, Regions } from "./regions.ts";
import type { GridRow, Row } from "./rows.ts";
import { type FoundTable, SURVEY_ROWS, surveyRows } from "./survey.ts";
import { isTotalsRow } from "./table-end.ts";
import type { TableStart } from "./table-start.ts";

/** Receives the table that was chosen. */
export interface TableVisitor {
  start(start: TableStart): void;
  row(row: Row): void;
}

/**
 * Finds the table among the rows of a file or sheet as they stream by, and accounts for the rest.
 */
export class TableFinder {
  /** Whether some line between the table's first row and its last was left out. */
  isInterrupted = false;
  private surveyed: GridRow[] = [];
  private surveyedLength = 0;
  private regions?: Regions;
  /** The last rows, which `skipFooter` may yet leave out. */
  private readonly delayed: GridRow[][] = [];
  private wanted = 1;
  private current?: FoundTable;
  private chosen?: FoundTable;
  private lastRow?: Row;
  private rowsBelow = 0;
  private readonly leftOut = new LeftOut();
  private surveyedRows = 0;

  constructor(
    private readonly options: ReadOptions,
    private readonly isSheet: boolean,
    private readonly visitor: TableVisitor,
  ) {}

  add(row: GridRow): void {
    const { skipRows = 0, skipFooter = 0 } = this.options;
    if (row.line <= skipRows) return;
    if (skipFooter === 0) this.pass(row);
    else if (row.cells.length === 0) this.delayed.at(-1)?.splice(1, 1, row);
    else if (this.delayed.push([row]) > skipFooter)
      for (const each of this.delayed.shift() ?? []) this.pass(each);
  }

  /** Leaves out a row that the file itself puts outside the table. */
  skip(row: Row): void {
    this.leftOut.addNote(row, !this.chosen && this.surveyedRows === 0);
  }

  finish(): void {
    (this.regions ?? this.choose()).finish();
    if (this.chosen) return;
    if (!this.current) throw emptyFile();
    const count = this.current.number;
    throw unprocessable(
      "unknown_table",
      `There is no table ${this.wanted}: ${count === 1 ? "only one was" : `${count} were`} found. skipRows and skipFooter mark out any other.`,
    );
  }

  /** Where the table lay, in the options that would read it again. */
  get layout(): Partial<Source> {
    const { number, start } = this.chosen as FoundTable;
    const first = start.header[0] ?? start.body.rows[0];
    return {
      header: start.header.length > 0,
      headerRows: start.header.length,
      skipRows: (first?.line ?? 1) - 1,
      skipFooter: this.options.skipFooter ?? this.rowsBelow,
      table: this.current?.number === 1 ? undefined : number,
    };
  }

  get warnings(): Warning[] {
    const warnings = [...this.leftOut.warnings, ...this.headerWarnings()];
    const last = this.lastRow;
    if (last && isTotalsRow(last) && this.options.skipFooter === undefined) {
      const message = `Line ${last.line} looks like totals. skipFooter=${this.rowsBelow + 1} leaves it out.`;
      warnings.push({ code: "totals_row", message, lines: [last.line] });
    }
    return warnings;
  }

  private headerWarnings(): Warning[] {
    const { header, isDoubtful } = (this.chosen as FoundTable).start;
    const lines = header.map(({ line }) => line);
    if (this.options.header !== undefined || this.options.headerRows !== undefined) return [];
    if (header.length === 0) {
      const message =
        "The first row looks like data, so the columns were numbered. With header=true it names them.";
      return [{ code: "no_header", message }];
    }
    if (header.length > 1) {
      const message = `Lines ${lines[0]} to ${lines.at(-1)} name the columns together and were joined. headerRows sets how many do.`;
      return [{ code: "merged_header", message, lines }];
    }
    const message = `Line ${lines[0]} was taken for the header, but could as well be data. header=false keeps it as a row.`;
    return isDoubtful ? [{ code: "uncertain_header", message, lines }] : [];
  }

  private pass(row: GridRow): void {
    if (this.regions) {
      this.regions.add(row);
      return;
    }
    if (
      row.cells.length === 0 &&
      this.surveyed.at(-3)?.cells.length === 0 &&
      this.surveyed.slice(-2).every(({ cells }) => cells.length === 0)
    )
      return;
    this.surveyed.push(row);
    this.surveyedRows += Math.min(1, row.cells.length);
    for (const cell of row.cells) this.surveyedLength += cell.length;
    if (this.surveyedRows >= SURVEY_ROWS || this.surveyedLength > MAX_HELD_LENGTH) this.choose();
  }

  private choose(): Regions {
    const { options, isSheet, surveyed } = this;
    this.wanted = options.table ?? surveyRows(surveyed, options, isSheet).best?.number ?? 1;
    const endless = options.skipFooter === undefined ? undefined : this.wanted;
    const regions = new Regions(
      {
        table: (start, number) => this.open({ number, start, rowCount: 0 }),
        data: (row) => this.take(row),
        note: (row) => this.leave(row),
      },
      options,
      isSheet,
      endless,
    );
    this.regions = regions;
    this.surveyed = [];
    for (const row of surveyed) regions.add(row);
    return regions;
  }

  private open(table: FoundTable): void {
    this.current = table;
    if (table.number === this.wanted) {
      this.chosen = table;
      this.rowsBelow = 0;
      this.visitor.start(table.start);
    } else {
      this.leftOut.addTable(table);
      this.rowsBelow += table.start.header.length;
    }
  }

  private take(row: Row): void {
    (this.current as FoundTable).rowCount += 1;
    if (this.current !== this.chosen) {
      this.rowsBelow += 1;
      return;
    }
    this.isInterrupted ||= this.rowsBelow > 0 && this.lastRow !== undefined;
    this.rowsBelow = 0;
    this.lastRow = row;
    this.visitor.row(row);
  }

  private leave(row: Row): void {
    this.rowsBelow += 1;
    this.leftOut.addNote(row, !this.chosen);
  }
}
