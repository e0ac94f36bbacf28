import type { Source, Warning } from "../../../schemas/files.ts";
import { quoted } from "../../util/errors.ts";
import { emptyFile, tooManyColumns } from "../common/errors.ts";
import type { LoadPlan, ReadJob } from "../common/read-job.ts";
import { WarningCounter } from "../common/warning-counter.ts";
import type { ColumnEvidence } from "../infer-types/evidence.ts";
import { Staging } from "../load/staging.ts";
import { TypedColumns } from "../load/typed-columns.ts";
import { countFooterRows, FOOTER_ROWS, isTotalsRow } from "./footer.ts";
import { findLayout, headingsOf, LAYOUT_ROWS, namesOverValues } from "./layout.ts";
import { filledCells, type GridRow } from "./rows.ts";

/** Delimiters at the end of each line make columns with neither a name nor a value. */
export function withoutEmptyEdge(columns: ColumnEvidence[], headings: string[]): ColumnEvidence[] {
  return columns.slice(
    0,
    columns.findLastIndex((column, index) => !column.isEmpty || headings[index]?.trim()) + 1,
  );
}

export function headerWarnings(header: GridRow[], { options }: ReadJob): Warning[] {
  if (header.length === 1 || options.header !== undefined) return [];
  const lines = header.map(({ line }) => line);
  const joined = `Lines ${lines.join(" and ")} both name the columns and were joined. With header=true only one does.`;
  const absent =
    "The first row looks like data, so the columns were numbered. With header=true it names them.";
  return [
    header.length > 0
      ? { code: "merged_header", message: joined, lines }
      : { code: "no_header", message: absent },
  ];
}

export function emptyRowWarnings(count: number): Warning[] {
  const message = `Rows with only empty cells were kept: ${count} in all. The step dropMissing with how "all" drops them.`;
  return count > 0 ? [{ code: "empty_rows", message }] : [];
}

const MAX_HELD_LENGTH = 32e6;

const usedWidth = (cells: string[]): number =>
  cells.findLastIndex((cell) => cell.trim() !== "") + 1;

interface Body {
  columns: TypedColumns;
  staging: Staging;
  header: GridRow[];
  headings: string[];
  /** The header, if a row that repeats it cannot be data. Files that were joined end to end have such rows. */
  repeatable?: string[];
  firstLine: number;
  /** Cells that a row must have. */
  width: number;
}

/** Finds the table among the rows of a file or sheet, as they stream by, and stages its cells. */
export class Grid {
  private held: GridRow[] = [];
  /** Characters that came since rows were last staged. */
  private newlyHeld = 0;
  private body?: Body;
  /** Empty columns to the left of a sheet's table. */
  private margin = 0;
  private emptyRows = 0;
  private readonly skipped = new WarningCounter();
  private readonly ragged = new WarningCounter();

  /** In a sheet, rows have no length of their own, so none is ragged. */
  constructor(
    private readonly job: ReadJob,
    private readonly isSheet = false,
  ) {}

  get isEmpty(): boolean {
    return !this.body && this.held.length === 0;
  }

  add(row: GridRow): void {
    const { skipRows = 0, skipFooter = 0 } = this.job.options;
    if (row.line <= skipRows || row.cells.length === 0) return;
    if (row.cells.length > this.job.limits.columns + 1)
      throw tooManyColumns(this.job.limits, row.line);
    this.held.push(row);
    for (const cell of row.cells) this.newlyHeld += cell.length;
    const isHeavy = this.newlyHeld > MAX_HELD_LENGTH;
    if (this.held.length < LAYOUT_ROWS + skipFooter && !isHeavy) return;
    this.body ??= this.start();
    this.newlyHeld = 0;
    const kept = skipFooter + (isHeavy ? 0 : FOOTER_ROWS);
    for (const each of this.held.splice(0, this.held.length - kept)) this.stage(this.body, each);
  }

  /** Leaves out a row that is known to lie outside the table. */
  skip(row: GridRow): void {
    const text = filledCells(row).join(" ");
    if (text) this.skipped.add(row.line, `${row.line} (${quoted(text)})`);
  }

  finish(source: Source): LoadPlan {
    const body = this.body ?? this.start();
    const { columns, header, headings } = body;
    const skipFooter =
      this.job.options.skipFooter ?? countFooterRows(this.held, body.width - this.margin);
    const footer = this.held.splice(Math.max(0, this.held.length - skipFooter));
    for (const row of this.held) this.stage(body, row);
    if (this.job.options.skipFooter === undefined) for (const row of footer) this.skip(row);
    const layout = {
      header: header.length > 0,
      headerRows: header.length,
      skipRows: body.firstLine - 1,
      skipFooter,
    };
    const kept = withoutEmptyEdge(columns.all, headings).filter(
      (column, at) => at >= this.margin || !column.isEmpty,
    );
    const plan = columns.plan(body.staging.finish(), { ...source, ...layout }, kept);
    const last = this.held.at(-1);
    const totals = new WarningCounter();
    if (last && isTotalsRow(last) && this.job.options.skipFooter === undefined)
      totals.add(last.line);
    plan.warnings.unshift(
      ...this.skipped.warnings(
        "skipped_lines",
        (lines) =>
          `Lines outside the table were left out: ${lines}. skipRows and skipFooter override this.`,
      ),
      ...headerWarnings(header, this.job),
      ...this.ragged.warnings(
        "ragged_rows",
        (lines) =>
          `These lines do not have ${body.width} cells: ${lines}. Short rows were padded, and surplus cells went to added columns.`,
      ),
      ...emptyRowWarnings(this.emptyRows),
      ...totals.warnings(
        "totals_row",
        (line) => `Line ${line} looks like totals. skipFooter=1 leaves it out.`,
      ),
    );
    return plan;
  }

  private start(): Body {
    const { held, job } = this;
    if (held.length === 0) throw emptyFile();
    const sheetWidth = Math.max(...held.map(({ cells }) => cells.length));
    if (this.isSheet)
      for (const { cells } of held) while (cells.length < sheetWidth) cells.push("");
    const { start, header } = findLayout(held.slice(0, LAYOUT_ROWS), job.options);
    for (const row of held.splice(0, start)) this.skip(row);
    const first = held[0] as GridRow;
    if (this.isSheet) {
      const indents = held
        .filter((row) => row === first || filledCells(row).length > 1)
        .map(({ cells }) => cells.findIndex(Boolean));
      this.margin = Math.max(0, Math.min(...indents));
    }
    held.splice(0, header.length);
    const headings = headingsOf(header);
    const columns = new TypedColumns(job, headings);
    const width = header.length > 0 ? usedWidth(headings) : first.cells.length;
    const isRepeatable =
      job.options.header === undefined &&
      header.length > 0 &&
      namesOverValues(first, held).length > 0;
    const repeatable = isRepeatable ? first.cells : undefined;
    const body = {
      columns,
      staging: new Staging(job, columns),
      header,
      headings,
      repeatable,
      firstLine: first.line,
      width,
    };
    this.widen(body, width);
    return body;
  }

  private widen({ columns, headings }: Body, width: number): void {
    for (let index = columns.all.length; index < width; index++) {
      columns.add(
        headings[index],
        index < this.margin ? `left_${index + 1}` : index - this.margin + 1,
      );
    }
  }

  private stage(body: Body, row: GridRow): void {
    const { line, cells, kinds } = row;
    if (
      body.repeatable &&
      cells[0] === body.repeatable[0] &&
      body.repeatable.every((name, at) => name === cells[at])
    ) {
      this.skip(row);
      return;
    }
    if (!this.isSheet && cells.length > 1 && !cells.some(Boolean)) this.emptyRows += 1;
    if (cells.length !== body.width) {
      const used = usedWidth(cells);
      const isRagged =
        cells.length < body.width || used > Math.max(body.width, body.headings.length);
      if (isRagged && !this.isSheet) this.ragged.add(line);
      this.widen(body, used);
    }
    body.staging.add(line, cells, kinds);
  }
}
