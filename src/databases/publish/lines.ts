import { type FileHandle, open } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { Table } from "../../engine/table.ts";
import type { Workspace } from "../../store/workspace.ts";
import { CSV_DIALECT, countLines, NEWLINE } from "../common/copy-text.ts";

const CHUNK_BYTES = 1 << 18;
const POLL_MS = 2;
/** So many that DuckDB's own progress, which fills one part, does not show. */
const PROGRESS_PARTS = 1000;

const TEXT_FORMAT = `FORMAT csv, HEADER false, COMPRESSION none, USE_TMP_FILE false, QUOTE '',
  ESCAPE '', NEW_LINE '\\n', DELIMITER ${CSV_DIALECT.delimiter}, NULLSTR ${CSV_DIALECT.null}`;

/** Reads a file as it grows, until `writing` has settled and the end is reached. */
async function* follow(file: FileHandle, writing: Promise<unknown>): AsyncIterable<Buffer> {
  let isWritten = false;
  const finish = (): void => {
    isWritten = true;
  };
  writing.then(finish, finish);
  for (;;) {
    const wasWritten = isWritten;
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES));
    if (bytesRead > 0) yield buffer.subarray(0, bytesRead);
    else if (wasWritten) return void (await writing);
    else await sleep(POLL_MS);
  }
}

/**
 * A table's rows as lines of tab-separated `values`, in chunks that each end with a line. DuckDB
 * writes them to a file, which is read from as it grows so that the database need not wait.
 */
export async function* streamLines(
  workspace: Workspace,
  table: Table,
  values: string[],
): AsyncIterable<Buffer> {
  const session = await workspace.local();
  const path = await workspace.scratchFile();
  const file = await open(path, "w+");
  try {
    const select = `SELECT ${values.join(", ")} FROM ${table.from}`;
    let unfinished: Buffer[] = [];
    let sent = 0;
    for await (const chunk of follow(file, session.copyTo(select, path, TEXT_FORMAT))) {
      const end = chunk.lastIndexOf(NEWLINE) + 1;
      if (end > 0) {
        yield Buffer.concat([...unfinished, chunk.subarray(0, end)]);
        unfinished = [];
        sent += countLines(chunk);
        workspace.phase((PROGRESS_PARTS * sent) / table.rowCount, PROGRESS_PARTS);
      }
      unfinished.push(chunk.subarray(end));
    }
    if (sent !== table.rowCount) throw new Error(`Wrote ${sent} of ${table.rowCount} rows.`);
  } finally {
    await file.close();
  }
}
