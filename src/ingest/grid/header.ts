// Which rows name a table's columns, and the names that they give together.

import { Body, isData } from "./body.ts";
import { isFilled, type Row } from "./rows.ts";

const MAX_HEADER_ROWS = 6;
const UNIT = /^([[(].*[\])]|.*[%°µ²³\p{Sc}].*|\p{L}{1,3}\/\p{L}{1,3}\d?)$/u;

/** Whether some name is missing or repeated, so that another row may complete it. */
function isIncomplete(row: Row, width: number): boolean {
  return (
    new Set(row.filled).size < width - Math.min(row.indent, 1) || row.source.spans !== undefined
  );
}

/** Whether `upper` holds the names of groups of the columns that `lower` names. */
function groupsColumns(upper: Row, lower: Row): boolean {
  if (lower.isApart || upper.fill === 0 || upper.isRule || upper.lead.endsWith(":")) return false;
  if (upper.isComment) return lower.isComment && upper.fill === lower.fill && upper.fill > 2;
  if (upper.cells.length < lower.extent && upper.source.kinds === undefined) return false;
  const hasRepeats = new Set(lower.filled).size < lower.fill;
  const isOverFigures =
    upper.indent > Math.min(lower.indent, 1) || (upper.indent > 0 && hasRepeats);
  const isMerged = [...(upper.source.spans?.keys() ?? [])].some((first) => first > lower.indent);
  if (upper.fill === 1) {
    const startsInside = upper.indent > 0 && upper.indent >= lower.indent;
    return startsInside && (isMerged || (isOverFigures && hasRepeats));
  }
  if (upper.filled.some((cell) => cell.endsWith(":"))) return false;
  const isSpread = upper.extent - upper.indent > upper.fill;
  const fillsGap = upper.cells.some((cell, at) => isFilled(cell) && !isFilled(lower.cells[at]));
  if (upper.hasValues && !hasRepeats && !isMerged) return false;
  return isMerged || isOverFigures || (isSpread && (hasRepeats || fillsGap));
}

/** Whether `rows[index]` goes on naming the columns: with units, codes, questions or choices. */
function continuesHeader(rows: Row[], index: number): boolean {
  const [upper, row] = [rows[index - 1], rows[index]];
  if (!upper || !row || row.isApart || row.fill === 0 || row.isRule) return false;
  const body = Body.below(rows, index);
  if (body.rows.length === 0) return false;
  if (row.cells.every((cell, at) => cell === upper.cells[at])) return body.isSurelyNamedBy(row);
  const { values, names, years, codes, echoes } = body.compare(row);
  if (values > 0 || codes > 0) return false;
  const width = Math.max(upper.extent, row.extent);
  const completes = isIncomplete(upper, width);
  const keys = body.columns.filter(({ isAlwaysFilled }) => isAlwaysFilled);
  const lacksKey = keys[0] !== undefined && !isFilled(row.cells[keys[0].index]);
  if (echoes > 0 && !lacksKey && names.length <= 2 * echoes) return false;
  if (row.filled.every((cell) => /^[[(].*[\])]$/.test(cell)) && (lacksKey || row.fill > 1))
    return true;
  if (years > 0) return years > 1 && (completes || lacksKey);
  if (row.fill === 1)
    return names.length === 1 && row.indent > 0 && (lacksKey || UNIT.test(row.lead));
  if (names.length > 0 && (lacksKey || names.every((name) => UNIT.test(name)))) return true;
  if (names.length > 1) {
    const isAllValues = body.valueColumns.length === body.columns.length;
    return completes || isAllValues || new Set(names).size > 1;
  }
  if (names.length === 1) {
    const letters = (cell = ""): string => cell.toLowerCase().replace(/[\s_]/g, "");
    const respells = upper.cells.some((cell) => letters(cell) === letters(names[0]));
    return respells || (row.source.hasMergedCell === true && completes);
  }
  // Survey tools leave the respondent's number blank, and list each question's choices.
  const fillsGaps = row.cells.filter((cell, at) => isFilled(cell) && !isFilled(upper.cells[at]));
  const isOneWord = new Set(row.filled).size * 2 <= row.fill && echoes === 0;
  const isNumbered = keys[0] !== undefined && body.valueColumns.includes(keys[0]);
  return (
    lacksKey &&
    !row.hasValues &&
    (fillsGaps.length > Number(!isNumbered) || (isOneWord && isNumbered))
  );
}

/**
 * The rows around `rows[main]` that name the columns with it, from `floor` at most: first and past
 * last.
 */
export function headerRange(
  rows: Row[],
  main: number,
  floor: number,
  wanted?: number,
): [number, number] {
  const most = wanted ?? MAX_HEADER_ROWS;
  let [top, end] = [main, main + 1];
  const row = (index: number): Row => rows[index] as Row;
  while (end - top < most && continuesHeader(rows, end)) end++;
  while (end - top < most && top > floor && groupsColumns(row(top - 1), row(top))) top--;
  while (wanted && end - top < wanted && (top > floor || end < rows.length)) {
    const isAtData =
      end >= rows.length || row(end).hasValues || isData(row(end), Body.below(rows, end));
    if (top > floor && isAtData && (!row(top).isApart || end >= rows.length)) top--;
    else end++;
  }
  return [top, end];
}

/**
 * R writes no name above its row names, so each row has one more cell, and the first ones differ.
 */
export function lacksRowNamesCell(header: Row, body: Body): boolean {
  const [first, ...others] = body.columns;
  const width = header.cells.length + 1;
  if (!first || header.fill !== width - 1 || new Set(first.cells).size < body.rows.length)
    return false;
  const areLonger = body.rows.every(({ cells }) => cells.length === width);
  const last = others[width - 2];
  const counts = first.cells.every((cell, at) => cell === String(at + 1));
  const areQuoted = header.source.isQuoted === true && body.rows[0]?.source.isQuoted === true;
  const areAligned = header.source.isAligned === true && (counts || first.kind === "word");
  return areLonger && last !== undefined && (areQuoted || areAligned);
}

/** One heading a column. A group's name also covers the unnamed columns to its right. */
export function headingsOf(header: Row[]): string[] {
  if (header.length < 2) return header[0]?.cells ?? [];
  const width = Math.max(...header.map(({ cells }) => cells.length));
  const isMerged = header.some(({ source }) => source.spans);
  const groups = header.map(() => ({ name: "", last: -1 }));
  return Array.from({ length: width }, (_, column) => {
    const parts: string[] = [];
    let isNewGroup = false;
    for (const [level, { cells, source }] of header.entries()) {
      const own = cells[column]?.trim() ?? "";
      const group = groups[level] as (typeof groups)[number];
      const isNamedBelow = header.slice(level + 1).some((row) => isFilled(row.cells[column]));
      if (own) {
        group.name = own;
        group.last = source.spans?.get(column) ?? (isMerged ? column : width);
      } else if (isNewGroup || column > group.last || !(isNamedBelow || isMerged)) group.name = "";
      isNewGroup ||= own !== "" && own !== cells[column - 1]?.trim();
      if (group.name && group.name !== parts.at(-1)) parts.push(group.name);
    }
    return parts.join(" ").replace(/\s+/g, " ");
  });
}
