import { classifyCell, filledCells, type GridRow, isValue } from "./rows.ts";

/** Rows held back at the end of a file, in case they are its footer. */
export const FOOTER_ROWS = 40;

const NOTE_START =
  /^\s*([`=_*-]{3,}\s*$|#\s|\*+\s?\p{L}|©|\(\d+ rows?\b|\d+ (rows?|records?)\b|(sources?|notes?|quelle|fuente|nguồn|ghi chú|total \p{L}+)\s*:|(generated|exported|printed|downloaded|copyright|end of)\s|(注|备注|来源|数据来源|资料来源)[:：])/iu;
const TOTAL =
  /^\s*((grand )?totals?|sum|summe|gesamt|totale?|合计|总计|合計|總計|tổng( cộng)?|итого)\s*[:：]?\s*$/iu;

export function isTotalsRow(row: GridRow): boolean {
  const [label = "", ...rest] = filledCells(row);
  return (
    TOTAL.test(label) && rest.length > 0 && rest.every((cell) => classifyCell(cell) !== "word")
  );
}

/** How many of a file's last rows (blank lines aside) are notes below a table of `width` columns. */
export function countFooterRows(rows: GridRow[], width: number): number {
  const isAmongValues = (index: number): boolean => {
    const column = rows[index]?.cells.findIndex((cell) => cell.trim() !== "") ?? 0;
    const looks = rows
      .slice(0, index)
      .filter((row) => filledCells(row).length * 2 > width)
      .map(({ cells }) => classifyCell(cells[column]));
    return looks.some(isValue) && !looks.includes("word");
  };
  const hasGapAbove = (index: number): boolean => {
    const [above, row] = [rows[index - 1], rows[index]];
    if (!above || !row) return false;
    return (
      filledCells(above).length === 0 ||
      (row.line > above.line + 1 && !above.cells.some((cell) => /[\r\n]/.test(cell)))
    );
  };
  const isSpaced = rows.length > 3 && rows.every((_, index) => index === 0 || hasGapAbove(index));

  let first = rows.length;
  for (let index = rows.length - 1; index > 0; index--) {
    const row = rows[index] as GridRow;
    const filled = filledCells(row);
    const [text] = filled;
    if (text === undefined) {
      if (first === index + 1 && first < rows.length) first = index;
      continue;
    }
    if (isTotalsRow(row) && isAmongValues(index)) {
      first = index;
      continue;
    }
    const isShort = row.cells.length < width;
    const isSetApart = !isSpaced && hasGapAbove(index);
    const isSparse =
      filled.length === 1 || filled.length * 2 <= width || (isShort && NOTE_START.test(text));
    if (!isSparse || classifyCell(text) !== "word") break;
    const isProse = /\S\s+\S|[:：]/.test(text);
    if (width === 1) {
      if (!isSetApart || !NOTE_START.test(text)) continue;
      first = index;
    } else if (
      NOTE_START.test(text) ||
      (isSetApart && (isShort || (isProse && filled.length === 1 && width > 2)))
    )
      first = index;
    else if (
      filled.length === 1 &&
      isProse &&
      (isShort || isSetApart || width > 2) &&
      isAmongValues(index)
    )
      first = index;
  }
  return rows.length - first;
}
