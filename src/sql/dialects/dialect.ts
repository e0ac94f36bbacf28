import type { EngineName } from "../../../schemas/base/common.ts";
import type { TypeOf } from "../../values/types.ts";

/**
 * Where the engines' SQL differs. Arguments are SQL unless their comment says otherwise.
 *
 * `time` and `json` values are held as text: Spark has no such types, and ISO times sort as text.
 * NaN is never stored, and whatever could make one must give NULL.
 */
export interface Dialect {
  readonly engine: EngineName;
  /** A literal of any user's text. */
  text(value: string): string;
  typeName(column: TypeOf): string;
  /** A value as the API spells it: ISO 8601 with `T`, shortest floats, `true` and `false`. */
  toText(value: string, column: TypeOf): string;
  /** Microseconds since 1970 of a date or timestamp, as a BIGINT. */
  epochMicros(value: string, column: TypeOf): string;
  /** A 64-bit hash. It may pick candidates; values decide. It differs between engines. */
  hash(values: string[]): string;
  /**
   * A SELECT of `k` (the position in `values`) and `v`, with `carried` beside them: one row a
   * value.
   */
  unpivot(from: string, values: string[], carried?: string[]): string;
  /**
   * Whether the regular expression (plain text, in the syntax that RE2 and Java share) occurs in
   * the value.
   */
  matches(value: string, pattern: string): string;
  /**
   * Replaces every match. `pattern` and `replacement` are plain text, and `replacement` is taken
   * literally.
   */
  replaceMatches(value: string, pattern: string, replacement: string): string;
}
