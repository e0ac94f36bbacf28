// Where a table starts among rows that may begin with titles, comments and lists of settings.

import type { ReadOptions } from "../../../schemas/files.ts";
import { Body, isData } from "./body.ts";
import { isValue } from "./cell-class.ts";
import { headerRange, headingsOf, lacksRowNamesCell } from "./header.ts";
import { Row } from "./rows.ts";

export interface TableStart {
  /** How many of the given rows lie above the table, and how many above its data. */
  top: number;
  bodyStart: number;
  header: Row[];
  headings: string[];
  body: Body;
  /** Whether the header might as well be a first row of text. */
  isDoubtful: boolean;
}

/** So many full rows of one length are a table, and the search for a later start ends. */
const STEADY_ROWS = 20;
/** Fewer rows of two cells than this may be a header and its units. */
const MIN_SETTINGS = 4;

const isProse = ({ lead }: Row): boolean => /\S\s+\S|[:：=]|^```|[\p{sc=Han}]{4}/u.test(lead);

/** Whether the rows hold a table of their own: names over values, or a column of values. */
function holdTable(rows: Row[]): boolean {
  return rows.some((row, index) => {
    if (row.fill < 2 || row.isComment || /[:：=]$/.test(row.lead)) return false;
    const body = Body.below(rows, index);
    const pure = body.valueColumns.filter(({ purity, cells }) => purity > 0.9 && cells.length > 1);
    const isOneRow =
      body.rows.length === 1 &&
      body.rows[0]?.fill === row.fill &&
      body.valueColumns.length === row.fill;
    if (isOneRow && !row.hasValues) return true;
    if (pure.length === 0 || body.rows.some(({ lead }) => /[:：=]$/.test(lead))) return false;
    if (!row.hasValues) return body.isSurelyNamedBy(row);
    return pure[0]?.index === row.indent && isValue(row.classes[row.indent]);
  });
}

/** Whether the rows above `rows[index]` are too slight to be part of a table that starts there. */
function followsNotes(rows: Row[], index: number): boolean {
  const row = rows[index] as Row;
  const above = rows.slice(0, index).filter(({ fill }) => fill > 0);
  const isSlight = (each: Row): boolean =>
    each.fill * 2 <= row.fill || each.isComment || each.isRule;
  const isNarrower = (each: Row): boolean => isSlight(each) || each.extent < row.extent;
  const isPair = (each: Row): boolean => each.fill <= 2 && !isValue(each.classes[each.indent]);
  if (above.length === 0) return true;
  if (!above.every((each) => isNarrower(each) || isPair(each))) return false;
  const body = Body.below(rows, index);
  const last = above.at(-1) as Row;
  if (isData(row, body)) {
    const isShort = (each: Row): boolean => each.cells.length * 2 <= row.cells.length;
    const isEarlierData = (each: Row): boolean => !isShort(each) && body.compare(each).values > 0;
    return row.fill > 1 && above.every(isSlight) && !above.some(isEarlierData) && !holdTable(above);
  }
  if (body.isSurelyNamedBy(row)) {
    if (row.fill === 1)
      return row.isApart && above.length <= 3 && !above.some((each) => each.hasValues);
    // Settings above a table of two columns are as wide as it is, but have words in its first.
    const areSettings =
      body.valueColumns[0]?.index === row.indent &&
      body.compare(row).names.length > 1 &&
      (above.length > 2 || row.isApart || /[:：=]$/.test(last.lead));
    if (areSettings && above.every(isPair) && !holdTable(above)) return true;
    const isUpperHeader = !row.isApart && !last.hasValues && last.cells.length === row.cells.length;
    return above.every(isNarrower) && (isSlight(last) || !isUpperHeader) && !holdTable(above);
  }
  if (row.fill < 2 || !above.every(isSlight) || holdTable(above)) return false;
  if (row.isApart) return true;
  // One column of "Lee, Ann" under "full name" is no table of two under a title.
  const isSplitText = row.cells.length === 2 && last.cells.length === 1 && !last.isComment;
  const isHeader = last.isComment && last.fill === row.fill && above.length === 1;
  const isTitled = above.some(isProse) || last.isComment || (last.fill === 1 && row.fill > 3);
  return isTitled && !isSplitText && !isHeader && body.rows.length > 0;
}

/**
 * Whether lines of other lengths, however long, lie above a run of regular ones that starts at
 * `rows[index]`.
 */
function followsOtherLines(rows: Row[], index: number): boolean {
  const row = rows[index] as Row;
  const above = rows.slice(0, index).filter(({ fill }) => fill > 0);
  const last = above.at(-1);
  const isAlike = ({ cells }: Row): boolean => cells.length === row.cells.length;
  if (!last || row.fill < 2 || row.source.kinds || (isAlike(last) && !row.isApart)) return false;
  // Some lines of prose have as many words as the table has columns.
  if (above.filter(isAlike).length > (row.source.isAligned ? above.length / 2 : 0)) return false;
  const body = Body.below(rows, index);
  if (body.rows.length < 2 || !body.rows.slice(0, 5).every(isAlike) || holdTable(above))
    return false;
  if (body.isSurelyNamedBy(row))
    return row.isApart || last.hasValues || Math.abs(last.extent - row.extent) > 1;
  const isEarlierData = (each: Row): boolean => {
    const { values, names } = body.compare(each);
    return values > names.length && isValue(each.classes[0]) === isValue(row.classes[0]);
  };
  return isData(row, body) && row.hasValues && !above.some(isEarlierData) && above.some(isProse);
}

/** The first row of the widest stretch that only notes come before. */
function findMainRow(rows: Row[]): number {
  let main = Math.max(
    0,
    rows.findIndex(({ fill }) => fill > 0),
  );
  let widest = rows[main]?.fill ?? 0;
  let [isSettled, steady] = [false, 0];
  for (let index = main + 1; index < rows.length; index++) {
    const row = rows[index] as Row;
    const current = rows[main] as Row;
    if (row.fill === 0 || row.isRule) continue;
    const isLike =
      row.cells.length === current.cells.length && row.fill > 2 && row.fill * 2 > widest;
    steady = isLike && !row.isComment && !current.isComment ? steady + 1 : 0;
    if (steady > STEADY_ROWS) break;
    const mayOpen = row.fill > widest || (!row.hasValues && !isSettled) || current.isComment;
    if (mayOpen && !row.isComment && followsNotes(rows, index)) main = index;
    else if (!row.isComment && followsOtherLines(rows, index)) {
      main = index;
      widest = 0;
    }
    if (!row.isComment) widest = Math.max(current.isComment ? 0 : widest, row.fill);
    isSettled ||= widest > 2 || (widest === 1 && index > 8);
  }
  return main;
}

/** Whether a row that was passed over as slight names the data just below it all the same. */
function isSparseHeader(row: Row, first: Row): boolean {
  if (row.fill === 0 || row.isRule) return false;
  if (row.isComment)
    return Math.abs(row.fill - first.cells.length) <= Number(row.lead === "#") && !first.isApart;
  if (row.fill > 1) {
    const isLikeRows = Math.abs(row.extent - first.extent) <= 1 && row.fill * 2 > first.fill;
    const isSentence = row.source.isAligned === true && !isLikeRows;
    return (
      (isLikeRows || !first.isApart) && !isSentence && !row.hasValues && !/[:：=]$/.test(row.lead)
    );
  }
  if (row.cells.length === 1) return !isProse(row) || (!first.isApart && first.cells.length === 2);
  return !first.isApart && (!isProse(row) || first.fill <= 2);
}

/** Where pairs of values start below a list of settings, with no header between; otherwise -1. */
function findUnnamedPairs(rows: Row[]): number {
  const index = rows.findIndex((row) => row.fill > 2 || isValue(row.classes[0]));
  const [last, first] = [rows[index - 1], rows[index]];
  if (index < MIN_SETTINGS || !last || first?.fill !== 2 || (last.fill === 2 && !last.hasValues))
    return -1;
  const above = rows.slice(0, index);
  const isTable = new Body(above.slice(1)).valueColumns.some(({ purity }) => purity > 0.9);
  const areSettings = above.filter(({ fill }) => fill === 2).length >= MIN_SETTINGS && !isTable;
  const body = Body.below(rows, index);
  return areSettings && body.rows.length > 2 && body.valueColumns.length === 2 ? index : -1;
}

/**
 * The header without the sign that makes it a comment. A lone `# of items` is a name, and keeps it.
 */
function uncommented(header: Row[], above: Row | undefined, body: Body): Row[] {
  return header.map((row) => {
    const [first = "", ...rest] = row.cells;
    if (!row.isComment) return row;
    if (first === "#" && rest.length === body.rows[0]?.cells.length)
      return new Row({ ...row.source, cells: rest });
    if (!above?.isComment && header.length === 1) return row;
    return new Row({ ...row.source, cells: [first.replace(/^[#%!;/]+\s*(?=\S)/, ""), ...rest] });
  });
}

/** Reads the start of the first table in `rows`, of which there is at least one. */
export function findTableStart(rows: Row[], options: ReadOptions): TableStart {
  const wanted =
    options.headerRows ?? (options.header === undefined ? undefined : Number(options.header));
  const isPlaced = options.skipRows !== undefined || wanted === 0;
  const pairs = isPlaced || wanted ? -1 : findUnnamedPairs(rows);
  let main = isPlaced ? 0 : pairs >= 0 ? pairs : findMainRow(rows);
  const first = rows[main] as Row;
  let hasHeader = wanted !== 0 && pairs < 0;
  if (hasHeader && isData(first, Body.below(rows, main))) {
    const upper = main - (rows[main - 1]?.isRule ? 2 : 1);
    if (rows[upper] && isSparseHeader(rows[upper], first)) main = upper;
    else hasHeader = wanted !== undefined;
  }
  if (!hasHeader) {
    const body = new Body([first, ...Body.below(rows, main).rows]);
    return { top: main, bodyStart: main, header: [], headings: [], body, isDoubtful: false };
  }
  const [top, end] = headerRange(rows, main, isPlaced ? main : 0, wanted);
  const body = Body.below(rows, end - 1);
  const header = uncommented(rows.slice(top, end), rows[top - 1], body);
  const [only] = header.length === 1 ? header : [];
  const { names = [], echoes = 0, codes = 0 } = (only && body.compare(only)) ?? {};
  return {
    top,
    bodyStart:
      end + Number(wanted === undefined && rows[end]?.isRule === true && end + 1 < rows.length),
    header,
    headings: only && lacksRowNamesCell(only, body) ? ["", ...only.cells] : headingsOf(header),
    body,
    isDoubtful:
      wanted === undefined && names.length === 0 && echoes + codes > 0 && body.columns.length > 1,
  };
}
