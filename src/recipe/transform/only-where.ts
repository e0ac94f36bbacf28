// The `where` option of the steps that change cells: the other rows keep their values.
import type { Step } from "../../../schemas/recipe.ts";
import type { Table } from "../../engine/table.ts";
import { compileCondition } from "../../expression/compile.ts";
import { narrowTable } from "../../expression/narrow.ts";
import { growthWhere } from "../../sql/builders/growth.ts";
import { literal } from "../../sql/builders/literals.ts";
import { castExactly, commonType } from "../../sql/convert/casts.ts";
import type { TypeOf } from "../../values/types.ts";
import { type Conversion, requireLossless } from "./conversion.ts";
import {
  columnsIn,
  type OutputColumn,
  type StepDefinition,
  type Transform,
  wrongType,
} from "./step.ts";

interface WhereOptions {
  /** The step reads the other rows too, as a fill from the previous row does. */
  readsAllRows?: boolean;
  /** The step may turn a column into text, as it does without `where`. */
  mayMakeText?: boolean;
}

const TEXT: TypeOf = { type: "text", scale: undefined };

async function restrict(
  transform: Transform,
  table: Table,
  condition: string,
  { mayMakeText }: WhereOptions,
): Promise<Transform> {
  const { sql } = table.session;
  const widened: Conversion[] = [];
  const columns = transform.columns.map((column): OutputColumn => {
    const { name, source, value } = column;
    if (!source) return { ...column, value: `CASE WHEN ${condition} THEN ${value} END` };
    if (value === source.field && column.type === source.type) return column;
    // A bare `null` has no type of its own.
    const isNull = value === literal(sql, null, column);
    const isText = source.type === "text" || (mayMakeText && column.type === "text");
    const target = commonType(source, isNull ? source : column) ?? (isText ? TEXT : undefined);
    if (!target) {
      throw wrongType(
        source,
        `The chosen rows would get ${column.type} values`,
        "The other rows keep theirs, so give values of its type, or cast the column first.",
      );
    }
    const kept = castExactly(sql, source.field, source, target);
    const changed = isNull ? literal(sql, null, target) : castExactly(sql, value, column, target);
    widened.push({ ...target, column: source, value: kept });
    return {
      name,
      source,
      mayFail: column.mayFail,
      ...target,
      value: `CASE WHEN ${condition} THEN ${changed} ELSE ${kept} END`,
    };
  });
  const others = `(SELECT * FROM ${table.from} WHERE NOT coalesce(${condition}, FALSE))`;
  const fix = "The chosen rows need that type. Cast the column first.";
  await requireLossless({ ...table, from: others }, widened, fix);
  const growths = transform.growths?.map((growth) => growthWhere(condition, growth));
  return { ...transform, columns, growths, counts: undefined };
}

/** Gives a step its `where`. What the step learns, such as a mean, it learns from every row. */
export function onlyWhere<Options extends Step & { where?: string }>(
  definition: StepDefinition<Options>,
  options: WhereOptions = {},
): StepDefinition<Options> {
  return {
    ...definition,
    isRowWise: (step) => step.where === undefined && !!definition.isRowWise?.(step),
    typedColumns(step, table) {
      const own = definition.typedColumns?.(step, table) ?? [];
      if (step.where === undefined) return own;
      return [...new Set([...own, ...columnsIn(table, compileCondition(step.where, table))])];
    },
    async fit(step, table, context) {
      const fitted = (await definition.fit?.(step, table, context)) ?? step;
      return step.where === undefined ? fitted : ({ ...fitted, where: step.where } as Step);
    },
    async apply(step, table, context) {
      const { where } = step;
      const narrowed = await narrowTable(table, where, context.limits);
      const rows = options.readsAllRows ? table : narrowed;
      const transform = await definition.apply?.(step, rows, context);
      if (!transform) throw new Error(`The step ${step.op} cannot be applied.`);
      if (where === undefined) return transform;
      return restrict(transform, table, compileCondition(where, table), options);
    },
  };
}
