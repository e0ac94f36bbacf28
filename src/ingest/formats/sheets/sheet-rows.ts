import type { GridRow } from "../../grid/rows.ts";
import type { CellKind } from "../../infer-types/evidence.ts";

/** A block of merged cells. Rows count from 1 and columns from 0; both ends are in it. */
export interface MergedRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export type SheetRow = GridRow & Required<Pick<GridRow, "kinds">>;

export function setCell(
  { cells, kinds }: SheetRow,
  column: number,
  cell: string,
  kind: CellKind,
): void {
  while (cells.length < column) cells.push("");
  cells[column] = cell;
  kinds[column] = kind;
}

/**
 * Passes on a sheet's rows with each merged cell's value in the rows that it covers, and marks
 * gaps.
 */
export class SheetRows {
  /** Those that have not started, the next one last. */
  private readonly waiting: MergedRange[];
  private open: (MergedRange & { cell: string; kind: CellKind })[] = [];
  private lastLine = 0;

  constructor(
    merges: MergedRange[],
    private readonly onRow: (row: GridRow) => void,
  ) {
    this.waiting = merges.toSorted((a, b) => b.top - a.top);
  }

  add(row: SheetRow): void {
    const { line, cells, kinds } = row;
    if (cells.length === 0) return;
    if (line > this.lastLine + 1) this.onRow({ line: line - 1, cells: [] });
    this.lastLine = line;
    if (this.open.length > 0) this.open = this.open.filter(({ bottom }) => bottom >= line);
    for (const { left, cell, kind } of this.open) {
      if (cells[left]) continue;
      setCell(row, left, cell, kind);
      row.hasMergedCell = true;
    }
    while ((this.waiting.at(-1)?.top ?? Infinity) <= line) {
      const range = this.waiting.pop() as MergedRange;
      const [cell, kind] = [cells[range.left], kinds[range.left]];
      if (range.top < line || !cell || !kind) continue;
      if (range.bottom > line) this.open.push({ ...range, cell, kind });
      if (range.right > range.left)
        row.spans = (row.spans ?? new Map()).set(range.left, range.right);
    }
    this.onRow(row);
  }
}
