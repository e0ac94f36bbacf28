import { isStrictBoolean } from "../../values/booleans.ts";
import { isStrictNullWord } from "../../values/null-words.ts";
import { type CellKind, unpadded } from "../infer-types/evidence.ts";
import { looksLikeNumber } from "../infer-types/numbers.ts";
import { looksLikeTimestamp } from "../infer-types/timestamps.ts";

/** A line of delimited text or a row of a sheet, before it is known to be a title, a header or data. */
export interface GridRow {
  /** Where it starts, from 1. */
  line: number;
  /** None for a blank line. */
  cells: string[];
  kinds?: (CellKind | undefined)[];
}

export type CellClass = "missing" | "number" | "moment" | "boolean" | "word";

export function classifyCell(raw = ""): CellClass {
  const cell = unpadded(raw);
  if (cell === "" || isStrictNullWord(cell)) return "missing";
  if (cell.length > 100) return "word";
  if (looksLikeNumber(cell)) return "number";
  if (isStrictBoolean(cell)) return "boolean";
  return looksLikeTimestamp(cell) ? "moment" : "word";
}

export const isValue = (look: CellClass | undefined): boolean =>
  look !== undefined && look !== "missing" && look !== "word";

export function filledCells({ cells }: GridRow): string[] {
  return cells.filter((cell) => cell.trim() !== "");
}

/** The commonest item; of several, the first. */
export function mostFrequent<T>(items: T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
