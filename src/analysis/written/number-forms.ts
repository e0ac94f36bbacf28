/** How a text column writes its numbers: with which currency, unit and decimal mark. */

import type { Source } from "../../../schemas/files.ts";
import type { Session } from "../../engine/engine.ts";
import { extractPattern } from "../../sql/builders/patterns.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { groupBy, sum } from "../../util/collections.ts";
import { currencySpellings, isCurrency } from "../../values/currencies.ts";
import { type DecimalMark, MULTIPLIERS, unsignedNumber } from "../../values/numbers.ts";
import { type Unit, unitOf } from "../../values/units.ts";

/** A run of digits with the marks between them. An apostrophe counts only before three digits. */
const DIGITS = "[.,]?[0-9]+(?:[.,][0-9]+|['’ \u00a0\u202f\u2009][0-9]{3})*(?:[eE][-+]?[0-9]+)?";
const FORM = /^[-+−(]?([^#\s(+−-]*)\s*[-+−(]?#\.?(\s*)(.*?)\)?$/su;
const FEET_FORM = /^# ?(?:['′’]|ft\.?|feet) ?# ?(?:["″”]|''|in\.?|inches)?$/;
/** Leading zeros, dialling codes and runs too long for an amount. */
const CODE = "^0[0-9]|^[+][0-9 ]{7,}$|^[^.,]*[0-9]{16}";
/** Three decimals could be a thousands group. */
const FRACTION = "[.](?:[0-9]?[1-9]|[1-9]0|[0-9]{3,}[1-9]0*)";
const WHOLE = "(?:0|[1-9][0-9]{0,14})";
/** Plain numbers, by one value that has the same form and figures, and is whole if they are. */
const PLAIN_KINDS: [standIn: string, pattern: string][] = [
  ["1.5", `^${WHOLE}${FRACTION}$`],
  ["1", "^[1-9][0-9]{0,14}$"],
  ["1.0", `^${WHOLE}[.]00?$`],
  ["-1.5", `^-${WHOLE}${FRACTION}$`],
];
/** More forms than these are those of free text, and only cost time. */
const MAX_FORMS = 500;

/** What stands around a number. All are absent for a bare one. */
export interface Measure {
  currency?: string;
  unit?: Unit;
  isPercent?: boolean;
  hasMultiplier?: boolean;
  /**
   * One letter right after the digits, as in `5m`, which may be a unit, a multiplier or a label.
   */
  isLoneLetter?: boolean;
  /** Words that follow the unit, as in `12 oz. can`. */
  remark?: string;
}

/** The values that are written one way: `$1,200` and `$5` both have the form `$#`. */
export interface NumberForm {
  form: string;
  example: string;
  count: number;
  /**
   * Rows whose digits read with a decimal point, with a decimal comma, and as a different number
   * with each.
   */
  withPoint: number;
  withComma: number;
  ambiguous: number;
  /** Rows with a point among their digits. */
  withDot: number;
  /** Rows that look like codes by their digits. */
  codes: number;
  /** Absent if the form is no number's. */
  measure?: Measure;
}

function moneyAfter(suffix: string): Measure | undefined {
  if (isCurrency(suffix)) return { currency: suffix };
  const multiplier = [...MULTIPLIERS.keys()].find(
    (word) => suffix.startsWith(word) && isCurrency(suffix.slice(word.length).trim()),
  );
  return multiplier
    ? { currency: suffix.slice(multiplier.length).trim(), hasMultiplier: true }
    : undefined;
}

function measureOf(form: string): Measure | undefined {
  if (FEET_FORM.test(form)) return { unit: unitOf("in") };
  const [, prefix, gap, written = ""] = FORM.exec(form) ?? [];
  if (prefix === undefined) return undefined;
  // The digit of m2 was taken for a number.
  const suffix = written.replace(/^(k?m)#$/, "$1²");
  const hasMultiplier = MULTIPLIERS.has(suffix);
  if (prefix) {
    const isMoney = isCurrency(prefix) && (suffix === "" || hasMultiplier);
    return isMoney ? { currency: prefix, hasMultiplier } : undefined;
  }
  if (suffix === "") return {};
  if (suffix === "%") return { isPercent: true };
  const isLoneLetter = gap === "" && /^[a-z'"]$/i.test(suffix);
  const unit = unitOf(suffix);
  if (unit) return { unit, isLoneLetter };
  if (hasMultiplier) return { hasMultiplier, isLoneLetter };
  const [, word = "", remark] = /^(\S+)\s+([^#]+)$/su.exec(suffix) ?? [];
  return moneyAfter(suffix) ?? (unitOf(word) && { unit: unitOf(word), remark });
}

const ALL_DIGITS = new RegExp(DIGITS, "g");

/** What `numberForms` makes of one trimmed value. */
export function measureOfText(text: string): Measure | undefined {
  return measureOf(text.replaceAll("#", "##").replace(ALL_DIGITS, "#"));
}

/**
 * A SELECT of a relation of trimmed values `v` with counts `n`, in which one value stands in for all
 * plain numbers of its kind. `example` is a real one.
 */
export function numberKinds(sql: Dialect, relation: string): string {
  const standIns = PLAIN_KINDS.map(
    ([value, pattern]) => `WHEN ${sql.matches("v", pattern)} THEN '${value}'`,
  );
  return `SELECT kind AS v, min(v) AS example, sum(n) AS n
    FROM (SELECT v, n, CASE ${standIns.join(" ")} ELSE v END AS kind FROM ${relation}) GROUP BY kind`;
}

/** The forms in a relation of `numberKinds`, the commonest first. */
export async function numberForms(session: Session, kinds: string): Promise<NumberForm[]> {
  const { sql } = session;
  const reads = (mark: DecimalMark): string => sql.matches("digits", `^${unsignedNumber(mark)}$`);
  const rows = (condition: string): string => `sum(CASE WHEN ${condition} THEN n ELSE 0 END)`;
  const forms = await session.query<NumberForm>(
    `SELECT form, min(example) AS example, sum(n) AS count,
       ${rows("point")} AS withPoint, ${rows("comma")} AS withComma,
       ${rows("point AND comma AND (contains(digits, '.') OR contains(digits, ','))")} AS ambiguous,
       ${rows("contains(digits, '.')")} AS withDot, ${rows(sql.matches("v", CODE))} AS codes
     FROM (SELECT *, ${reads(".")} AS point, ${reads(",")} AS comma FROM (
       SELECT v, example, n, ${sql.replaceMatches("replace(v, '#', '##')", DIGITS, "#")} AS form,
         ${extractPattern(sql, "v", DIGITS)} AS digits FROM ${kinds}))
     GROUP BY form ORDER BY count DESC, form LIMIT ${MAX_FORMS}`,
  );
  return forms.map((row) => ({ ...row, measure: measureOf(row.form) }));
}

export function rowsIn(forms: NumberForm[], figure: keyof NumberForm = "count"): number {
  return sum(forms.map((form) => Number(form[figure])));
}

/** One name for all the spellings of a currency or unit, or `%`. Empty for a bare number. */
export function measureName({ currency, unit, isPercent }: Measure = {}): string {
  if (currency) return currencySpellings(currency)[0] ?? currency;
  return unit?.name ?? (isPercent ? "%" : "");
}

/** The forms of numbers by `measureName`, the one with the most rows first. */
export function byMeasure(forms: NumberForm[]): Map<string, NumberForm[]> {
  const numbers = forms.filter(({ measure }) => measure);
  const groups = groupBy(numbers, ({ measure }) => measureName(measure));
  return new Map([...groups].sort(([, a], [, b]) => rowsIn(b) - rowsIn(a)));
}

/** The commonest currency, unit or `%`. */
export function mainMeasure(forms: NumberForm[]): Measure {
  const [, named] = [...byMeasure(forms)].find(([name]) => name !== "") ?? [];
  return named?.[0]?.measure ?? {};
}

/**
 * The decimal mark that the values settle, or else their file. Undefined if some value reads two
 * ways and nothing settles it.
 */
export function settledMark(
  forms: NumberForm[],
  source: Source | undefined,
): DecimalMark | undefined {
  const numbers = forms.filter(({ measure }) => measure);
  const [point, comma] = [rowsIn(numbers, "withPoint"), rowsIn(numbers, "withComma")];
  if (point !== comma) return point > comma ? "." : ",";
  const isAmbiguous = rowsIn(numbers, "ambiguous") > 0 || point < rowsIn(numbers);
  // With no mark in sight, a later file of this kind is the one to think of.
  const usual = source?.delimiter === ";" ? "," : ".";
  return source?.decimal ?? (isAmbiguous ? undefined : usual);
}
