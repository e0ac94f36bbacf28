import type { ColumnType } from "../../../schemas/base/common.ts";
import type { TableColumn } from "../../engine/table.ts";
import { DECIMAL_DIGITS } from "../../values/types.ts";
import type { DatabaseType } from "../common/client.ts";

const BINARY =
  /^((var)?binary|\w*blob|vector|geometry|geom\w*collection|(multi)?(point|linestring|polygon))$/;

/** The first word of a declared type, and the numbers in brackets after it. */
function partsOf(declared: string): { base: string; size?: number; digits?: number } {
  const [, base = "", size, digits] = /^(\w+)(?:\((\d+)(?:, ?(\d+))?\))?/.exec(declared) ?? [];
  return {
    base: base.toLowerCase(),
    size: size ? Number(size) : undefined,
    digits: digits ? Number(digits) : undefined,
  };
}

const ESCAPED: Record<string, string> = { n: "\n", r: "\r", 0: "\0" };

/** An ENUM would take `2` for its second member, and `GLAD` for `glad`. */
function membersOf(declared: string): string[] | undefined {
  const members = [...declared.matchAll(/'((?:[^']|'')*)'/g)].map(([, member = ""]) =>
    member
      .replaceAll("''", "'")
      .replace(/\\(.)/g, (_, letter: string) => ESCAPED[letter] ?? letter),
  );
  // information_schema shows an emoji as a question mark.
  return declared.includes("?") ? undefined : members;
}

export const isBit = ({ declared }: DatabaseType): boolean => partsOf(declared).base === "bit";

/** Whether the driver gives its values as they are stored, with no cast. */
export const isStoredText = ({ declared }: DatabaseType): boolean =>
  /^(\w*text|(var)?char|enum|set|json|\w*blob|(var)?binary)$/.test(partsOf(declared).base);

/** From a type as information_schema spells it, such as `decimal(10,2) unsigned`. */
export function readType(declared: string): DatabaseType {
  const { base, size, digits } = partsOf(declared);
  const as = (candidates: ColumnType[], rest?: Partial<DatabaseType>): DatabaseType => ({
    declared,
    candidates,
    ...rest,
  });
  // BOOLEAN is another name for TINYINT(1), which holds 2 all the same.
  if (size === 1 && (base === "tinyint" || base === "bit")) return as(["boolean", "integer"]);
  if (base === "bit" || (base === "bigint" && declared.includes("unsigned"))) {
    return as(["integer", "decimal"], { scale: 0 });
  }
  if (/^((tiny|small|medium|big)?int|year)$/.test(base)) return as(["integer"]);
  if (/^(var)?char$/.test(base)) return as(["text"], { length: size });
  if (base.endsWith("text")) return as(["text"]);
  switch (base) {
    case "decimal":
      return as(["decimal"], { scale: digits ?? 0 });
    case "float":
    case "double":
      return as(["float"], { isSingle: base === "float", scale: digits });
    case "enum":
      return as([], { members: membersOf(declared) });
    case "date":
      return as(["date"]);
    case "time":
      return as(["time"], { scale: size ?? 0 });
    case "datetime":
      return as(["timestamp"], { scale: size ?? 0 });
    case "timestamp":
      return as(["timestamptz"], { scale: size ?? 0 });
    default:
      return as([], { isBinary: BINARY.test(base) });
  }
}

const DECLARED: Record<Exclude<ColumnType, "decimal">, string> = {
  boolean: "tinyint(1)",
  integer: "bigint",
  float: "double",
  text: "longtext",
  date: "date",
  time: "time(6)",
  timestamp: "datetime(6)",
  timestamptz: "timestamp(6)",
  // MySQL's JSON would reorder keys and round long numbers.
  json: "longtext",
};

/** TIMESTAMP holds from the first second of 1970 until January 2038. */
const TIMESTAMP_MICROS = `BETWEEN 1000000 AND ${2 ** 31 * 1e6 - 1}`;

export async function newType(
  { type, scale = 0, field }: TableColumn,
  fits: (holds: string) => Promise<boolean>,
): Promise<DatabaseType> {
  if (type === "decimal") return readType(`decimal(${DECIMAL_DIGITS},${scale})`);
  if (type === "timestamptz" && !(await fits(`epoch_us(${field}) ${TIMESTAMP_MICROS}`))) {
    return readType(DECLARED.timestamp);
  }
  return readType(DECLARED[type]);
}
