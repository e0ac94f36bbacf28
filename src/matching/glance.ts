// A quick look for near-duplicates in a few rows, with no model: enough to say that matching is
// worth a run.

import { distance } from "fastest-levenshtein";
import { itemAt } from "../util/collections.ts";
import { isNameHeader } from "./compare/naming.ts";

/** Rows that are equal in one column are compared with this many of those before them. */
const NEIGHBOURS = 3;
/**
 * A pair must agree in this many columns, a name among them, and may differ in one for every so
 * many.
 */
const MIN_AGREEING = 3;

function isNear(one: string, other: string): boolean {
  const allowed = Math.min(2, Math.floor(one.length / 4));
  return Math.abs(one.length - other.length) <= allowed && distance(one, other) <= allowed;
}

/**
 * Pairs of positions of rows that name one thing, and differ in spelling. Each later row is in one
 * pair.
 */
export function likelyDuplicates(
  columns: { name: string; values: (string | null)[] }[],
): [number, number][] {
  if (columns.length < 2 || !columns.some(({ name }) => isNameHeader(name))) return [];
  const plain = columns.map(({ name, values }) => ({
    isName: isNameHeader(name),
    raw: values,
    values: values.map((value) => value?.toLowerCase().replace(/[\s\p{P}]+/gu, "") ?? ""),
  }));
  const areOne = (earlier: number, later: number): boolean => {
    let [agreeing, differing, isNamed, isRespelt] = [0, 0, false, false];
    for (const { isName, raw, values } of plain) {
      const [one, other] = [itemAt(values, earlier), itemAt(values, later)];
      if (one === "" || other === "") continue;
      // Numbers that are a digit apart are as often neighbours as typos.
      const agrees =
        one === other ||
        (isNear(one, other) && one.replace(/\D/g, "") === other.replace(/\D/g, ""));
      if (!agrees && isName) return false;
      [agreeing, differing] = [agreeing + Number(agrees), differing + Number(!agrees)];
      isNamed ||= isName;
      isRespelt ||= agrees && raw[earlier] !== raw[later];
    }
    return (
      isNamed &&
      isRespelt &&
      agreeing >= Math.min(MIN_AGREEING, plain.length) &&
      differing * MIN_AGREEING <= agreeing
    );
  };
  const firsts = new Map<number, number>();
  for (const { values } of plain) {
    const seen = new Map<string, number[]>();
    for (const [row, value] of values.entries()) {
      if (value === "") continue;
      const earlier = seen.get(value) ?? [];
      const first = firsts.get(row) ?? earlier.find((other) => areOne(other, row));
      if (first !== undefined) firsts.set(row, first);
      seen.set(value, [row, ...earlier.slice(0, NEIGHBOURS - 1)]);
    }
  }
  return [...firsts].sort(([a], [b]) => a - b).map(([later, earlier]) => [earlier, later]);
}
