// Decides which column each of a dataset's columns is written to, and whether a table is made.
import type { DatabaseTable, PublishMode } from "../../../schemas/connections.ts";
import type { Warning } from "../../../schemas/files.ts";
import { queryAggregates, type Table, type TableColumn } from "../../engine/table.ts";
import { didYouMean, quoted, unprocessable } from "../../util/errors.ts";
import type {
  ColumnPair,
  DatabaseClient,
  DatabaseColumn,
  TableDefinition,
  WritePlan,
} from "../common/client.ts";
import { datasetNames } from "../common/column-names.ts";
import { cannotWrite, tableLabel } from "../common/errors.ts";
import { isTextual } from "../common/value-text.ts";

/**
 * The table's column for each of the dataset's, by the name that an import gives it, in any case.
 */
function matchColumns(dataset: Table, table: TableDefinition): (DatabaseColumn | undefined)[] {
  const names = datasetNames(table.columns).names.map((name) => name.toLowerCase());
  const matches = dataset.columns.map(
    ({ name }) =>
      table.columns.find((column) => column.name === name) ??
      table.columns[names.indexOf(name.toLowerCase())],
  );
  return matches.map((column, index) => (matches.indexOf(column) === index ? column : undefined));
}

/** Text suits any column, since that is how the values of other types arrive. */
function isSuited(from: TableColumn, to: DatabaseColumn | undefined): to is DatabaseColumn {
  if (!to) return false;
  const hasRoom = from.type !== "decimal" || (from.scale ?? 0) <= (to.scale ?? Infinity);
  return isTextual(from) || (to.candidates.includes(from.type) && hasRoom);
}

function checkName(client: DatabaseClient, name: string, column?: string): void {
  const fault = client.nameFault(name);
  if (!fault) return;
  const fix = column === undefined ? "Choose another" : "Rename the column first";
  throw unprocessable("invalid_name", `The name ${quoted(name)} ${fault}. ${fix}.`, { column });
}

/**
 * `kept` holds the columns of a table that is being rebuilt, which stay as they are if they can.
 */
async function planNewTable(
  client: DatabaseClient,
  dataset: Table,
  target: DatabaseTable,
  kept?: (DatabaseColumn | undefined)[],
): Promise<WritePlan> {
  checkName(client, target.name);
  const fits = async (holds: string): Promise<boolean> =>
    (await queryAggregates<boolean>(dataset.session, dataset.from, [`bool_and(${holds})`]))[0] !==
    false;
  const pairs: ColumnPair[] = [];
  for (const [index, from] of dataset.columns.entries()) {
    checkName(client, from.name, from.name);
    const old = kept?.[index];
    const type = isSuited(from, old) ? old : await client.typeFor(from, fits);
    pairs.push({ from, to: { ...type, name: from.name } });
  }
  const table: TableDefinition = {
    ...target,
    isTable: true,
    columns: pairs.map(({ to }) => to),
    primaryKey: [],
    constraints: new Map(),
    estimatedRows: 0,
  };
  return { action: kept ? "rebuild" : "create", table, pairs };
}

export async function planWrite(
  client: DatabaseClient,
  dataset: Table,
  target: DatabaseTable,
  existing: TableDefinition | undefined,
  mode: PublishMode,
): Promise<WritePlan> {
  if (!existing || mode === "create") return planNewTable(client, dataset, target);
  if (!existing.isTable) throw cannotWrite(existing, "it is a view or a foreign table");
  const matches = matchColumns(dataset, existing);
  const isAlike =
    matches.length === existing.columns.length &&
    dataset.columns.every((from, index) => isSuited(from, matches[index]));
  if (mode === "replace" && !isAlike && (await client.isBare(existing))) {
    return planNewTable(client, dataset, target, matches);
  }
  const pairs = dataset.columns.map((from, index): ColumnPair => {
    const to = matches[index];
    if (to) return { from, to };
    const unused = existing.columns.filter((column) => !matches.includes(column));
    const hint = didYouMean(
      from.name,
      unused.map(({ name }) => name),
    );
    const detail =
      `${tableLabel(existing)} has no column ${quoted(from.name)}.${hint} ` +
      "Drop or rename the dataset's column, add it to the table, or publish to a new table.";
    throw unprocessable("unknown_column", detail, { column: from.name });
  });
  const written = pairs.filter(({ to }) => !to.isGenerated);
  if (written.length === 0) throw cannotWrite(existing, "it computes all of the dataset's columns");
  return { action: mode, table: existing, pairs: written };
}

export function warningsOf(dataset: Table, { action, table, pairs }: WritePlan): Warning[] {
  const warn = (code: string, column: string, rest: string): Warning => ({
    code,
    message: `${quoted(column)} ${rest}`,
    column,
  });
  const generated = dataset.columns.filter((column) => !pairs.some(({ from }) => from === column));
  const unfilled = table.columns.filter(
    (column) => !column.isGenerated && !pairs.some(({ to }) => to === column),
  );
  const unzoned = pairs.filter(
    ({ from, to }) => from.type === "timestamptz" && to.candidates[0] === "timestamp",
  );
  const zoned = pairs.filter(
    ({ from, to }) => /^(date|timestamp)$/.test(from.type) && to.candidates[0] === "timestamptz",
  );
  return [
    ...generated.map(({ name }) =>
      warn("generated_column", name, "was not written, since the database computes it."),
    ),
    ...(action === "replace" ? unfilled : []).map(({ name }) =>
      warn("default_column", name, "is not in the dataset, so every row now has its default."),
    ),
    ...unzoned.map(({ from, to }) =>
      warn("written_as_utc", from.name, `was written in UTC, since ${to.declared} has no zone.`),
    ),
    ...zoned.map(({ from }) =>
      warn("taken_as_utc", from.name, "has no time zone, and was taken to be in UTC."),
    ),
  ];
}
