// What a few rows of data show about their columns, and how another row compares with them.

import { type CellClass, classifyCell, codeShape, isValue, isYear } from "./cell-class.ts";
import { isFilled, JUDGED_COLUMNS, mostFrequent, type Row } from "./rows.ts";

const SAMPLE_ROWS = 30;
/** Lower, and dirty text passes for codes; higher, and one odd code hides a series. */
const CODE_SHARE = 0.8;

export interface BodyColumn {
  index: number;
  /** The commonest class among the cells that are present. */
  kind: CellClass;
  /** The share of them that have it. */
  purity: number;
  /** The pattern of a column of codes. */
  shape: string;
  cells: string[];
  isAlwaysFilled: boolean;
}

/** How a row's cells compare with the columns below or above them. */
export interface Comparison {
  /** Values in columns of such values. */
  values: number;
  /** Text, or a date, where the column holds other values. */
  names: string[];
  /** Years where the column holds other numbers. */
  years: number;
  /** Codes of the column's pattern. */
  codes: number;
  /** Words that their column has too. */
  echoes: number;
}

function describeColumn(rows: Row[], index: number): BodyColumn {
  const present = rows.filter(({ classes }) => (classes[index] ?? "missing") !== "missing");
  const kinds = present.map(({ classes }) => classes[index] as CellClass);
  const cells = present.map((row) => (row.cells[index] as string).trim());
  const valueKind = mostFrequent(kinds.filter(isValue));
  const countOf = (wanted?: CellClass): number => kinds.filter((each) => each === wanted).length;
  const isOfValues = valueKind !== undefined && countOf(valueKind) * 2 >= kinds.length;
  const kind = isOfValues ? valueKind : kinds.length > 0 ? "word" : "missing";
  const shapes = kind === "word" && cells.length > 1 ? cells.map(codeShape) : [];
  const shape = mostFrequent(shapes) ?? "";
  const isCoded = shapes.filter((each) => each === shape).length >= CODE_SHARE * cells.length;
  return {
    index,
    kind,
    purity: countOf(kind) / Math.max(1, kinds.length),
    shape: isCoded ? shape : "",
    cells,
    isAlwaysFilled: rows.every((row) => isFilled(row.cells[index])),
  };
}

export class Body {
  readonly columns: BodyColumn[];
  readonly valueColumns: BodyColumn[];

  constructor(readonly rows: Row[]) {
    const width = Math.min(JUDGED_COLUMNS, Math.max(0, ...rows.map(({ extent }) => extent)));
    this.columns = Array.from({ length: width }, (_, index) => describeColumn(rows, index));
    this.valueColumns = this.columns.filter(({ kind }) => isValue(kind));
  }

  /**
   * The rows after `rows[index]` that surely go together. Lone labels among them are passed over.
   */
  static below(rows: Row[], index: number): Body {
    const top = rows[index];
    const sample: Row[] = [];
    const isWide = rows.slice(index, index + SAMPLE_ROWS).some(({ fill }) => fill > 1);
    let [hasValues, wasLabel] = [false, false];
    for (const row of rows.slice(index + 1, index + 1 + 2 * SAMPLE_ROWS)) {
      const isLabel = row.fill === 1 && isWide && !row.hasValues;
      const previous = sample.at(-1);
      if (row.fill === 0 || row.isRule) continue;
      const changes = row.isApart || wasLabel || row.cells.length !== previous?.cells.length;
      wasLabel = isLabel;
      if (previous && changes && !isLabel && !row.hasValues && (hasValues || row.isApart)) break;
      if (isLabel || row.cells.every((cell, at) => cell === top?.cells[at])) continue;
      hasValues ||= row.hasValues;
      if (sample.push(row) === SAMPLE_ROWS) break;
    }
    // Further rows of names would hide the values of a short table.
    const firstValues = sample.findIndex((row) => row.hasValues);
    return new Body(firstValues > 0 && firstValues < 4 ? sample.slice(firstValues) : sample);
  }

  compare(row: Row): Comparison {
    const found: Comparison = { values: 0, names: [], years: 0, codes: 0, echoes: 0 };
    const ownCount = Number(this.rows.includes(row));
    for (const { index, kind, shape, cells } of this.columns) {
      const own = row.classes[index] ?? "missing";
      if (own === "missing" || kind === "missing") continue;
      const cell = (row.cells[index] as string).trim();
      if (own === "word" && cells.filter((other) => other === cell).length > ownCount) {
        // A survey's tick boxes hold their own heading, and nothing else.
        if (cells.some((other) => other !== cell)) found.echoes++;
      } else if (isValue(kind)) {
        if (own === "word" || (own === "moment" && kind === "number")) found.names.push(cell);
        else if (isYear(cell) && cells.filter(isYear).length * 2 < cells.length) found.years++;
        else found.values++;
      } else if (shape && codeShape(cell) === shape) found.codes++;
      else if (shape && cells.length > 2 && !/\d/.test(cell)) found.names.push(cell);
    }
    return found;
  }

  /** Whether the row has names where these rows have values, and few values of its own. */
  isSurelyNamedBy(row: Row): boolean {
    const { names, years, values } = this.compare(row);
    return names.length + years > values && (names.length > 0 || years > 1);
  }

  /** Whether most columns hold the same class of cell in both. */
  resembles(other: Body): boolean {
    return this.columns.every(({ index, kind }) => {
      const theirs = other.columns[index]?.kind ?? "missing";
      return kind === theirs || kind === "missing" || theirs === "missing";
    });
  }
}

/**
 * Whether numbers count up in even steps, as the ages, years or wavelengths that head columns do.
 */
function isProgression(cells: string[]): boolean {
  const numbers = cells.map(Number);
  const step = (numbers[1] ?? 0) - (numbers[0] ?? 0);
  const isEven = numbers.every((each, at) => each === (numbers[0] ?? 0) + at * step);
  return isEven && step !== 0 && numbers.length > (cells.every(isYear) ? 1 : 2);
}

function numbersColumns(row: Row, body: Body): boolean {
  const numbers = (each: Row): string[] =>
    each.cells.filter((_, at) => each.classes[at] === "number");
  const own = numbers(row);
  // pandas numbers unnamed columns from 0.
  if (row.fill > 2 && row.filled.every((cell, at) => cell === String(at))) return true;
  const hasEmptyCorner = row.indent === 1 && body.columns[0]?.isAlwaysFilled === true;
  if (hasEmptyCorner && body.rows.length > 2 && row.fill === row.cells.length - 1) return true;
  const isLabelled = row.classes[0] !== "number" || own.every(isYear);
  const isUsual = body.rows
    .slice(0, 3)
    .some(
      (each) => isProgression(numbers(each)) && numbers(each).every(isYear) === own.every(isYear),
    );
  return isLabelled && !row.classes.includes("moment") && isProgression(own) && !isUsual;
}

/** Whether the row is one more of the body's. Text with no sign of that counts as names. */
export function isData(row: Row, body: Body): boolean {
  if (body.rows.length === 0) {
    const values = row.cells.filter((cell) => isValue(classifyCell(cell)) && !isYear(cell));
    const hasWords = row.classes.includes("word");
    return hasWords ? values.some((cell) => /\d[-/.,: ]/.test(cell.trim())) : row.hasValues;
  }
  const { values, names, codes, echoes } = body.compare(row);
  // A word among the values of a row that starts like the others is a dirty cell.
  const startsAlike = isValue(row.classes[0]) && row.classes[0] === body.columns[0]?.kind;
  if (names.length > 0) return startsAlike && values > names.length && !numbersColumns(row, body);
  if (values > 0) return echoes + codes > 0 || !numbersColumns(row, body);
  const isGap = ({ index }: BodyColumn): boolean =>
    row.classes[index] === "missing" && isFilled(row.cells[index]);
  if (body.valueColumns.length > 0 && body.valueColumns.every(isGap)) return echoes + codes > 0;
  const signs = 2 * codes + echoes;
  return signs >= 2 && signs * 3 >= row.fill;
}
