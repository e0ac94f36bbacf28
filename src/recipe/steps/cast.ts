import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns, queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { canCast, castExactly, isDateType } from "../../sql/convert/casts.ts";
import { decimalPlaces, digitsFromText } from "../../sql/convert/read-number.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { DECIMAL_DIGITS, isNumeric } from "../../values/types.ts";
import { requireLossless } from "../transform/conversion.ts";
import { convertColumns, type StepDefinition } from "../transform/step.ts";

type Cast = StepOf<"cast">;

function castColumns({ columns, type }: Cast, table: Table): TableColumn[] {
  const found = findColumns(table, columns);
  const unfit = found.find((column) => !canCast(column.type, type));
  if (!unfit) return found;
  throw unprocessable(
    "wrong_type",
    `${quoted(unfit.name)} is ${unfit.type}, which cannot be cast to ${type}. Use derive or formatDate to say how it should be converted.`,
    { column: unfit.name },
  );
}

function fixFor({ type }: Cast): string {
  const remedy = isDateType(type)
    ? "Use parseDate with an order or formats"
    : isNumeric(type)
      ? "Replace or round it first, check the option decimal"
      : "Replace it first";
  return `${remedy}, or set onError to "null".`;
}

export const cast: StepDefinition<Cast> = {
  async fit(step, table, context) {
    if (step.type !== "decimal" || step.scale !== undefined) return step;
    context.markDataDependent?.("types");
    const { sql } = table.session;
    const places = castColumns(step, table).map((column) => {
      const mark = column.type === "text" ? step.decimal : ".";
      return `max(${decimalPlaces(digitsFromText(sql, sql.toText(column.field, column), mark))})`;
    });
    const most = Math.max(
      ...(await queryAggregates(table.session, table.from, places)).map(Number),
    );
    return { ...step, scale: Math.min(most, DECIMAL_DIGITS - 1) };
  },

  async apply(step, table) {
    const target = { type: step.type, scale: step.scale };
    const conversions = castColumns(step, table).map((column) => ({
      ...target,
      column,
      value: castExactly(table.session.sql, column.field, column, target, step.decimal),
    }));
    if (step.onError !== "null") await requireLossless(table, conversions, fixFor(step));
    return convertColumns(table, conversions);
  },
};
