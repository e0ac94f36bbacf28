import type { StepOf } from "../../../../schemas/recipe.ts";
import {
  findColumn,
  queryAggregates,
  type Table,
  type TableColumn,
} from "../../../engine/table.ts";
import { countWhere } from "../../../sql/builders/expressions.ts";
import { isPadded, trimmed } from "../../../sql/builders/text.ts";
import { castExactly } from "../../../sql/convert/casts.ts";
import type { Dialect } from "../../../sql/dialects/dialect.ts";
import { LISTS } from "../../../sql/dialects/lists.ts";
import { quoted, unprocessable } from "../../../util/errors.ts";
import { requireLossless } from "../../transform/conversion.ts";
import { requireRowsWithinLimit } from "../../transform/shaping/new-rows.ts";
import { mapColumns, type StepDefinition } from "../../transform/step.ts";

type Explode = StepOf<"explode">;
type ItemType = NonNullable<Explode["type"]>;

const JSON_STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
/**
 * What is left of a JSON array without its strings. The engines' parsers each forgive other faults.
 */
const ARRAY_OUTLINE = String.raw`^\s*\[[\s\[\]{}:,0-9.eE+\-truefalsn]*\]\s*$`;
/**
 * An array with no string and nothing nested. Split at its commas, its numbers keep their digits.
 */
const FLAT_ARRAY = String.raw`^\s*\[[^"\[{]*$`;

const textOf = (sql: Dialect, column: TableColumn): string => sql.toText(column.field, column);

/** The column's value as a list of texts, with at least one item. */
function listOf(sql: Dialect, column: TableColumn, separator: string | undefined): string {
  const { split, jsonItems, oneGap } = LISTS[sql.engine];
  const text = textOf(sql, column);
  if (separator !== undefined) return `coalesce(${split(sql, text, separator)}, ${oneGap})`;
  const bare = sql.replaceMatches(text, String.raw`[\[\]\s]|null`, "");
  return `CASE WHEN ${text} IS NULL THEN ${oneGap}
    WHEN ${sql.matches(text, FLAT_ARRAY)} THEN ${split(sql, bare, ",")}
    ELSE ${jsonItems(text)} END`;
}

/** The table with a row for each item, as the text `part`, missing where it is blank. */
function partsOf(table: Table, column: TableColumn, separator: string | undefined): string {
  const { sql } = table.session;
  const items = LISTS[sql.engine].explode(table.from, listOf(sql, column, separator));
  // Trimming plain spaces is quick, and nearly always enough.
  const part = `CASE WHEN ${isPadded(sql, "bare")} THEN ${trimmed(sql, "bare")} ELSE bare END`;
  return `(SELECT *, nullif(${part}, '') AS part
    FROM (SELECT *, trim(item) AS bare FROM (${items})))`;
}

async function requireArrays(table: Table, column: TableColumn): Promise<void> {
  const { sql } = table.session;
  const text = textOf(sql, column);
  const outline = sql.replaceMatches(text, JSON_STRING, "0");
  const isArray = `${sql.matches(outline, ARRAY_OUTLINE)} AND ${LISTS[sql.engine].isJson(text)}`;
  const [first] = await table.session.query<{ origin: number | null; v: string }>(
    `SELECT origin, ${text} AS v FROM ${table.from} WHERE NOT (${isArray}) AND ${text} IS NOT NULL
     ORDER BY rn LIMIT 1`,
  );
  if (!first) return;
  const place = first.origin === null ? "an added row" : `row ${first.origin}`;
  throw unprocessable(
    "invalid_value",
    `${quoted(first.v)} in ${place} of ${quoted(column.name)} is not a JSON array. ` +
      "Give the separator between its items.",
    { column: column.name, rowNumber: first.origin ?? undefined },
  );
}

function partAs(sql: Dialect, type: ItemType): string {
  if (type !== "json") return castExactly(sql, "part", { type: "text" }, { type });
  const isNested = `${sql.matches("part", String.raw`^[\[{]`)}
    AND ${LISTS[sql.engine].isJson("part")}`;
  return `CASE WHEN ${isNested} THEN part END`;
}

/** The first type that holds every item. Strings stay text, whatever they spell. */
async function itemType(table: Table, column: TableColumn): Promise<ItemType> {
  const { session } = table;
  const { sql } = session;
  const isFlat = sql.matches(textOf(sql, column), FLAT_ARRAY);
  const tests: [ItemType, string][] = [
    ["boolean", `${isFlat} AND part IN ('true', 'false')`],
    [
      "integer",
      `${isFlat} AND ${sql.matches("part", "^-?[0-9]+$")}
       AND ${partAs(sql, "integer")} IS NOT NULL`,
    ],
    ["float", `${isFlat} AND ${partAs(sql, "float")} IS NOT NULL`],
    ["json", `${partAs(sql, "json")} IS NOT NULL`],
  ];
  const [items = 0, ...passed] = await queryAggregates(session, partsOf(table, column, undefined), [
    "count(part)",
    ...tests.map(([, test]) => countWhere(test)),
  ]);
  return (items > 0 && tests[passed.indexOf(items)]?.[0]) || "text";
}

export const explode: StepDefinition<Explode> = {
  async fit(step, table, context) {
    if (step.separator !== undefined) return step;
    const column = findColumn(table, step.column);
    await requireArrays(table, column);
    if (step.type) return step;
    context.markDataDependent?.("types");
    return { ...step, type: await itemType(table, column) };
  },

  async apply({ column: name, separator, type = "text" }, table, context) {
    const { sql } = table.session;
    const column = findColumn(table, name);
    const length = LISTS[sql.engine].length(listOf(sql, column, separator));
    const [rowsAfter = 0, longest = 1] = await queryAggregates(
      table.session,
      `(SELECT ${length} AS n FROM ${table.from})`,
      ["coalesce(sum(n), 0)", "coalesce(max(n), 1)"],
    );
    requireRowsWithinLimit(rowsAfter, context, {
      cause: `Exploding ${quoted(name)}`,
      fix: "Check the separator, or filter the rows first.",
      column: name,
    });
    const from = partsOf(table, column, separator);
    const value = partAs(sql, type);
    await requireLossless(
      { ...table, from: `(SELECT rn * ${longest} + k AS rn, origin, part FROM ${from})` },
      [{ column: { name, type: "text", field: "part" }, type, value }],
      "Leave out type, or make it text.",
    );
    // The items are new cells, so no change is listed for them.
    const items = { type, scale: undefined, value, source: undefined };
    return {
      from,
      rowKey: `rn * ${longest} + k`,
      columns: mapColumns(table, (other) => (other === column ? items : undefined)),
      counts: { rowsAfter, rowsDropped: 0, cellsChanged: 0 },
      audit: { rowsAdded: rowsAfter - table.rowCount },
    };
  },
};
