import type { ColumnType, Scalar } from "../../../schemas/base/common.ts";
import type { Growth } from "../../sql/builders/growth.ts";
import { literal, readValue } from "../../sql/builders/literals.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { quoted } from "../../util/errors.ts";
import { isNumeric, isTemporal, type TypeOf } from "../../values/types.ts";
import { expressionError } from "./parse.ts";

/** A checked part of an expression. */
export interface Term extends TypeOf {
  value: string;
  position: number;
  /**
   * A literal as it was written, so that it can take the type of what it meets. `null` fits any
   * type.
   */
  constant?: Scalar;
  /**
   * Float arithmetic leaves its NaNs for `withResolvedType` to turn into NULL once, not at every
   * operator.
   */
  mayBeNaN?: boolean;
  /** Set on a text that may be longer than its operands. */
  growth?: Growth;
  /** The same for the parts within it. */
  innerGrowths?: Growth[];
  /**
   * `growth` counts the operands whole and does not build them, so they need no check of their own.
   */
  coversOperands?: boolean;
}

export type Result = Omit<Term, "position">;

export interface TypeClass {
  name: string;
  includes(type: ColumnType): boolean;
  /** The type that a literal takes when it is not yet of this kind. */
  literalTypes: ColumnType[];
}

const only = (type: ColumnType, name: string): TypeClass => ({
  name,
  includes: (other) => other === type,
  literalTypes: [type],
});

export const ANY: TypeClass = { name: "a value", includes: () => true, literalTypes: [] };
export const NUMBER: TypeClass = { name: "a number", includes: isNumeric, literalTypes: ["float"] };
export const INTEGER: TypeClass = only("integer", "an integer");
export const TEXT: TypeClass = only("text", "text");
export const BOOLEAN: TypeClass = only("boolean", "true or false");
export const DATE_OR_TIMESTAMP: TypeClass = {
  name: "a date or timestamp",
  includes: (type) => isTemporal(type) && type !== "time",
  literalTypes: ["date", "timestamp", "timestamptz"],
};
export const TIME_OR_TIMESTAMP: TypeClass = {
  name: "a time or timestamp",
  includes: (type) => isTemporal(type) && type !== "date",
  literalTypes: ["time", "timestamp", "timestamptz"],
};

export function wrongType(term: Term, message: string): Error {
  return expressionError("wrong_type", message, term.position);
}

export function withResolvedType<T extends Result>(term: T): T {
  if (!term.mayBeNaN) return term;
  return {
    ...term,
    value: `(CASE WHEN NOT isnan(${term.value}) THEN ${term.value} END)`,
    mayBeNaN: false,
  };
}

/**
 * The literal as a value of `target`, if it is one: null is any type, and text may spell a date or
 * time.
 */
function adopt(sql: Dialect, term: Term, target: TypeOf): Term | undefined {
  const { constant } = term;
  if (constant === undefined) return undefined;
  const isSameKind = isNumeric(term.type)
    ? isNumeric(target.type)
    : term.type === "text" && isTemporal(target.type);
  const value = constant === null || isSameKind ? readValue(constant, target) : undefined;
  if (value === undefined) return undefined;
  return { ...term, type: target.type, scale: target.scale, value: literal(sql, value, target) };
}

export function expectType(sql: Dialect, term: Term, kind: TypeClass, user: string): Term {
  if (kind.includes(term.type)) return term;
  for (const type of kind.literalTypes) {
    const adopted = adopt(sql, term, { type });
    if (adopted) return adopted;
  }
  throw wrongType(term, `${user} needs ${kind.name}, but this is ${term.type}.`);
}

function widerOf(a: TypeOf, b: TypeOf): TypeOf | undefined {
  if (a.type === b.type && a.type !== "decimal") return { type: a.type };
  if (isNumeric(a.type) && isNumeric(b.type)) {
    if (a.type === "float" || b.type === "float") return { type: "float" };
    return { type: "decimal", scale: Math.max(a.scale ?? 0, b.scale ?? 0) };
  }
  if (!DATE_OR_TIMESTAMP.includes(a.type) || !DATE_OR_TIMESTAMP.includes(b.type)) return undefined;
  return {
    type: a.type === "timestamptz" || b.type === "timestamptz" ? "timestamptz" : "timestamp",
  };
}

/**
 * A literal in the type of the other operands where it can be, so that a decimal meets 0.1 and not
 * a double.
 */
function besides(sql: Dialect, term: Term, other: Term): Term {
  if (term.constant !== null && term.type === "float" && other.type === "integer") return term;
  const mayBeTimestamp =
    DATE_OR_TIMESTAMP.includes(other.type) && term.type === "text" && term.constant !== undefined;
  const targets = [
    other,
    ...(mayBeTimestamp ? DATE_OR_TIMESTAMP.literalTypes.map((type) => ({ type })) : []),
  ];
  for (const target of targets) {
    const adopted = adopt(sql, term, target);
    if (adopted) return adopted;
  }
  return term;
}

/** The terms in one type that holds them all. */
export function unifyTypes(
  sql: Dialect,
  terms: Term[],
  user: string,
): { common: TypeOf; values: string[] } {
  const model =
    terms.find(({ constant }) => constant === undefined) ??
    terms.find(({ constant }) => constant !== null);
  const adopted = terms.map((term) => (model ? besides(sql, term, model) : term));
  let common: TypeOf = { type: model?.type ?? "text", scale: model?.scale };
  for (const term of adopted) {
    const wider = widerOf(common, term);
    const what = term.constant === undefined ? term.type : `${term.type} ${quoted(term.constant)}`;
    if (!wider)
      throw wrongType(
        term,
        `${user} cannot mix ${common.type} with ${what}. Convert one, with toText or toNumber.`,
      );
    common = wider;
  }
  const fits = (term: Term): boolean => term.type === common.type && term.scale === common.scale;
  return {
    common,
    values: adopted.map((term) =>
      fits(term) ? term.value : `CAST(${term.value} AS ${sql.typeName(common)})`,
    ),
  };
}
