import { totalCount } from "../../analysis/spellings/clusters.ts";
import { groupBy } from "../../util/collections.ts";
import type { ProfiledColumn } from "./profiled-column.ts";
import { unitOf } from "./units.ts";
import type { WrittenValues } from "./written-values.ts";

const DIGITS = "[0-9]([0-9.,'’ \u00a0\u202f]*[0-9])?";
const FORM =
  /^[-+−(]?([A-Z]{0,2}\p{Sc})?\s?[-+−]?[.,]?9\.?(?:[eE][-+]?9)?\s?(%|[A-Z]{0,2}\p{Sc})?\)?$/u;
const FORM_WITH_UNIT = /^[-+−]?[.,]?9\s*([\p{L}°][^\s9]*)(\s[^9]+)?$/u;
const MAX_FORMS = 500;

/** How the values that are written one way are written: `$1,200` and `$5` both have the form `$9`. */
export interface NumberForm {
  form: string;
  count: number;
  example: string;
  /** Absent if the form is no number's. */
  number?: {
    /** A currency, `%` or a unit's name; empty for a bare number. */
    measure: string;
    isUnit?: boolean;
    /** Words follow the unit, as in `12 oz. can`. */
    hasRemark?: boolean;
  };
}

function readForm(form: string): NumberForm["number"] {
  const plain = FORM.exec(form);
  if (plain) return { measure: plain[1] ?? plain[2] ?? "" };
  const [, word = "", remark] = FORM_WITH_UNIT.exec(form) ?? [];
  const measure = unitOf(word);
  return measure === undefined
    ? undefined
    : { measure, isUnit: true, hasRemark: remark !== undefined };
}

/** The commonest first. */
export async function numberForms(
  { table }: ProfiledColumn,
  { relation }: WrittenValues,
): Promise<NumberForm[]> {
  const { session } = table;
  const forms = await session.query<NumberForm>(
    `SELECT form, sum(n) AS count, min(v) AS example
     FROM (SELECT ${session.sql.replaceMatches("v", DIGITS, "9")} AS form, v, n FROM ${relation})
     GROUP BY form ORDER BY count DESC, form LIMIT ${MAX_FORMS}`,
  );
  return forms.map((row) => ({ ...row, number: readForm(row.form) }));
}

/** The rows of each currency, unit or `%`, and of bare numbers under the empty name. */
export function rowsByMeasure(forms: NumberForm[]): Map<string, number> {
  const numbers = forms.filter(({ number }) => number);
  const groups = groupBy(numbers, ({ number }) => number?.measure ?? "");
  return new Map([...groups].map(([measure, group]) => [measure, totalCount(group)]));
}
