import type { ReadOptions } from "../../../schemas/files.ts";
import {
  type CellClass,
  classifyCell,
  filledCells,
  type GridRow,
  isValue,
  mostFrequent,
} from "./rows.ts";

/** Rows, blank ones aside, that are enough to find where a table starts. */
export const LAYOUT_ROWS = 80;
const BODY_ROWS = 12;
/** Enough to tell a header by, and it keeps a wide file quick. */
const JUDGED_COLUMNS = 40;

export interface Layout {
  /** How many of the given rows lie above the table. */
  start: number;
  /** The rows of column names: none, one or two. */
  header: GridRow[];
}

const looksOf = ({ cells }: GridRow): CellClass[] =>
  cells.slice(0, JUDGED_COLUMNS).map(classifyCell);
const isLabels = (row: GridRow): boolean => !looksOf(row).some(isValue);

/** The columns in which most of the body's cells are values of one look. */
function valueColumns(body: GridRow[]): { index: number; look: CellClass }[] {
  const looks = body.slice(0, BODY_ROWS).map(looksOf);
  return Array.from({ length: JUDGED_COLUMNS }).flatMap((_, index) => {
    const look = mostFrequent(
      looks.map((row) => row[index] ?? "missing").filter((each) => each !== "missing"),
    );
    return look && isValue(look) ? { index, look } : [];
  });
}

/** The words that a row has above columns of values, if it has no value there itself. */
export function namesOverValues(row: GridRow, body: GridRow[]): string[] {
  const above = valueColumns(body).map(({ index }) => row.cells[index] ?? "");
  return above.some((cell) => isValue(classifyCell(cell)))
    ? []
    : above.filter((cell) => classifyCell(cell) === "word");
}

function isData(row: GridRow, body: GridRow[]): boolean {
  if (body.length === 0) return looksOf(row).every(isValue);
  const columns = valueColumns(body);
  const cells = columns.map(({ index }) => row.cells[index] ?? "");
  const alike = columns.filter(({ look }, at) => classifyCell(cells[at]) === look);
  if (alike.length === 0 || cells.some((cell) => classifyCell(cell) === "word")) return false;
  // Years head the columns of many published tables, and pandas numbers unnamed ones from 0.
  const isYear = (cell = ""): boolean => /^(19|20)\d\d$/.test(cell.trim());
  const areYears = alike.every(
    ({ index }) =>
      isYear(row.cells[index]) &&
      !body.slice(0, BODY_ROWS).some(({ cells }) => isYear(cells[index])),
  );
  const isYearRun =
    alike.length > 1 &&
    cells.every(
      (cell, at) => isYear(cell) && (at === 0 || Number(cell) === Number(cells[at - 1]) + 1),
    );
  const isNumbered =
    row.cells.length > 2 && filledCells(row).every((cell, index) => cell === String(index));
  return !areYears && !isYearRun && !isNumbered;
}

/** How many rows, of those that are not blank, are titles and notes. */
function countTitles(rows: GridRow[]): number {
  const lower = rows.slice(rows.length >> 1);
  const width =
    mostFrequent(lower.map(({ cells }) => cells.length).filter((count) => count > 1)) ?? 1;
  const fills = rows.map((row) => filledCells(row).length);
  const fullest = Math.min(width, Math.max(...fills));
  const hasGapAbove = (index: number): boolean =>
    (rows[index]?.line ?? 0) > (rows[index - 1]?.line ?? Infinity) + 1;
  const isSpaced = rows.length > 2 && rows.every((_, index) => index === 0 || hasGapAbove(index));
  const isSetApart = (index: number): boolean =>
    !isSpaced && (hasGapAbove(index) || fills[index - 1] === 0);

  let titles = 0;
  for (const [index, row] of rows.entries()) {
    const isSparse = (fills[index] ?? 0) * 2 <= fullest;
    if (isSparse || (row.cells[0]?.startsWith("#") && row.cells.length !== width)) continue;
    const above = rows.slice(titles, index).filter((each) => filledCells(each).length > 0);
    const body = rows.slice(index + 1);
    // Rows that start with a value are data, though another table may follow them.
    if (
      above.some(
        (each) =>
          each.cells.length > 1 &&
          filledCells(each).length > 1 &&
          isValue(classifyCell(each.cells[0])),
      )
    )
      break;
    if (above.length === 0) titles = index;
    else if (isData(row, body)) {
      // A table without a header may still have a title, but a header may also be sparse.
      const isProse = above.every(
        ({ cells }) => cells.length === 1 && /^#|\S \S/.test(cells[0] ?? ""),
      );
      return isProse && width > 1 && (isSetApart(index) || width > 2) ? index : titles;
    } else {
      const isSure = namesOverValues(row, body).length > 0;
      const areNotes = above.every((each) => isNote(each, width, fullest, isSure));
      const isProse = above.some((each) => /^#|\S \S|:$/.test(filledCells(each)[0] ?? ""));
      if (
        areNotes &&
        (isSure || isSetApart(index) || (isProse && isLabels(row) && body.length > 0))
      )
        titles = index;
      else if (isSetApart(index) && isSure && above.length <= 3 && isLabels(row)) titles = index;
      else if (above.length > 3) break;
    }
  }
  return titles;
}

function isNote(row: GridRow, width: number, fullest: number, isAboveSureHeader: boolean): boolean {
  const filled = filledCells(row).length;
  // The header of a table whose first column is an unnamed index.
  if (width === 2 && row.cells.length === 2 && row.cells[0] === "") return false;
  if (row.cells[0]?.startsWith("#") && row.cells.length !== width) return true;
  return filled * 2 <= fullest || (isAboveSureHeader && row.cells.length < width);
}

/** Whether two rows name the columns together: groups above names, or names above units. */
function isTwoRowHeader(upper: GridRow, lower: GridRow, body: GridRow[]): boolean {
  if (
    lower.line !== upper.line + 1 ||
    upper.cells.length !== lower.cells.length ||
    body.length === 0
  )
    return false;
  const groups = filledCells(upper);
  if (groups.length < 2 || !isLabels(lower) || groups[0]?.trim().endsWith(":")) return false;
  const names = namesOverValues(lower, body);
  if (names.length < 2)
    return names.length === 1 && upper.cells.every((cell, index) => cell === lower.cells[index]);
  const hasGaps =
    new Set(groups).size < upper.cells.length || filledCells(lower).length < lower.cells.length;
  return (
    (isLabels(upper) || groups.length * 2 <= upper.cells.length + 1) &&
    (hasGaps || new Set(names).size > 1)
  );
}

/** `rows` are a file's first, after those that `skipRows` leaves out, and without blank lines. */
export function findLayout(rows: GridRow[], { header, skipRows }: ReadOptions): Layout {
  const start = skipRows === undefined && header !== false ? countTitles(rows) : 0;
  const [above, first, second] = [rows[start - 1], rows[start], rows[start + 1]];
  if (!first || header === false) return { start, header: [] };
  if (header) return { start, header: [first] };
  if (isData(first, rows.slice(start + 1))) return { start, header: [] };
  if (above && isTwoRowHeader(above, first, rows.slice(start + 1)))
    return { start: start - 1, header: [above, first] };
  return {
    start,
    header:
      second && isTwoRowHeader(first, second, rows.slice(start + 2)) ? [first, second] : [first],
  };
}

/** One heading a column. In two rows, a group's name also covers the unnamed columns to its right. */
export function headingsOf([upper, lower]: GridRow[]): string[] {
  if (!upper || !lower) return upper?.cells ?? [];
  let group = "";
  return lower.cells.map((cell, index) => {
    const name = cell.trim();
    group = upper.cells[index]?.trim() || (name && group);
    return group === name ? name : `${group} ${name}`.trim();
  });
}
