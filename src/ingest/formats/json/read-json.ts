import type { Warning } from "../../../../schemas/files.ts";
import { didYouMean, quoted, unprocessable } from "../../../util/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { openText } from "../../decode/decode.ts";
import { JsonCursor } from "./cursor.ts";
import {
  type ArrayPlace,
  arraysIn,
  holdsColumns,
  holdsKeyedRows,
  holdsSingleValues,
  type Outline,
  outlineOf,
} from "./outline.ts";
import { Records } from "./records.ts";

type Open = () => JsonCursor;

interface Found {
  records: Records;
  isLines?: boolean;
  recordPath?: string;
  warnings?: Warning[];
}

const FEW_MEMBERS = 3;
const USUAL_KEYS = ["data", "rows", "records", "results", "items", "features"];
/** A table that is written column by column must be held in memory to be turned. */
const MAX_TURNED_BYTES = 200e6;

/** Calls `visit` with the cursor at the value that the keys lead to. */
function visitAt(cursor: JsonCursor, [key, ...rest]: string[], visit: () => void): void {
  if (key === undefined) visit();
  else if (cursor.peek() !== "{") cursor.skipValue();
  else
    cursor.eachMember((name) => (name === key ? visitAt(cursor, rest, visit) : cursor.skipValue()));
}

/** The array at the cursor, if it holds only strings. */
function readNames(cursor: JsonCursor): string[] | undefined {
  const value: unknown = JSON.parse(cursor.compactValue());
  return Array.isArray(value) && value.every((name) => typeof name === "string")
    ? value
    : undefined;
}

/**
 * Reads each value that `each` stops at. In rows that are arrays, a first one of strings names the
 * columns.
 */
function readRows(
  job: ReadJob,
  cursor: JsonCursor,
  each: (visit: () => void) => void,
  headings?: string[],
): Records {
  let records = headings && new Records(job, headings);
  each(() => {
    if (records || cursor.peek() !== "[" || job.options.header === false) {
      records ??= new Records(job);
      records.add(cursor);
      return;
    }
    const first = cursor.compactValue();
    const again = (): JsonCursor => new JsonCursor([first].values(), job.limits);
    const names = job.options.header
      ? (JSON.parse(first) as unknown[]).map(String)
      : readNames(again());
    records = new Records(job, names);
    if (!names) records.add(again());
  });
  return records ?? new Records(job);
}

function readKeyed(job: ReadJob, cursor: JsonCursor, path: string[]): Records {
  const records = new Records(job);
  visitAt(cursor, path, () => cursor.eachMember((label) => records.add(cursor, label)));
  return records;
}

function readLines(job: ReadJob, cursor: JsonCursor): Found {
  const eachLine = (visit: () => void): void => {
    while (cursor.peek()) visit();
  };
  return { records: readRows(job, cursor, eachLine), isLines: true };
}

function readColumns(job: ReadJob, cursor: JsonCursor): Found {
  if (job.bytes > MAX_TURNED_BYTES) {
    const detail = `JSON that is written column by column may have ${MAX_TURNED_BYTES} bytes. Write it as an array of rows, or as JSON Lines.`;
    throw unprocessable("unsupported_layout", detail);
  }
  const rows = new Map<string, string[]>();
  cursor.eachMember((name) => {
    let position = 0;
    const add = (label = String(position++)): void => {
      const members = rows.get(label) ?? [];
      members.push(`${JSON.stringify(name)}:${cursor.compactValue()}`);
      rows.set(label, members);
    };
    if (cursor.peek() === "[") cursor.eachElement(add);
    else cursor.eachMember(add);
  });
  const isCounting = [...rows.keys()].every((label, index) => label === String(index));
  const records = new Records(job);
  for (const [label, members] of rows) {
    records.add(
      new JsonCursor([`{${members.join(",")}}`].values(), job.limits),
      isCounting ? undefined : label,
    );
  }
  return { records };
}

function chooseArray(arrays: ArrayPlace[], asked: string | undefined): ArrayPlace | undefined {
  if (asked === undefined) {
    const isUsual = ({ path }: ArrayPlace): number =>
      Number(USUAL_KEYS.includes(path.at(-1) ?? ""));
    const tables = arrays.filter(({ outline }) => !holdsSingleValues(outline));
    const isArray = ({ outline }: ArrayPlace): number => Number(outline.opener === "[");
    // Two or three objects that look alike, such as a home and a work address, belong to one
    // record.
    return tables
      .filter((place) => isArray(place) || isUsual(place) || place.outline.size > FEW_MEMBERS)
      .sort(
        (a, b) =>
          isArray(b) - isArray(a) || isUsual(b) - isUsual(a) || b.outline.size - a.outline.size,
      )[0];
  }
  const paths = arrays.map(({ path }) => path.join("."));
  const place = arrays[paths.indexOf(asked)];
  if (place) return place;
  throw unprocessable(
    "unknown_record_path",
    `The JSON has no array at ${quoted(asked)}.${didYouMean(asked, paths)}`,
  );
}

function readWrapped(
  job: ReadJob,
  open: Open,
  outline: Outline,
  { path, outline: rows }: ArrayPlace,
): Found {
  let headings: string[] | undefined;
  const namesKey = ["columns", "fields", "headers"].find(
    (key) => outline.members.get(key)?.opener === "[",
  );
  if (namesKey && rows.innerOpener === "[") {
    const names = open();
    visitAt(names, [namesKey], () => {
      headings = readNames(names);
    });
  }
  const cursor = open();
  const eachRow = (visit: () => void): void =>
    visitAt(cursor, path, () => cursor.eachElement(visit));
  const records =
    rows.opener === "{" ? readKeyed(job, cursor, path) : readRows(job, cursor, eachRow, headings);
  const recordPath = path.join(".");
  const leftOut = (level: Outline | undefined, [key, ...rest]: string[]): string[] =>
    level && key !== undefined
      ? [
          ...[...level.members.keys()].filter((name) => name !== key),
          ...leftOut(level.members.get(key), rest),
        ]
      : [];
  const others = leftOut(outline, path).filter((key) => !headings || key !== namesKey);
  const message = `The rows are those of ${quoted(recordPath)}; ${others.slice(0, 10).map(quoted).join(", ")} beside it was left out. recordPath picks another array, and format=ndjson reads the object as one row.`;
  const isSilent = others.length === 0 || job.options.recordPath !== undefined;
  return { records, recordPath, warnings: isSilent ? [] : [{ code: "skipped_keys", message }] };
}

function findRows(job: ReadJob, open: Open): Found {
  const { format, recordPath } = job.options;
  if (format === "ndjson") return readLines(job, open());
  const cursor = open();
  if (cursor.peek() === "[" && recordPath === undefined) {
    const records = readRows(job, cursor, (visit) => cursor.eachElement(visit));
    return cursor.peek() ? readLines(job, open()) : { records };
  }
  const outline = outlineOf(cursor);
  if (cursor.peek() && recordPath === undefined) return readLines(job, open());
  if (cursor.peek())
    throw unprocessable(
      "unknown_record_path",
      "recordPath is for one JSON object, not JSON Lines.",
    );
  const arrays = arraysIn(outline);
  if (
    recordPath === undefined &&
    holdsKeyedRows(outline) &&
    (outline.isIndexed || !holdsColumns(outline)) &&
    (outline.isIndexed ||
      outline.size > FEW_MEMBERS ||
      !arrays.some((each) => !holdsSingleValues(each.outline)))
  )
    return { records: readKeyed(job, open(), []) };
  const place = chooseArray(arrays, recordPath);
  if (place) return readWrapped(job, open, outline, place);
  return holdsColumns(outline)
    ? readColumns(job, open())
    : { ...readLines(job, open()), isLines: false };
}

export async function planJson(job: ReadJob): Promise<LoadPlan> {
  const text = await openText(job);
  const {
    records,
    isLines,
    recordPath,
    warnings = [],
  } = findRows(job, () => new JsonCursor(text.chunks(), job.limits));
  const plan = records.finish({ format: isLines ? "ndjson" : "json", ...text.source, recordPath });
  plan.warnings.unshift(...text.warnings, ...warnings);
  return plan;
}
