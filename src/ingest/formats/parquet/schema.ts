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
  /** Whether it is a zoned timestamp in nanoseconds, which DuckDB cuts to microseconds. */
  isRounded: boolean;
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
const FIRST_JULIAN_YEAR = -4713;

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

/** Spark writes a negative Julian day for a far future time, and DuckDB takes that day as unsigned. */
function signedInt96(value: string): string {
  const [surplus, wrap] = [BigInt.asIntN(64, 2n ** 32n * 86_400_000_000n), 2n ** 64n];
  const fixed = `try(make_timestamp(CAST(CAST(epoch_us(${value}) AS HUGEINT) + ${wrap - surplus} AS BIGINT)))`;
  return `CASE WHEN year(${value}) < ${FIRST_JULIAN_YEAR} THEN coalesce(${fixed}, ${value}) ELSE ${value} END`;
}

function leavesOf(node: Node, heading: string, value: string, type: string): Leaf[] {
  const types = fieldTypes(type);
  if (node.isInt96 && type === "TIMESTAMP")
    return [{ heading, value: signedInt96(value), type, isRounded: false }];
  if (types?.length !== node.fields.length)
    return [{ heading, value, type, isRounded: Boolean(node.isRounded) }];
  return node.fields.flatMap((field, index) =>
    leavesOf(
      field,
      `${heading}.${field.name}`,
      `struct_extract_at(${value}, ${index + 1})`,
      types[index] ?? "",
    ),
  );
}

/** The file's columns, with structs flattened. Names come from the file itself, since DuckDB alters some. */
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
  return {
    from,
    leaves: fields.flatMap((node, index) =>
      leavesOf(node, node.name, `p${index}`, String(types[index])),
    ),
  };
}
