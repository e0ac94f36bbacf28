import { duckdbDialect as sql } from "../../../sql/dialects/duckdb.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { byteChunks, readBytes, sampleOf } from "../../decode/bytes.ts";
import { emptyRowWarnings, withoutEmptyEdge } from "../../grid/grid.ts";
import { csvReader, TypedColumns } from "../../load/typed-columns.ts";
import { describeDialect } from "./dialect.ts";
import { type LocatedTable, locateTable } from "./locate.ts";
import { StrictScanner } from "./strict-scanner.ts";

/** Stands for the delimiter of a file of one column. */
const UNIT_SEPARATOR = "\x1f";

/**
 * Whether the file is its rows and at most a header of one line, so that DuckDB can take it whole.
 */
function isWholeFile(
  { path, bytes }: ReadJob,
  { head, firstRow, start, end, hasCr }: LocatedTable,
): boolean {
  const lineEnd = hasCr ? "\r\n" : "\n";
  const header = readBytes(path, 0, start).toString();
  const after = readBytes(path, end, bytes - end).toString();
  const isHeaderAlone =
    head.header[0]?.cells.length === firstRow.cells.length &&
    header.endsWith("\r\n") === hasCr &&
    !/"[ \t]|[ \t]"/.test(header);
  const isFirst =
    head.header.length === 0 ? firstRow.line === 1 : firstRow.line === 2 && isHeaderAlone;
  return (
    isFirst && after.replaceAll(lineEnd, "") === "" && (after === "" || firstRow.cells.length > 1)
  );
}

/**
 * Plans to let DuckDB parse the table's own bytes, if they are strict UTF-8 CSV; otherwise
 * undefined. A guess rests on the first rows alone.
 */
export function planTidyFile(job: ReadJob, isGuess = false): LoadPlan | undefined {
  const table = locateTable(job);
  if (!table) return undefined;
  const { dialect, head, firstRow, start, end, hasCr, finder } = table;
  const { headings } = head;
  const width = firstRow.cells.length;
  if (width > job.limits.columns || (head.header.length > 0 && headings.length !== width))
    return undefined;
  const delimiter = dialect.delimiter || UNIT_SEPARATOR;
  const columns = new TypedColumns(job, headings);
  for (let index = 0; index < width; index++) columns.add(headings[index]);
  const scanner = new StrictScanner(columns.all, delimiter, hasCr, job.limits.cellBytes);
  const rows = { path: job.path, bytes: end };
  const rowCount = scanner.scan(isGuess ? [sampleOf(rows, start)] : byteChunks(rows, start));
  if (rowCount === undefined) return undefined;
  table.renumberTail(firstRow.line + rowCount + scanner.otherLines);

  const excerpt = isWholeFile(job, table)
    ? undefined
    : { from: job.path, start, end, path: `${job.stagingPath}-rows` };
  const reading = `header = ${!excerpt && head.header.length > 0}, delim = ${sql.text(delimiter)}, quote = '"', escape = '"',
    new_line = '${hasCr ? "\\r\\n" : "\\n"}', buffer_size = 4000000`;
  const plan = columns.plan(
    { read: csvReader(excerpt?.path ?? job.path, reading), leadingFields: 0, rowCount },
    {
      ...describeDialect(dialect, job.options),
      encoding: "utf-8",
      bom: table.bomBytes > 0,
      ...finder.layout,
    },
    withoutEmptyEdge(columns.all, headings),
  );
  plan.warnings.unshift(...finder.warnings, ...emptyRowWarnings(scanner.emptyRows));
  return { ...plan, excerpt };
}
