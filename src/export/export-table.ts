import type { ExportOptions, FileFormat } from "../../schemas/files.ts";
import type { Table } from "../engine/table.ts";
import { findEncoding, namesUtf8 } from "../ingest/decode/decode.ts";
import type { Workspace } from "../store/workspace.ts";
import { unprocessable } from "../util/errors.ts";
import { writeDelimited } from "./delimited.ts";
import { encodeFile } from "./encode.ts";
import { writeJson } from "./json.ts";
import { writeParquet } from "./parquet.ts";
import type { Writer } from "./writer.ts";
import { writeXlsx } from "./xlsx.ts";

/** A finished file in the workspace's scratch folder. */
export interface ExportedFile {
  path: string;
  filename: string;
  contentType: string;
  escapedCells: number;
}

const FORMATS: Record<FileFormat, { contentType: string; write: Writer }> = {
  csv: { contentType: "text/csv", write: writeDelimited },
  tsv: { contentType: "text/tab-separated-values", write: writeDelimited },
  json: { contentType: "application/json", write: writeJson },
  ndjson: { contentType: "application/x-ndjson", write: writeJson },
  parquet: { contentType: "application/vnd.apache.parquet", write: writeParquet },
  xlsx: {
    contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    write: writeXlsx,
  },
};

export const EXPORT_CONTENT_TYPES: string[] = Object.values(FORMATS).map(
  ({ contentType }) => contentType,
);

const KNOWN_EXTENSIONS =
  /(\.(csv|tsv|tab|txt|dat|json|jsonl|ndjson|parquet|pq|xlsx|xlsm|xls|ods|gz|zip))+$/i;

/** The encoding to write, if it is not UTF-8. Refuses options that the format would ignore. */
async function otherEncoding(options: ExportOptions): Promise<string | undefined> {
  const { format, bom } = options;
  const misplaced = (["decimal", "encoding", "dateFormat"] as const).find((key) => options[key]);
  if (misplaced && format !== "csv" && format !== "tsv") {
    throw unprocessable(
      "unsupported_option",
      `${misplaced} is for CSV and TSV, not ${format}. Leave it out.`,
    );
  }
  if (!options.encoding || namesUtf8(options.encoding)) return undefined;
  await findEncoding(options.encoding);
  // The converter ignores all but letters and digits in a name, and a header must not.
  const encoding = options.encoding.toLowerCase().replace(/[^\w-]/g, "");
  if (bom && !/^(utf|ucs|gb18030)/.test(encoding))
    throw unprocessable("unsupported_option", `${encoding} has no byte-order mark. Leave bom out.`);
  return encoding;
}

export async function exportTable(
  workspace: Workspace,
  source: Table,
  name: string,
  options: ExportOptions,
): Promise<ExportedFile> {
  const { contentType, write } = FORMATS[options.format];
  const encoding = await otherEncoding(options);
  // Without a mark, nothing tells the byte order of plain UTF-16.
  const bom = options.bom || /^utf-?(16|32|8-sig)$/i.test(options.encoding ?? "");
  const table = await workspace.toLocalTable(source);
  const path = await workspace.scratchFile();
  const escapedCells = await write({
    workspace,
    session: await workspace.local(),
    table,
    path,
    options: { ...options, bom },
  });
  const encoded = encoding && (await workspace.scratchFile());
  if (encoded) await encodeFile(path, encoded, encoding, workspace.signal);
  return {
    path: encoded || path,
    filename: `${name.replace(KNOWN_EXTENSIONS, "") || "table"}.${options.format}`,
    contentType: contentType.startsWith("text/")
      ? `${contentType}; charset=${encoding ?? "utf-8"}`
      : contentType,
    escapedCells: escapedCells ?? 0,
  };
}
