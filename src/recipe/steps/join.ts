import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { castExactly, commonType } from "../../sql/convert/casts.ts";
import { requireLossless } from "../transform/conversion.ts";
import {
  countMatches,
  findRightColumn,
  type JoinKey,
  joinKeys,
  keysMatch,
  rightKeyCounts,
  rightKeyValues,
} from "../transform/join-keys.ts";
import { checkRowCount } from "../transform/limits.ts";
import {
  mapColumns,
  type OutputColumn,
  type StepDefinition,
  selectRowsByNumber,
  type Transform,
} from "../transform/step.ts";

type Join = StepOf<"join">;

const rightField = ({ field }: TableColumn): string => `right_${field}`;

/**
 * A name that is taken, in any case, gets the suffix, as often as it takes. Names that are free
 * never change.
 */
function addedColumns(
  { columns, suffix = "_right" }: Join,
  table: Table,
  other: Table,
  keys: JoinKey[],
): OutputColumn[] {
  const added = columns
    ? [...new Set(columns)].map((name) => findRightColumn(other, name))
    : other.columns.filter((column) => !keys.some(({ right }) => right === column));
  const leftNames = new Set(table.columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set([...leftNames, ...added.map(({ name }) => name.toLowerCase())]);
  return added.map((column) => {
    let { name } = column;
    if (leftNames.has(name.toLowerCase())) while (taken.has(name.toLowerCase())) name += suffix;
    taken.add(name.toLowerCase());
    return { name, type: column.type, scale: column.scale, value: rightField(column) };
  });
}

/**
 * The right keys are left out, so a row from the right alone shows them in the left ones' columns.
 */
async function keysFromEitherSide(
  table: Table,
  other: Table,
  keys: JoinKey[],
): Promise<OutputColumn[]> {
  const { sql } = table.session;
  const merged = new Map<TableColumn, Partial<OutputColumn>>();
  for (const { left, right } of keys) {
    const { type, scale } = commonType(left, right) ?? left;
    const widened = (column: TableColumn, field = column.field): string =>
      castExactly(sql, field, column, { type, scale });
    const fix = "Cast both keys to decimal first.";
    await requireLossless(table, [{ type, column: left, value: widened(left) }], fix);
    await requireLossless(other, [{ type, column: right, value: widened(right) }], fix, "rn");
    merged.set(left, {
      type,
      scale,
      value: `coalesce(${widened(left)}, ${widened(right, rightField(right))})`,
    });
  }
  return mapColumns(table, (column) => merged.get(column));
}

function keepingMatches(
  table: Table,
  other: Table,
  keys: JoinKey[],
  matched: boolean,
): Promise<Transform> {
  const matches = `SELECT rn FROM (SELECT * FROM ${table.from}) AS l
    JOIN ${rightKeyCounts(keys, other)} AS r ON ${keysMatch(keys)}`;
  return selectRowsByNumber(table, matched ? "keep" : "drop", matches);
}

export const join: StepDefinition<Join> = {
  typedColumns: ({ on }, table) =>
    findColumns(
      table,
      on.map(({ left }) => left),
    ),

  async apply(step, table, context) {
    const { how = "inner" } = step;
    const other = await context.open(step.dataset);
    const keys = joinKeys(step, table, other);
    const { pairs, unmatchedLeft, unmatchedRight, multiplied } = await countMatches(
      keys,
      table,
      other,
    );
    const unmatched = { unmatchedRows: unmatchedLeft, unmatchedRightRows: unmatchedRight };
    if (how === "semi" || how === "anti") {
      const audit = { rowsAdded: 0, ...unmatched, multipliedRows: 0 };
      return { ...(await keepingMatches(table, other, keys, how === "semi")), audit };
    }

    const keepsLeft = how === "left" || how === "full";
    const keepsRight = how === "right" || how === "full";
    const fromRight = keepsRight ? unmatchedRight : 0;
    const rows = pairs + (keepsLeft ? unmatchedLeft : 0) + fromRight;
    checkRowCount(rows, context.limits, "Add a key, or drop the joined dataset's repeated keys.");
    const leftColumns = keepsRight
      ? await keysFromEitherSide(table, other, keys)
      : mapColumns(table, () => undefined);
    const rightValues = other.columns.map((column) => `${column.field} AS ${rightField(column)}`);
    const right = `SELECT ${["rn AS right_rn", ...rightKeyValues(keys), ...rightValues].join(", ")}
      FROM ${other.from}`;
    return {
      from: `(SELECT * FROM (SELECT *
        FROM ${table.from}) AS l ${keepsRight ? "FULL" : "LEFT"} JOIN (${right}) AS r ON ${keysMatch(keys)})`,
      where: keepsLeft ? undefined : "right_rn IS NOT NULL",
      orderBy: ["rn NULLS LAST", "right_rn NULLS LAST"],
      columns: [...leftColumns, ...addedColumns(step, table, other, keys)],
      audit: {
        rowsAdded: pairs + unmatchedLeft + fromRight - table.rowCount,
        ...unmatched,
        multipliedRows: multiplied,
      },
    };
  },
};
