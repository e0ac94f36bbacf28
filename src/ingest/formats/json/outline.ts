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

/** The arrays that keys alone lead to. */
export function arraysIn(outline: Outline, path: string[] = []): ArrayPlace[] {
  if (outline.opener === "[") return [{ path, outline }];
  return [...outline.members].flatMap(([key, member]) => arraysIn(member, [...path, key]));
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

/** `{"0": {…}, "1": {…}}`, or many objects under their ids. */
export function holdsKeyedRows({ members, size, isIndexed }: Outline): boolean {
  return size > (isIndexed ? 0 : 20) && [...members.values()].every(({ opener }) => opener === "{");
}
