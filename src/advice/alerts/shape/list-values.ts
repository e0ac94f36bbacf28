// Columns that hold several items in one cell: `red; green`, or a JSON array.
import { queryAggregates } from "../../../engine/table.ts";
import { countWhere } from "../../../sql/builders/expressions.ts";
import { mapSeries } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import { about, counted, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

const SEPARATORS = [";", "|", ","];
/** The first rows are enough to judge by. The alert's count is of every row. */
const SAMPLE_ROWS = 1000;
const MAX_SAMPLE_LENGTH = 2000;
const MIN_LISTS = 3;
/** Longer items are clauses of a sentence. */
const MAX_ITEM_LENGTH = 40;
/**
 * A list's items come from one stock, so the same one is met both first and later. The parts of
 * `Smith, Ann` and `Austin, TX` keep to their places. This share of items must be met in both.
 */
const MIN_MOVING_SHARE = 0.4;

function looksLikeLists(values: string[], separator: string): boolean {
  const lists = values.map((value) => value.split(separator).map((item) => item.trim()));
  if (lists.filter((items) => items.length > 1).length < MIN_LISTS) return false;
  const items = lists.flat();
  // Between digits, a comma is a decimal mark or groups thousands.
  if (separator === "," && values.some((value) => /\d,\d/.test(value))) return false;
  const firsts = new Set(lists.map(([first]) => first));
  const laters = new Set(lists.flatMap(([, ...rest]) => rest));
  const moving = items.filter(
    (item) => item !== "" && item.length <= MAX_ITEM_LENGTH && firsts.has(item) && laters.has(item),
  );
  return moving.length >= MIN_MOVING_SHARE * items.length;
}

function isJsonArray(value: unknown): boolean {
  if (typeof value !== "string") return Array.isArray(value);
  try {
    return value.startsWith("[") && Array.isArray(JSON.parse(value));
  } catch {
    return false;
  }
}

async function countRows({ table }: ProfiledColumn, condition: string): Promise<number> {
  return (await queryAggregates(table.session, table.from, [countWhere(condition)]))[0] ?? 0;
}

function listAlert(
  subject: ProfiledColumn,
  count: number,
  examples: unknown[],
  separator?: string,
): Observation {
  const lists = separator ? `several items, parted by ${quoted(separator)},` : "a JSON array";
  return about(subject, {
    code: "list_values",
    severity: "low",
    message:
      `holds ${lists} in ${counted(count, "row")}. ` +
      `With a row for each item, they can be counted and grouped.`,
    figures: shareOf(count, subject.profile.count),
    threshold: { figure: "count", value: separator ? MIN_LISTS : 1 },
    examples,
    steps: [{ op: "explode", column: subject.column.name, ...(separator && { separator }) }],
  });
}

async function listAlertsOf(subject: ProfiledColumn): Promise<Observation[]> {
  const { table, column, profile } = subject;
  const { session } = table;
  const top = profile.top.map(({ value }) => value);
  if (top.length > 0 && top.every(isJsonArray)) {
    const count = await countRows(subject, session.sql.matches(column.field, String.raw`^\[`));
    return count === profile.count ? [listAlert(subject, count, top)] : [];
  }
  const shapes = profile.text?.shapes.map(({ value }) => String(value)) ?? [];
  const separators = SEPARATORS.filter((mark) => shapes.some((shape) => shape.includes(mark)));
  if (separators.length === 0) return [];
  // The bound spares the engine the rest of the column.
  const bound = table.isFiltered ? "" : `AND rn <= ${profile.missing + SAMPLE_ROWS}`;
  const [sample = []] = await session.queryColumns(
    `SELECT substr(${column.field}, 1, ${MAX_SAMPLE_LENGTH}) AS v FROM ${table.from}
     WHERE ${column.field} IS NOT NULL ${bound} ORDER BY rn LIMIT ${SAMPLE_ROWS}`,
  );
  const values = [...new Set(sample.map(String))];
  const separator = separators.find((mark) => looksLikeLists(values, mark));
  if (!separator) return [];
  const count = await countRows(
    subject,
    `contains(${column.field}, ${session.sql.text(separator)})`,
  );
  return [
    listAlert(
      subject,
      count,
      values.filter((value) => value.includes(separator)),
      separator,
    ),
  ];
}

export async function listValueAlerts(subjects: ProfiledColumn[]): Promise<Observation[]> {
  const texts = subjects.filter(({ column }) => column.type === "text" || column.type === "json");
  return (await mapSeries(texts, listAlertsOf)).flat();
}
