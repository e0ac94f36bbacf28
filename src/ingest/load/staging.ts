import { appendFileSync, writeFileSync } from "node:fs";
import { itemAt } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import { cellTooLong, maxRowBytes, rowTooLong, unpackedTooLarge } from "../common/errors.ts";
import type { ReadJob } from "../common/read-job.ts";
import { WarningCounter } from "../common/warning-counter.ts";
import { hasLoneSurrogate } from "../decode/bytes.ts";
import type { CellKind } from "../infer-types/evidence.ts";
import { typeMismatch } from "../infer-types/type-overrides.ts";
import { KnownMoments } from "./known-moments.ts";
import { type CellFile, csvReader, type TypedColumns } from "./typed-columns.ts";

const FLUSH_LENGTH = 1 << 18;
const NEEDS_QUOTES = /[",\r\n]/;
const DEFAULT_LINE_BYTES = 2e6;

/** Shows rows to their columns, and writes them as strict CSV for DuckDB to load. */
export class Staging {
  private readonly brokenText = new WarningCounter();
  private readonly moments = new KnownMoments();
  private rowCount = 0;
  private pending = "";
  private written = 0;
  private longestLine = 0;
  private firstWidth?: number;

  constructor(
    private readonly job: ReadJob,
    private readonly columns: TypedColumns,
  ) {
    writeFileSync(job.stagingPath, "");
  }

  /** An empty cell is missing, unless its kind says that it is a string. */
  add(line: number, cells: (string | undefined)[], kinds?: (CellKind | undefined)[]): void {
    const { limits } = this.job;
    const { all } = this.columns;
    // The first field keeps a row of missing cells from being a blank line.
    let text = "0";
    for (let index = 0; index < all.length; index++) {
      const cell = cells[index];
      const kind = kinds?.[index];
      if (!cell && !(cell === "" && kind === "string")) {
        text += ",";
        continue;
      }
      if (cell.length * 3 > limits.cellBytes && Buffer.byteLength(cell) > limits.cellBytes) {
        throw cellTooLong(limits, line);
      }
      const column = itemAt(all, index);
      if (!this.moments.show(index, column, cell, kind)) {
        throw typeMismatch(
          column.name,
          column.override ?? "text",
          `line ${line} has ${quoted(cell)}`,
          { line },
        );
      }
      text +=
        cell === "" || NEEDS_QUOTES.test(cell) ? `,"${cell.replaceAll('"', '""')}"` : `,${cell}`;
    }
    if (text.length > maxRowBytes(limits)) throw rowTooLong(limits, line);
    if (text.length * 3 > DEFAULT_LINE_BYTES)
      this.longestLine = Math.max(this.longestLine, Buffer.byteLength(text));
    if (hasLoneSurrogate(text)) this.brokenText.add(line);
    this.firstWidth ??= all.length;
    this.rowCount += 1;
    this.pending += `${text}\n`;
    if (this.pending.length > FLUSH_LENGTH) this.flush();
  }

  finish(): CellFile {
    this.flush();
    const lineBytes = Math.max(DEFAULT_LINE_BYTES, this.longestLine + 1000);
    // Rows from before a column appeared are short, and DuckDB pads rows with line breaks only on
    // one thread.
    const padding =
      this.firstWidth === this.columns.all.length ? "" : ", null_padding = true, parallel = false";
    return {
      read: csvReader(
        this.job.stagingPath,
        `header = false, delim = ',', quote = '"', escape = '"', new_line = '\\n', allow_quoted_nulls = false,
        max_line_size = ${lineBytes}, buffer_size = ${4 * lineBytes}${padding}`,
      ),
      leadingFields: 1,
      rowCount: this.rowCount,
      warnings: this.brokenText.warnings(
        "invalid_characters",
        (lines) =>
          `Halves of characters (lone surrogates), which no text can hold, became U+FFFD on these lines: ${lines}.`,
      ),
    };
  }

  private flush(): void {
    // Shared strings and sparse rows can make far more of a file than its size shows.
    this.written += this.pending.length;
    if (this.written > this.job.limits.unpackedBytes + 2 * this.job.bytes)
      throw unpackedTooLarge(this.job.limits);
    appendFileSync(this.job.stagingPath, this.pending);
    this.pending = "";
  }
}
