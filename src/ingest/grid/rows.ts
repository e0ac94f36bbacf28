import type { CellKind } from "../infer-types/evidence.ts";
import { type CellClass, classifyCell, isValue } from "./cell-class.ts";

/** A line of text or a row of a sheet, before it is known to be a title, a header or data. */
export interface GridRow {
  /** Where it starts, from 1. */
  line: number;
  /** None for a blank line. */
  cells: string[];
  kinds?: (CellKind | undefined)[];
  /** The last column of each cell that is merged sideways, by its first. */
  spans?: Map<number, number>;
  /** Whether a cell has its value from a merged one above. */
  hasMergedCell?: boolean;
  /** Whether the first cell was in quotes. */
  isQuoted?: boolean;
  /** Whether white space parts the cells. */
  isAligned?: boolean;
}

/** Enough to tell a header by, and it keeps a wide file quick. */
export const JUDGED_COLUMNS = 60;

export const isFilled = (cell: string | undefined): boolean =>
  cell !== undefined && cell.trim() !== "";

/** A row that is not a blank line, with the measures by which it is placed. */
export class Row {
  readonly cells: string[];
  /** How many cells hold something. */
  readonly fill: number = 0;
  /** The first cell that holds something, and the place after the last. */
  readonly indent: number = 0;
  readonly extent: number = 0;
  /** Whether a blank line or a row of empty cells lies just above. */
  isApart = false;
  private knownClasses?: CellClass[];

  constructor(readonly source: GridRow) {
    this.cells = source.cells;
    for (let index = 0; index < this.cells.length; index++) {
      if (!isFilled(this.cells[index])) continue;
      if (this.fill++ === 0) this.indent = index;
      this.extent = index + 1;
    }
  }

  get line(): number {
    return this.source.line;
  }

  get classes(): CellClass[] {
    this.knownClasses ??= this.cells.slice(0, JUDGED_COLUMNS).map(classifyCell);
    return this.knownClasses;
  }

  get filled(): string[] {
    return this.cells.filter(isFilled).map((cell) => cell.trim());
  }

  /** The first cell that holds something. */
  get lead(): string {
    return this.cells[this.indent]?.trim() ?? "";
  }

  get hasValues(): boolean {
    return this.classes.some(isValue);
  }

  get isComment(): boolean {
    return /^(#|\/\/|[%!;]\s|%%)/.test(this.cells[0] ?? "") && this.classes[0] === "word";
  }

  /** A line drawn with dashes or the like. */
  get isRule(): boolean {
    return /^[-=_+:|─]{2}/.test(this.lead) && /^[-=_+:|─┼\s]{3,}$/.test(this.cells.join(""));
  }
}

/** The commonest item; of several, the first. */
export function mostFrequent<T>(items: T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
