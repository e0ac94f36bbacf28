// Sorts a table's columns by what a model should be given of each.
import { isCodeName, isIdName, isKindName } from "../../analysis/roles.ts";
import { isTemporal } from "../../values/types.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";

export type FeatureKind = "unused" | "number" | "date" | "category" | "manyCategories" | "text";

/**
 * Up to this many values each get a column. More columns fit the training rows closer, and later
 * ones worse.
 */
export const MAX_ONE_HOT = 40;
/** Longer values are sentences, even where few of them differ. */
const MAX_LABEL_LENGTH = 60;

function isCategory({ profile }: ProfiledColumn): boolean {
  const { name, type, role, distinct, text } = profile;
  if (type === "text") {
    const isLabel = distinct <= MAX_ONE_HOT && (text?.meanLength ?? 0) <= MAX_LABEL_LENGTH;
    return role === "category" || isLabel;
  }
  // Small integers are as often counts or grades, whose order matters, so only a name makes a code.
  return role === "category" && distinct > 2 && (isCodeName(name) || isKindName(name));
}

/**
 * The id of each row, or of one of many things, such as an invoice, that later rows will not share.
 */
export function isId({ profile: { name, role, distinct } }: ProfiledColumn): boolean {
  return role === "id" || (role === "category" && distinct > MAX_ONE_HOT && isIdName(name));
}

export function featureKind(subject: ProfiledColumn): FeatureKind {
  const { type, distinct } = subject.profile;
  if (isId(subject) || distinct <= 1) return "unused";
  if (isTemporal(type)) return "date";
  if (isCategory(subject)) return distinct <= MAX_ONE_HOT ? "category" : "manyCategories";
  return type === "text" || type === "json" ? "text" : "number";
}
