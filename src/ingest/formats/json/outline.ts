import type { JsonCursor } from "./cursor.ts";

/** What a JSON value holds, in brief. */
export interface Outline {
  /** `{`, `[`, or the first character of a single value. */
  opener: string;
  size: number;
  /** Of the first member or element. */
  innerOpener?: string;
  /** Whether every key is a number, as in the index that pandas writes. */
  isIndexed: boolean;
  /** The first members of an object near the top. */
  members: Map<string, Outline>;
}

const OUTLINED_DEPTH = 4;
/** So many objects side by side are rows, whatever their keys. */
const MANY_ROWS = 20;
const MAX_OUTLINES = 20_000;

export function outlineOf(cursor: JsonCursor): Outline {
  let outlines = 0;
  const read = (depth: number): Outline => {
    const outline: Outline = {
      opener: cursor.peek(),
      size: 0,
      isIndexed: true,
      members: new Map(),
    };
    const visit = (key?: string): void => {
      outline.size += 1;
      outline.innerOpener ??= cursor.peek();
      outline.isIndexed &&= key === undefined || /^\d+$/.test(key);
      const isDetailed =
        key !== undefined && depth < OUTLINED_DEPTH && (depth === 0 || !outline.isIndexed);
      if (isDetailed && outlines++ < MAX_OUTLINES) outline.members.set(key, read(depth + 1));
      else cursor.skipValue();
    };
    if (outline.opener === "{") cursor.eachMember(visit);
    else if (outline.opener === "[") cursor.eachElement(visit);
    else cursor.skipValue();
    return outline;
  };
  return read(0);
}

export interface ArrayPlace {
  path: string[];
  outline: Outline;
}

/** The arrays, and objects of rows under their ids, that keys alone lead to. */
export function arraysIn(outline: Outline, path: string[] = []): ArrayPlace[] {
  if (outline.opener === "[") return [{ path, outline }];
  const inner = [...outline.members].flatMap(([key, member]) => arraysIn(member, [...path, key]));
  return path.length > 0 && holdsKeyedRows(outline) ? [...inner, { path, outline }] : inner;
}

/** `{"a": [1, 2], "b": [3, 4]}`, or the same with an index for keys. */
export function holdsColumns({ members, size }: Outline): boolean {
  const columns = [...members.values()];
  const isColumn = (column: Outline): boolean =>
    column.size === columns[0]?.size &&
    column.size > 0 &&
    column.isIndexed &&
    (size > 1 || !"{[".includes(column.innerOpener ?? ""));
  return (
    size > 0 &&
    columns.length === size &&
    columns.every(isColumn) &&
    columns.some(holdsSingleValues)
  );
}

export const holdsSingleValues = ({ innerOpener }: Outline): boolean =>
  innerOpener !== "{" && innerOpener !== "[";

/**
 * `{"0": {…}, "1": {…}}`, or objects under their ids: many of them, or a few that share their keys.
 */
export function holdsKeyedRows({ members, size, isIndexed }: Outline): boolean {
  const rows = [...members.values()];
  if (size === 0 || !rows.every(({ opener }) => opener === "{")) return false;
  if (isIndexed || size > MANY_ROWS) return true;
  const keys = rows.flatMap((row) => [...row.members.keys()]);
  return size > 1 && keys.length > 0 && new Set(keys).size * size <= 1.5 * keys.length;
}
