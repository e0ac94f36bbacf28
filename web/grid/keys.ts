/** A place in the grid, from 0. */
export interface Position {
  row: number;
  column: number;
}

/** The `row` of the column headers. */
export const HEADER = -1;

interface Extent {
  rows: number;
  columns: number;
  rowsInView: number;
}

/** Where a key leads, as in a spreadsheet; nothing for a key that does not move. */
export function positionAfter(
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey">,
  { row, column }: Position,
  { rows, columns, rowsInView }: Extent,
): Position | undefined {
  const far = ctrlKey || metaKey;
  const moves: Record<string, [row: number, column: number]> = {
    ArrowUp: [far ? 0 : row - 1, column],
    ArrowDown: [far ? rows : row + 1, column],
    ArrowLeft: [row, far ? 0 : column - 1],
    ArrowRight: [row, far ? columns : column + 1],
    PageUp: [Math.max(Math.min(row, 0), row - rowsInView), column],
    PageDown: [row + rowsInView, column],
    Home: [far ? 0 : row, 0],
    End: [far ? rows : row, columns],
  };
  const move = moves[key];
  if (!move) return undefined;
  return {
    row: Math.max(HEADER, Math.min(move[0], rows - 1)),
    column: Math.max(0, Math.min(move[1], columns - 1)),
  };
}
