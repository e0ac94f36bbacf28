import type { Warning } from "../../../schemas/files.ts";
import { quoted } from "../../util/errors.ts";
import { isFilled, type Row } from "./rows.ts";
import type { FoundTable } from "./survey.ts";

/** Of a long preamble or footer, this many lines are quoted. */
const MAX_QUOTED = 10;
const MAX_TABLES = 20;
const MAX_NAMES = 6;

const more = (count: number): string => (count > 0 ? ` and ${count} more` : "");

function describeTable({ number, start, rowCount }: FoundTable): string {
  const first = start.header[0] ?? start.body.rows[0];
  const names = (start.header.length > 0 ? start.headings : (first?.cells ?? [])).filter(isFilled);
  const listed = names.slice(0, MAX_NAMES).map(quoted).join(", ") + more(names.length - MAX_NAMES);
  const size = `${rowCount} ${rowCount === 1 ? "row" : "rows"}`;
  return `table=${number} reads the one on line ${first?.line} (${size}: ${listed})`;
}

/** The notes and tables around the one that is read, for the warnings that quote them. */
export class LeftOut {
  private readonly above: Row[] = [];
  private readonly below: Row[] = [];
  private noteCount = 0;
  private readonly tables: FoundTable[] = [];
  private tableCount = 0;

  addNote(row: Row, isAbove: boolean): void {
    if (row.fill === 0) return;
    this.noteCount += 1;
    const kept = isAbove ? this.above : this.below;
    if (kept.length < MAX_QUOTED) kept.push(row);
  }

  addTable(table: FoundTable): void {
    if (this.tableCount++ < MAX_TABLES) this.tables.push(table);
  }

  get warnings(): Warning[] {
    const warnings: Warning[] = [];
    const notes = [...this.above, ...this.below];
    if (notes.length > 0) {
      const listed = notes.map((row) => `${row.line} (${quoted(row.filled.join(" "))})`).join(", ");
      warnings.push({
        code: "skipped_lines",
        message: `Lines outside the table were left out: ${listed}${more(this.noteCount - notes.length)}. skipRows and skipFooter override this.`,
        lines: notes.map(({ line }) => line),
      });
    }
    if (this.tables.length > 0) {
      const listed = this.tables.map(describeTable).join("; ");
      warnings.push({
        code: "other_tables",
        message: `Other tables were left out: ${listed}${more(this.tableCount - this.tables.length)}. With skipRows=0 and skipFooter=0, all lines are one table.`,
        lines: this.tables.flatMap(
          ({ start }) => (start.header[0] ?? start.body.rows[0])?.line ?? [],
        ),
      });
    }
    return warnings;
  }
}
