// Turns spooled rows into typed Parquet. The declared types nearly always hold every value, so they
// are tried first, and the values are only surveyed if that fails.
import type { Column } from "../../../schemas/base/common.ts";
import type { Warning } from "../../../schemas/files.ts";
import type { Session, WrittenRows } from "../../engine/engine.ts";
import { queryAggregates, rowsOf, withFields } from "../../engine/table.ts";
import { filePattern } from "../../sql/dialects/duckdb.ts";
import type { Workspace } from "../../store/workspace.ts";
import { itemAt } from "../../util/collections.ts";
import { quoted, UserError, unprocessable } from "../../util/errors.ts";
import { DECIMAL_DIGITS, type TypeOf } from "../../values/types.ts";
import type { DatabaseColumn } from "../common/client.ts";
import { datasetNames } from "../common/column-names.ts";
import { CSV_DIALECT, unescapeSql } from "../common/copy-text.ts";
import { convertSql, scaleSql } from "./conversions.ts";
import { READING_PARTS, type Spool } from "./spool.ts";

export interface LoadedRows {
  rows: WrittenRows;
  columns: Column[];
  warnings: Warning[];
}

/** A column on its way in. */
interface Arrival {
  name: string;
  field: string;
  source: DatabaseColumn;
  /** The types that are still in question, the likeliest first. With none left it is text. */
  types: TypeOf[];
  /** A value that ruled a type out. */
  example?: string;
}

const TYPE_MISMATCH = "tablewash: type mismatch";
const MIN_LINE_LIMIT = 2e6;

const typeOf = ({ types }: Arrival): TypeOf => types[0] ?? { type: "text" };

function scanSpool({ path, fieldCount, maxRowBytes }: Spool): string {
  const fields = Array.from({ length: fieldCount }, (_, index) => `c${index}: 'VARCHAR'`).join(
    ", ",
  );
  return `read_csv(${filePattern(path)}, columns = {${fields}}, auto_detect = false, header = true,
    delim = ${CSV_DIALECT.delimiter}, nullstr = ${CSV_DIALECT.null}, quote = '', escape = '',
    new_line = '\\n', compression = 'none', hive_partitioning = false,
    max_line_size = ${Math.max(MIN_LINE_LIMIT, maxRowBytes + 1)})`;
}

/** Gives a decimal with no declared scale, or too large a one, the scale that its values need. */
async function measureScales(session: Session, scan: string, arrivals: Arrival[]): Promise<void> {
  const open = arrivals.flatMap(({ field, types }) =>
    types
      .filter(({ type, scale }) => type === "decimal" && scale === undefined)
      .map((type) => ({ field, type })),
  );
  const calls = open.map(({ field }) => `coalesce(max(${scaleSql(field)}), 0)`);
  const scales = await queryAggregates(session, scan, calls);
  for (const [index, { type }] of open.entries()) type.scale = itemAt(scales, index);
  for (const arrival of arrivals) {
    arrival.types = arrival.types.filter(({ scale = 0 }) => scale <= DECIMAL_DIGITS);
  }
}

async function ruleOutTypes(session: Session, scan: string, arrivals: Arrival[]): Promise<void> {
  const trials = arrivals.flatMap((arrival) => arrival.types.map((type) => ({ arrival, type })));
  const calls = trials.map(
    ({ arrival: { field, source }, type }) =>
      `min(CASE WHEN (${convertSql(field, type, source)}) IS NULL THEN ${field} END)`,
  );
  const examples = await queryAggregates<string | null>(session, scan, calls);
  for (const [index, { arrival, type }] of trials.entries()) {
    const example = examples[index];
    if (typeof example !== "string") continue;
    arrival.types = arrival.types.filter((other) => other !== type);
    arrival.example = example;
  }
}

async function checkCellSizes(
  { limits }: Workspace,
  session: Session,
  scan: string,
  arrivals: Arrival[],
): Promise<void> {
  const calls = arrivals.map(({ field }) => `max(strlen(${unescapeSql(field)}))`);
  const sizes = await queryAggregates(session, scan, calls);
  const column = arrivals.find((_, index) => (sizes[index] ?? 0) > limits.cellBytes)?.name;
  if (column === undefined) return;
  const detail = `A value of ${quoted(column)} is over the limit of ${limits.cellBytes} bytes. Leave the column out, or raise TABLEWASH_MAX_CELL.`;
  throw new UserError("tooLarge", "cell_too_long", detail, { column });
}

async function writeTyped(
  session: Session,
  scan: string,
  arrivals: Arrival[],
): Promise<Omit<LoadedRows, "warnings">> {
  const values = arrivals.map((arrival) => {
    const { field, source } = arrival;
    const value = convertSql(field, typeOf(arrival), source);
    if (typeOf(arrival).type === "text") return `${value} AS ${field}`;
    return `coalesce(${value}, CASE WHEN ${field} IS NOT NULL THEN error('${TYPE_MISMATCH}') END) AS ${field}`;
  });
  const columns = arrivals.map((arrival) => ({ name: arrival.name, ...typeOf(arrival) }));
  const from = `(SELECT ${values.join(", ")} FROM ${scan})`;
  return { rows: await session.write(rowsOf({ from, columns: withFields(columns) })), columns };
}

function warningsOf({ name, source, types, example }: Arrival): Warning[] {
  if (types.length > 0) return [];
  const start = `${quoted(name)} was read as text, since`;
  if (source.candidates.length === 0) {
    const form = source.isBinary ? " Its bytes are written in hexadecimal, after \\x." : "";
    const message = `${start} there is no type here like ${source.declared}.${form}`;
    return [{ code: "unsupported_type", message, column: name }];
  }
  const value = example === undefined ? `more than ${DECIMAL_DIGITS} digits` : quoted(example);
  const message = `${start} the type ${source.candidates.at(-1)} cannot hold ${value}.`;
  return [{ code: "unsupported_value", message, column: name }];
}

export async function loadRows(workspace: Workspace, spool: Spool): Promise<LoadedRows> {
  workspace.phase(READING_PARTS, READING_PARTS + 1);
  const session = await workspace.local();
  const scan = scanSpool(spool);
  const { names, warnings } = datasetNames(spool.columns);
  const arrivals = spool.columns.map(
    (source, index): Arrival => ({
      name: itemAt(names, index),
      field: `c${index}`,
      source,
      types: source.candidates.map((type) =>
        type === "decimal" ? { type, scale: declaredScale(source) } : { type },
      ),
    }),
  );
  if (spool.maxRowBytes > workspace.limits.cellBytes) {
    await checkCellSizes(workspace, session, scan, arrivals);
  }
  await measureScales(session, scan, arrivals);
  const loaded = await writeTyped(session, scan, arrivals).catch(async (error: Error) => {
    if (!String(error.cause).includes(TYPE_MISMATCH)) throw error;
    await ruleOutTypes(session, scan, arrivals);
    return writeTyped(session, scan, arrivals);
  });
  if (loaded.rows.rowCount !== spool.rowCount) {
    const detail = `Only ${loaded.rows.rowCount} of the table's ${spool.rowCount} rows can be read.`;
    throw unprocessable("rows_unreadable", detail);
  }
  return { ...loaded, warnings: [...warnings, ...arrivals.flatMap(warningsOf)] };
}

/** A scale such as that of DECIMAL(65, 30) would leave few digits before the point. */
function declaredScale({ scale }: DatabaseColumn): number | undefined {
  return scale !== undefined && scale <= DECIMAL_DIGITS / 2 ? Math.max(0, scale) : undefined;
}
