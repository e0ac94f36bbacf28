import type { Source, Warning } from "../../../schemas/files.ts";
import { tooManyColumns } from "../common/errors.ts";
import type { LoadPlan, ReadJob } from "../common/read-job.ts";
import { WarningCounter } from "../common/warning-counter.ts";
import type { ColumnEvidence } from "../infer-types/evidence.ts";
import { Staging } from "../load/staging.ts";
import { TypedColumns } from "../load/typed-columns.ts";
import { type GridRow, isFilled, Row } from "./rows.ts";
import { TableFinder } from "./table-finder.ts";
import type { TableStart } from "./table-start.ts";

/** Delimiters at the end of each line make columns with neither a name nor a value. */
export function withoutEmptyEdge(columns: ColumnEvidence[], headings: string[]): ColumnEvidence[] {
  return columns.slice(
    0,
    columns.findLastIndex((column, index) => !column.isEmpty || headings[index]?.trim()) + 1,
  );
}

export function emptyRowWarnings(count: number): Warning[] {
  const message = `Rows with only empty cells were kept: ${count} in all. The step dropMissing with how "all" drops them.`;
  return count > 0 ? [{ code: "empty_rows", message }] : [];
}

/** Stages the cells of the table that lies among the rows of a file or sheet. */
export class Grid {
  private readonly finder: TableFinder;
  // These are set when the table starts, and `finish` refuses a file in which none does.
  private columns!: TypedColumns;
  private staging!: Staging;
  private headings: string[] = [];
  /** Cells that a row must have. */
  private width = 0;
  /** Empty columns to the left of a sheet's table. */
  private margin = 0;
  private lastLine?: number;
  private emptyRows = 0;
  private readonly ragged = new WarningCounter();
  private readonly merged = new WarningCounter();

  /** In a sheet, rows have no length of their own, so none is ragged. */
  constructor(
    private readonly job: ReadJob,
    private readonly isSheet = false,
  ) {
    this.finder = new TableFinder(job.options, isSheet, {
      start: (start) => this.start(start),
      row: (row) => this.stage(row),
    });
  }

  add(row: GridRow): void {
    const { limits, options } = this.job;
    if (row.cells.length > limits.columns + 1 && row.line > (options.skipRows ?? 0))
      throw tooManyColumns(limits, row.line);
    this.finder.add(row);
  }

  /** Leaves out a row that is known to lie outside the table. */
  skip(row: GridRow): void {
    this.finder.skip(new Row(row));
  }

  finish(source: Source): LoadPlan {
    this.finder.finish();
    const kept = withoutEmptyEdge(this.columns.all, this.headings).filter(
      (column, at) => at >= this.margin || !column.isEmpty,
    );
    const plan = this.columns.plan(
      this.staging.finish(),
      { ...source, ...this.finder.layout },
      kept,
    );
    plan.warnings.unshift(
      ...this.finder.warnings,
      ...this.ragged.warnings(
        "ragged_rows",
        (lines) =>
          `These lines do not have ${this.width} cells: ${lines}. Short rows were padded, and surplus cells went to added columns.`,
      ),
      ...this.merged.warnings(
        "merged_cells",
        (rows) =>
          `A merged cell gave its value to each row that it covers: rows ${rows}. A sum over such a column counts it each time.`,
      ),
      ...emptyRowWarnings(this.emptyRows),
    );
    return plan;
  }

  private start({ header, headings, body }: TableStart): void {
    const first = (header[0] ?? body.rows[0]) as Row;
    const rows = [...header, ...body.rows.filter(({ fill }) => fill > 1), first];
    const widest = Math.max(...rows.map(({ extent }) => extent));
    if (this.isSheet) this.margin = Math.min(...rows.map(({ indent }) => indent));
    this.headings =
      this.isSheet && header.length > 0
        ? Array.from({ length: widest }, (_, at) => headings[at] ?? "")
        : headings;
    this.columns = new TypedColumns(this.job, headings);
    this.staging = new Staging(this.job, this.columns);
    this.width = header.length > 0 ? headings.findLastIndex(isFilled) + 1 : first.cells.length;
    this.lastLine = header.at(-1)?.line;
    this.widen(this.width);
  }

  private widen(width: number): void {
    for (let index = this.columns.all.length; index < width; index++) {
      const position = index < this.margin ? `left_${index + 1}` : index - this.margin + 1;
      this.columns.add(index < this.margin ? undefined : this.headings[index], position);
    }
  }

  private stage({ source, extent, cells, line }: Row): void {
    if (this.isSheet) {
      // In a sheet of one column, an empty row is the only way to write a missing value.
      const isAlone = this.columns.all.length - this.margin === 1 && extent <= this.width;
      for (let gap = (this.lastLine ?? line) + 1; isAlone && gap < line; gap++)
        this.staging.add(gap, []);
      this.lastLine = line;
      if (source.hasMergedCell) this.merged.add(line);
    } else {
      if (extent === 0 && cells.length > 1 && !cells.some(Boolean)) this.emptyRows += 1;
      if (cells.length < this.width || extent > Math.max(this.width, this.headings.length))
        this.ragged.add(line);
    }
    this.widen(extent);
    this.staging.add(line, cells, source.kinds);
  }
}
