import type { Session } from "../../../engine/engine.ts";
import type { Limits } from "../../../settings/settings.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { DECIMAL_DIGITS } from "../../../values/types.ts";
import { nestedTooDeeply } from "../../common/errors.ts";

/** A column, or a field of a struct that becomes one. */
export interface Leaf {
  heading: string;
  /** SQL over the file's columns `p0`, `p1`, … */
  value: string;
  /** DuckDB's name for its type. */
  type: string;
  /** A warning, whose message follows the column's name. */
  remark?: { code: string; message: string };
}

export interface Schema {
  from: string;
  leaves: Leaf[];
}

interface Element {
  name: string;
  children: number | null;
  isRounded: boolean | null;
  isInt96: boolean | null;
  digits: number | null;
}

interface Node extends Element {
  fields: Node[];
}

/** Lists and maps take two levels of a Parquet schema. */
const LEVELS_PER_NESTING = 2;
const MAX_NOTE_BYTES = 20e6;
const FIRST_JULIAN_YEAR = -4713;
/** DuckDB cuts INT96 and zoned timestamps to microseconds before a query can see them. */
const ROUNDED = {
  code: "reduced_precision",
  message: "was read to the microsecond, though its type in the file allows nanoseconds",
};

/** The types of a struct's fields; undefined for any other type. */
function fieldTypes(type: string): string[] | undefined {
  if (!type.startsWith("STRUCT(") || !type.endsWith(")")) return undefined;
  const fields = [""];
  let depth = 0;
  for (const [token] of type.slice("STRUCT(".length, -1).matchAll(/"[^"]*"|'[^']*'|[^"'(),]+|./g)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === "," && depth === 0) fields.push("");
    else fields.push(fields.pop() + token);
  }
  return fields.map((field) => field.replace(/^ ?(("[^"]*")+|\S+) /, ""));
}

/**
 * Spark writes a negative Julian day for a far future time, and DuckDB takes that day as unsigned.
 */
function signedInt96(value: string): string {
  const [surplus, wrap] = [BigInt.asIntN(64, 2n ** 32n * 86_400_000_000n), 2n ** 64n];
  const fixed = `try(make_timestamp(CAST(CAST(epoch_us(${value}) AS HUGEINT) + ${wrap - surplus} AS BIGINT)))`;
  return `CASE WHEN year(${value}) < ${FIRST_JULIAN_YEAR} THEN coalesce(${fixed}, ${value}) ELSE ${value} END`;
}

function leavesOf(node: Node, heading: string, value: string, type: string): Leaf[] {
  const types = fieldTypes(type);
  if (node.isInt96 && type === "TIMESTAMP")
    return [{ heading, value: signedInt96(value), type, remark: ROUNDED }];
  if (types?.length !== node.fields.length)
    return [{ heading, value, type, remark: node.isRounded ? ROUNDED : undefined }];
  return node.fields.flatMap((field, index) =>
    leavesOf(
      field,
      `${heading}.${field.name}`,
      `struct_extract_at(${value}, ${index + 1})`,
      types[index] ?? "",
    ),
  );
}

/**
 * The file's columns, with structs flattened. Names come from the file itself, since DuckDB alters
 * some.
 */
export async function readSchema(session: Session, file: string, limits: Limits): Promise<Schema> {
  const elements = await session.query<Element>(
    `SELECT name, num_children AS children, type = 'INT96' AS isInt96,
       precision AS digits, logical_type LIKE 'TimestampType(isAdjustedToUTC=1%NanoSeconds%' AS isRounded
     FROM parquet_schema(${file})`,
  );
  // DuckDB reads these as doubles, and gets some of them wrong.
  const wide = elements.find(({ digits }) => (digits ?? 0) > DECIMAL_DIGITS);
  if (wide) {
    const detail = `${quoted(wide.name)} is a decimal of ${wide.digits} digits, and the most is ${DECIMAL_DIGITS}. Write it as a narrower decimal, or as text.`;
    throw unprocessable("unsupported_type", detail, { column: wide.name });
  }
  let next = 0;
  const readNode = (depth: number): Node => {
    if (depth > LEVELS_PER_NESTING * limits.jsonDepth) throw nestedTooDeeply(limits);
    const element = elements[next++] ?? {
      name: "",
      children: 0,
      isRounded: false,
      isInt96: false,
      digits: null,
    };
    const count = Math.min(element.children ?? 0, elements.length - next);
    return { ...element, fields: Array.from({ length: count }, () => readNode(depth + 1)) };
  };
  const { fields } = readNode(0);
  const from = `read_parquet(${file}, hive_partitioning = false) AS parquet(${fields.map((_, index) => `p${index}`).join(", ")})`;
  const [, types = []] = await session.queryColumns(`DESCRIBE FROM ${from}`);
  const stored = fields.flatMap((node, index) =>
    leavesOf(node, node.name, `p${index}`, String(types[index])),
  );
  const notes = await session.query<{ name: string; note: string | null }>(
    `SELECT decode(key) AS name, try(decode(value)) AS note FROM parquet_kv_metadata(${file})
     WHERE key IN ('pandas'::BLOB, 'ARROW:schema'::BLOB) AND octet_length(value) < ${MAX_NOTE_BYTES}`,
  );
  if (notes.length === 0) return { from, leaves: stored };
  const { annotate } = await import("./annotations.ts");
  const { leaves, isNumbered } = await annotate(session, file, stored, notes);
  return {
    from: isNumbered ? `(SELECT *, row_number() OVER () AS p_row FROM ${from})` : from,
    leaves,
  };
}

/** Refuses a valid file that DuckDB would fail on as if it were damaged. */
export async function requireKnownEncodings(session: Session, file: string): Promise<void> {
  const [split] = await session.query<{ name: string }>(
    `SELECT path_in_schema AS name FROM parquet_metadata(${file})
     WHERE contains(encodings, 'BYTE_STREAM_SPLIT') AND type NOT IN ('FLOAT', 'DOUBLE') LIMIT 1`,
  );
  if (!split) return;
  const detail = `${quoted(split.name)} is in the encoding BYTE_STREAM_SPLIT, which is read only for floats. Write the file again without it.`;
  throw unprocessable("unsupported_type", detail, { column: split.name });
}
