import { isDeepStrictEqual } from "node:util";
import type { StepOf } from "../../../schemas/recipe.ts";
import type { NumberNotation } from "../../../schemas/steps/parse-number.ts";
import {
  byMeasure,
  mainMeasure,
  type NumberForm,
  numberForms,
  numberKinds,
  rowsIn,
  settledMark,
} from "../../analysis/written/number-forms.ts";
import { findColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { trimmed } from "../../sql/builders/text.ts";
import { castExactly } from "../../sql/convert/casts.ts";
import { type QuantityReading, quantityFromText } from "../../sql/convert/read-quantity.ts";
import { mapSeries, ownValue } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import type { DecimalMark } from "../../values/numbers.ts";
import { isNumeric } from "../../values/types.ts";
import { UNITS, type Unit, unitOf } from "../../values/units.ts";
import { type Conversion, requireLossless } from "../transform/conversion.ts";
import { convertColumns, type StepDefinition, wrongType } from "../transform/step.ts";

type ParseNumber = StepOf<"parseNumber">;

function numberColumns({ columns }: ParseNumber, table: Table): TableColumn[] {
  const found = findColumns(table, columns);
  const unfit = found.find(({ type }) => type !== "text" && !isNumeric(type));
  if (unfit) throw wrongType(unfit, "Reading numbers needs text");
  return found;
}

function givenNotation(step: ParseNumber, name: string): NumberNotation {
  const { decimal, currency, unit, percent } = step;
  return { decimal, currency, unit, percent, ...ownValue(step.notations, name) };
}

function knownUnit(name: string): Unit {
  const unit = unitOf(name) ?? unitOf(name.toLowerCase());
  if (unit) return unit;
  const choices = UNITS.map((each) => each.name).join(", ");
  throw unprocessable("unknown_unit", `${quoted(name)} is no known unit. Use one of ${choices}.`);
}

/** How a fitted step reads one of its columns. */
export function quantityReading(step: ParseNumber, name: string): QuantityReading {
  const { decimal = ".", currency, unit, percent } = givenNotation(step, name);
  return {
    decimal,
    currency: currency ?? undefined,
    unit: unit ? knownUnit(unit) : undefined,
    percent,
    multipliers: step.multipliers ?? Boolean(currency),
    type: step.type ?? "float",
  };
}

function decimalOf(forms: NumberForm[], { source }: Table, column: TableColumn): DecimalMark {
  const mark = settledMark(forms, source);
  // Files with semicolons mostly come from where the comma marks decimals.
  if (mark || source?.delimiter !== ";") return mark ?? ".";
  throw unprocessable(
    "ambiguous_number",
    `The values of ${quoted(column.name)} do not show which mark sets off decimals. Set decimal to "." or ",".`,
    { column: column.name },
  );
}

/** The given notation, with what it leaves open taken from the values. */
async function fitNotation(
  step: ParseNumber,
  table: Table,
  column: TableColumn,
): Promise<NumberNotation> {
  const given = givenNotation(step, column.name);
  const isNamed = Boolean(given.currency || given.unit || given.percent);
  const isSettled =
    given.decimal && (isNamed || Object.values(given).every((v) => v !== undefined));
  const { session, from } = table;
  const values = `(SELECT ${trimmed(session.sql, column.field)} AS v, count(*) AS n FROM ${from}
    WHERE ${column.field} IS NOT NULL GROUP BY ${column.field})`;
  const needsValues = !isSettled && column.type === "text" && table.rowCount > 0;
  const forms = needsValues
    ? await numberForms(session, `(${numberKinds(session.sql, values)})`)
    : [];
  const found = isNamed ? {} : mainMeasure(forms);
  // With multipliers, 1.5m is a million and a half.
  const unit = step.multipliers && found.isLoneLetter ? undefined : found.unit?.name;
  const hasBare = rowsIn(byMeasure(forms).get("") ?? []) > 0;
  const percent =
    given.percent ?? (found.isPercent && hasBare ? undefined : found.isPercent === true);
  const notation = {
    decimal: given.decimal ?? decimalOf(forms, table, column),
    currency: given.currency === undefined ? (found.currency ?? null) : given.currency,
    unit: given.unit === undefined ? (unit ?? null) : given.unit,
  };
  return percent === undefined ? notation : { ...notation, percent };
}

function parsed(step: ParseNumber, table: Table, column: TableColumn): Conversion {
  const { sql } = table.session;
  const reading = quantityReading(step, column.name);
  const { type } = reading;
  // A later file may hold only bare numbers, and be read as numbers already.
  const value =
    column.type === "text" || reading.percent
      ? quantityFromText(sql, sql.toText(column.field, column), reading)
      : castExactly(sql, column.field, column, { type });
  return { column, type, value };
}

function fixFor(step: ParseNumber): string {
  const measure = step.currency ?? step.unit ?? (step.percent ? "%" : undefined);
  const expected = measure ? `The step reads values in ${measure}. ` : "";
  return `${expected}Replace it first, change the step's options, or set onError to "null".`;
}

export const parseNumber: StepDefinition<ParseNumber> = {
  async fit(step, table) {
    const columns = numberColumns(step, table);
    const notations = await mapSeries(columns, (column) => fitNotation(step, table, column));
    const { decimal: _d, currency: _c, unit: _u, percent: _p, notations: _n, ...options } = step;
    const [first] = notations;
    if (notations.every((each) => isDeepStrictEqual(each, first))) return { ...options, ...first };
    const entries = columns.map(({ name }, index) => [name, notations[index]]);
    return { ...options, notations: Object.fromEntries(entries) };
  },

  async apply(step, table) {
    const conversions = numberColumns(step, table).map((column) => parsed(step, table, column));
    if (step.onError !== "null") await requireLossless(table, conversions, fixFor(step));
    return { ...convertColumns(table, conversions), isExpensive: true };
  },
};
