import type { Scalar } from "../../../schemas/base/common.ts";
import type { TypeOf } from "../../values/types.ts";
import type { Dialect } from "../dialects/dialect.ts";
import { literal } from "./literals.ts";

/** A CASE tries its branches one by one, so a longer list of text or integers is halved first. */
const MAX_BRANCHES = 16;

type Case = [key: Scalar, result: string];

/** Both engines order text by its UTF-8 bytes. */
const byBytes = ([one]: Case, [other]: Case): number =>
  Buffer.compare(Buffer.from(`${one}`), Buffer.from(`${other}`));

const byNumber = ([one]: Case, [other]: Case): number =>
  Number(BigInt(one ?? 0) - BigInt(other ?? 0));

/**
 * The result (SQL) of the first case whose key equals the field, or else `otherwise`. A null key
 * matches missing.
 */
export function lookUpValue(
  sql: Dialect,
  column: TypeOf & { field: string },
  cases: Case[],
  otherwise: string,
): string {
  const { field, type } = column;
  const results = new Map(cases.toReversed());
  const ifMissing = results.get(null);
  results.delete(null);
  const search = (range: Case[]): string => {
    const half = range.length >> 1;
    const middle = range[half];
    if (!middle) return otherwise;
    if (range.length > MAX_BRANCHES && (type === "text" || type === "integer")) {
      return `CASE WHEN ${field} < ${literal(sql, middle[0], column)}
        THEN ${search(range.slice(0, half))}
        ELSE ${search(range.slice(half))} END`;
    }
    const branches = range.map(
      ([key, result]) => `WHEN ${field} = ${literal(sql, key, column)} THEN ${result}`,
    );
    return `CASE ${branches.join(" ")} ELSE ${otherwise} END`;
  };
  const found = search([...results].sort(type === "integer" ? byNumber : byBytes));
  return ifMissing === undefined
    ? found
    : `CASE WHEN ${field} IS NULL THEN ${ifMissing} ELSE ${found} END`;
}
