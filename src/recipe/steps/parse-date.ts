import type { StepOf } from "../../../schemas/recipe.ts";
import type { DateOrder, DateType } from "../../../schemas/steps/values.ts";
import { detectOrder, detectType } from "../../analysis/written/date-detection.ts";
import { findColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { canCast, castExactly, isDateType } from "../../sql/convert/casts.ts";
import { dateFromText } from "../../sql/convert/read-date.ts";
import { ownValue } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { type Conversion, requireLossless } from "../transform/conversion.ts";
import { convertColumns, type StepDefinition, wrongType } from "../transform/step.ts";

type ParseDate = StepOf<"parseDate">;

function dateColumns({ columns, formats }: ParseDate, table: Table): TableColumn[] {
  const found = findColumns(table, columns);
  // With a format such as %Y.%m, even a float may spell a date.
  const unfit = found.find(({ type }) => !canCast(type, "date") && !(formats && type === "float"));
  if (unfit) throw wrongType(unfit, "Reading dates needs text");
  return found;
}

async function orderOf(
  step: ParseDate,
  table: Table,
  column: TableColumn,
): Promise<DateOrder | undefined> {
  const given = step.order ?? ownValue(step.orders, column.name);
  if (given || step.formats || column.type !== "text") return given;
  const { order, ambiguous } = await detectOrder(table, column);
  if (ambiguous === undefined) return order;
  throw unprocessable(
    "ambiguous_date",
    `The values of ${quoted(column.name)}, such as ${quoted(ambiguous)}, do not show which number is the day. Set order to dmy, mdy or ymd.`,
    { column: column.name },
  );
}

function parsed(
  { orders, types, formats, latestYear }: ParseDate,
  table: Table,
  column: TableColumn,
): Conversion {
  const { sql } = table.session;
  const type = ownValue(types, column.name) ?? "date";
  const value = isDateType(column.type)
    ? castExactly(sql, column.field, column, { type })
    : dateFromText(sql, sql.toText(column.field, column), {
        type,
        formats,
        latestYear,
        order: ownValue(orders, column.name),
      });
  return { column, type, value };
}

export const parseDate: StepDefinition<ParseDate> = {
  async fit(step, table, context) {
    const { order: _order, type: givenType, ...options } = step;
    const orders = new Map<string, DateOrder>();
    const types = new Map<string, DateType>();
    for (const column of dateColumns(step, table)) {
      const order = await orderOf(step, table, column);
      if (order) orders.set(column.name, order);
      const known =
        givenType ??
        ownValue(step.types, column.name) ??
        (isDateType(column.type) ? column.type : undefined);
      if (!known) context.markDataDependent?.("types");
      types.set(
        column.name,
        known ?? (await detectType(table, column, { order, formats: step.formats })) ?? "date",
      );
    }
    return {
      ...options,
      ...(orders.size > 0 && { orders: Object.fromEntries(orders) }),
      types: Object.fromEntries(types),
    };
  },

  async apply(step, table) {
    const conversions = dateColumns(step, table).map((column) => parsed(step, table, column));
    if (step.onError !== "null") {
      await requireLossless(
        table,
        conversions,
        'Replace it first, set order, formats or type, or set onError to "null".',
      );
    }
    return convertColumns(table, conversions);
  },
};
