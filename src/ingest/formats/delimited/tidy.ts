import { isUtf8 } from "node:buffer";
import { duckdbDialect as sql } from "../../../sql/dialects/duckdb.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { encodingFromBom } from "../../decode/bom.ts";
import { byteChunks, LF, readBytes } from "../../decode/bytes.ts";
import { namesUtf8 } from "../../decode/decode.ts";
import { countFooterRows, isTotalsRow } from "../../grid/footer.ts";
import { emptyRowWarnings, headerWarnings, withoutEmptyEdge } from "../../grid/grid.ts";
import { findLayout, headingsOf } from "../../grid/layout.ts";
import type { GridRow } from "../../grid/rows.ts";
import { TypedColumns } from "../../load/typed-columns.ts";
import { describeDialect, findDialect } from "./dialect.ts";
import { StrictScanner } from "./strict-scanner.ts";

const HEAD_BYTES = 1 << 18;
const TAIL_BYTES = 1 << 16;
/** Stands for the delimiter of a file of one column. */
const UNIT_SEPARATOR = "\x1f";

/** The file's first whole lines. */
export function readHead({ path, bytes }: ReadJob): Buffer {
  const head = readBytes(path, 0, Math.min(bytes, HEAD_BYTES));
  return head.length < bytes ? head.subarray(0, head.lastIndexOf(LF) + 1) : head;
}

/** A rough look at the last lines: any doubt sends the file to the reader that takes footers. */
function mayHaveFooter({ path, bytes }: ReadJob, delimiter: string, width: number): boolean {
  const tail = readBytes(
    path,
    Math.max(0, bytes - TAIL_BYTES),
    Math.min(bytes, TAIL_BYTES),
  ).toString();
  const rows = tail
    .split("\n")
    .slice(1)
    .slice(-50)
    .map((text, line): GridRow => {
      const cells = text
        .replace(/"[^"]*"/g, (cell) => cell.slice(1, -1).replaceAll(delimiter, " "))
        .split(delimiter);
      return { line, cells };
    })
    .filter(({ cells }) => cells.length === width && (width > 1 || cells[0]));
  const last = rows.at(-1);
  return (
    tail.endsWith("\x1a") ||
    (last !== undefined && (isTotalsRow(last) || countFooterRows(rows, width) > 0))
  );
}

/**
 * Plans to let DuckDB parse the upload itself, if it is strict UTF-8 CSV from its first line to its last.
 * The plan is undefined for any other file.
 */
export function planTidyFile(job: ReadJob): LoadPlan | undefined {
  const { options } = job;
  const head = readHead(job);
  const { encoding = "utf-8", bomBytes = 0 } = encodingFromBom(head) ?? {};
  if (!namesUtf8(options.encoding ?? encoding) || !isUtf8(head) || options.skipFooter)
    return undefined;
  const text = head.toString("utf8", bomBytes);
  const { dialect, rows, score } = findDialect(text, job);
  const delimiter = dialect.delimiter || UNIT_SEPARATOR;
  const isStrict =
    dialect.quote === '"' &&
    dialect.escape === "double" &&
    /^[^\w .\-\x80-\uffff]$/.test(delimiter);
  const [first] = rows;
  if (!isStrict || score < 0.99 || first?.line !== 1) return undefined;
  const { start, header } = findLayout(rows, options);
  const width = first.cells.length;
  if (start > 0 || header.length > 1 || width > job.limits.columns) return undefined;
  if (options.skipFooter === undefined && mayHaveFooter(job, delimiter, width)) return undefined;

  const headings = headingsOf(header);
  if (headings.some((heading) => /[\r\n]/.test(heading))) return undefined;
  const columns = new TypedColumns(job, headings);
  for (let index = 0; index < width; index++) columns.add(headings[index]);
  const hasCr = /^[^\n]*\r\n/.test(text);
  const scanner = new StrictScanner(
    columns.all,
    delimiter,
    hasCr,
    header.length > 0,
    job.limits.cellBytes,
  );
  const rowCount = scanner.scan(byteChunks(job, bomBytes));
  if (rowCount === undefined) return undefined;

  const layout = {
    header: header.length > 0,
    headerRows: header.length,
    skipRows: 0,
    skipFooter: 0,
  };
  const reading = `header = ${layout.header}, delim = ${sql.text(delimiter)}, quote = '"', escape = '"',
    new_line = '${hasCr ? "\\r\\n" : "\\n"}', buffer_size = 8000000`;
  const plan = columns.plan(
    { path: job.path, dialect: reading, leadingFields: 0, rowCount },
    { ...describeDialect(dialect, options), encoding: "utf-8", bom: bomBytes > 0, ...layout },
    withoutEmptyEdge(columns.all, headings),
  );
  plan.warnings.unshift(...headerWarnings(header, job), ...emptyRowWarnings(scanner.emptyRows));
  return plan;
}
