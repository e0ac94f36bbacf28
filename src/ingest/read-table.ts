import type { ReadOptions, Source, Warning } from "../../schemas/files.ts";
import type { WrittenRows } from "../engine/engine.ts";
import { rowsOf, type Table, withFields } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";
import { UserError, unprocessable } from "../util/errors.ts";
import { runInWorker } from "../util/worker-thread.ts";
import { corruptFile } from "./common/errors.ts";
import { explainLoadFailure } from "./common/load-failure.ts";
import type { LoadPlan, ReadJob } from "./common/read-job.ts";
import { type Loaded, loadParquet, prepareDecoder } from "./formats/parquet/load-parquet.ts";
import { GUESSERS, PLANNERS, type PlannerCall } from "./formats/planners.ts";
import { copyExcerpt } from "./load/excerpt.ts";
import { startsParquet, textFormatOf } from "./unpack/signatures.ts";
import { type Unpacked, unpack } from "./unpack/unpack.ts";

/** A received file, in the workspace's scratch folder. */
export interface Upload {
  path: string;
  bytes: number;
  filename: string | undefined;
}

export interface ReadResult {
  /** On the embedded engine, over `rows`. */
  table: Table;
  rows: WrittenRows;
  source: Source;
  warnings: Warning[];
}

type Planner = PlannerCall["planner"];

/** Up to this size, reading takes less time than starting a thread. */
const INLINE_BYTES = 400_000;
/**
 * A small file that swells past this, through sparse rows or shared strings, goes to a thread after
 * all.
 */
const INLINE_STAGED_BYTES = 1e6;

function chooseReader(
  { content, head }: Unpacked,
  { format, encoding, delimiter, widths }: ReadOptions,
): Planner | "parquet" {
  const asked = format && (/^(parquet|xlsx?|ods)$/.test(format) ? format : "text");
  if (asked && asked !== content) {
    throw unprocessable(
      "wrong_format",
      `The file is ${content}, not ${format}. Leave format out to have it detected.`,
    );
  }
  if (content !== "text") return content;
  if (format) return format.endsWith("json") ? "json" : "delimited";
  return widths || (encoding && delimiter) ? "delimited" : textFormatOf(head);
}

async function makePlan(workspace: Workspace, reader: Planner, job: ReadJob): Promise<LoadPlan> {
  // A small xls or ods file can take long, since it may repeat a cell millions of times.
  if (job.bytes <= INLINE_BYTES && reader !== "xls" && reader !== "ods") {
    const limits = {
      ...job.limits,
      unpackedBytes: Math.min(job.limits.unpackedBytes, INLINE_STAGED_BYTES),
    };
    try {
      return await PLANNERS[reader]({ ...job, limits });
    } catch (error) {
      if (!(error instanceof UserError && error.code === "unpacked_too_large")) throw error;
    }
  }
  return runInWorker(import.meta.url, "planner-worker", { planner: reader, job }, workspace.signal);
}

/** The plan that a large file's first lines suggest, to load by while the rest is checked. */
function guessPlan(reader: Planner, job: ReadJob): LoadPlan | undefined {
  try {
    const plan = GUESSERS[reader]?.(job, true);
    // The rest of the file is likely to settle what the first lines leave in doubt.
    return plan?.warnings.some(({ code }) => code.startsWith("ambiguous")) ? undefined : plan;
  } catch {
    return undefined;
  }
}

/** `check` is called now and then, and stops the load by throwing. */
async function load(
  workspace: Workspace,
  plan: LoadPlan,
  check?: () => void,
): Promise<WrittenRows> {
  const { from, columns, excerpt } = plan;
  if (excerpt) await copyExcerpt(excerpt);
  // Loading is most of the work, and the query's own progress fills this part.
  workspace.phase(0.1, 1.1);
  const rows = rowsOf({ from, columns: withFields(columns) });
  return (await workspace.local()).write({ ...rows, checkBytes: check });
}

async function loadCells(workspace: Workspace, reader: Planner, job: ReadJob): Promise<Loaded> {
  const planning = makePlan(workspace, reader, job);
  const guess = job.bytes > INLINE_BYTES ? guessPlan(reader, job) : undefined;
  const refuted = new AbortController();
  const early = guess && load(workspace, guess, () => refuted.signal.throwIfAborted());
  // If the guess was wrong, so is its failure; if it was right, the failure is thrown below.
  early?.catch(() => undefined);
  try {
    const plan = await planning;
    if (early && guess.from === plan.from) return { plan, rows: await early };
    refuted.abort();
    return { plan, rows: await load(workspace, plan) };
  } finally {
    refuted.abort();
  }
}

/** Passes on an upload's bytes, and readies the reader that the first of them call for. */
export async function* preparingReader(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst && startsParquet(chunk)) prepareDecoder();
    isFirst = false;
    yield chunk;
  }
}

/** Reads a file of any format into one Parquet file of typed fields. */
export async function readTable(
  workspace: Workspace,
  upload: Upload,
  options: ReadOptions,
): Promise<ReadResult> {
  const file = await unpack(workspace, upload);
  const reader = chooseReader(file, options);
  const { path, bytes } = file;
  const job = {
    path,
    bytes,
    options,
    limits: workspace.limits,
    stagingPath: await workspace.scratchFile(),
  };
  try {
    const { plan, rows } = await (reader === "parquet"
      ? loadParquet(workspace, job)
      : loadCells(workspace, reader, job));
    if (rows.rowCount !== plan.rowCount) {
      throw corruptFile(`Only ${rows.rowCount} of the file's ${plan.rowCount} rows can be read.`);
    }
    const session = await workspace.local();
    const source = { ...plan.source, ...file.source };
    const table = {
      session,
      from: rows.from,
      columns: withFields(plan.columns),
      rowCount: rows.rowCount,
      source,
    };
    return { table, rows, source, warnings: plan.warnings };
  } catch (error) {
    throw workspace.signal.aborted ? error : explainLoadFailure(error, false, workspace.limits);
  }
}
