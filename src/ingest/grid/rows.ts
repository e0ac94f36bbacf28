import { type CellKind, isBoolean, isNullWord, unpadded } from "../values/evidence.ts";
import { looksLikeMoment } from "../values/moments.ts";
import { looksLikeNumber } from "../values/numbers.ts";

/** A line of delimited text or a row of a sheet, before it is known to be a title, a header or data. */
export interface GridRow {
  /** Where it starts, from 1. */
  line: number;
  /** None for a blank line. */
  cells: string[];
  kinds?: (CellKind | undefined)[];
}

export type Look = "missing" | "number" | "moment" | "boolean" | "word";

export function lookOf(raw = ""): Look {
  const cell = unpadded(raw);
  if (cell === "" || isNullWord(cell)) return "missing";
  if (cell.length > 100) return "word";
  if (looksLikeNumber(cell)) return "number";
  if (isBoolean(cell)) return "boolean";
  return looksLikeMoment(cell) ? "moment" : "word";
}

export const isValue = (look: Look | undefined): boolean => look !== undefined && look !== "missing" && look !== "word";

export function filledCells({ cells }: GridRow): string[] {
  return cells.filter((cell) => cell.trim() !== "");
}

/** The commonest item; of several, the first. */
export function commonest<T>(items: T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
