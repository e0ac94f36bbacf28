import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import type { WrittenRows } from "../../../engine/engine.ts";
import type { Workspace } from "../../../store/workspace.ts";
import { UserError } from "../../../util/errors.ts";
import { corruptFile } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";

export interface Loaded {
  plan: LoadPlan;
  rows: WrittenRows;
}

export interface DecoderRequest {
  job: ReadJob;
  memoryLimit: number;
  threads: number;
}

export type DecoderAnswer =
  | Loaded
  | { refusal: Pick<UserError, "kind" | "code" | "message" | "details"> }
  | { fault: { message: string } };

/**
 * Starting a decoder takes far longer than a small file does, so the last one that succeeded waits
 * for another.
 */
const IDLE_MS = 10_000;
let idle: { decoder: ChildProcess; timer: NodeJS.Timeout } | undefined;

function takeDecoder(): ChildProcess {
  const waiting = idle;
  idle = undefined;
  clearTimeout(waiting?.timer);
  if (waiting?.decoder.connected) return waiting.decoder;
  const isSource = import.meta.url.endsWith(".ts");
  const decoder = fork(new URL(`decoder-process.${isSource ? "ts" : "js"}`, import.meta.url), {
    execArgv: isSource ? ["--import", "tsx"] : [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  // One that cannot start is not connected, and so is never taken from its wait.
  decoder.on("error", () => undefined);
  // It ends by itself when the service does, and so need not keep the service alive.
  decoder.unref();
  decoder.channel?.unref();
  return decoder;
}

function keepDecoder(decoder: ChildProcess): void {
  if (idle) decoder.kill("SIGKILL");
  else idle = { decoder, timer: setTimeout(() => decoder.kill("SIGKILL"), IDLE_MS).unref() };
}

/** Starts a decoder while its file is still arriving, if none waits. */
export function prepareDecoder(): void {
  keepDecoder(takeDecoder());
}

async function ask(
  decoder: ChildProcess,
  request: DecoderRequest,
  signal: AbortSignal,
): Promise<DecoderAnswer> {
  const answered = new AbortController();
  const until = { signal: answered.signal };
  const stop = (): void => void decoder.kill("SIGKILL");
  signal.addEventListener("abort", stop, until);
  const ended = once(decoder, "exit", until).then(([code, killer]) => {
    signal.throwIfAborted();
    throw killer
      ? corruptFile("The Parquet data cannot be read.")
      : new Error(`The decoder ended with ${code}.`);
  });
  decoder.send(request);
  return Promise.race([once(decoder, "message", until).then(([answer]) => answer), ended]).finally(
    () => answered.abort(),
  );
}

/**
 * Loads an upload in another process, because a damaged page can crash DuckDB's Parquet decoder.
 */
export async function loadParquet(workspace: Workspace, job: ReadJob): Promise<Loaded> {
  // Opening a session waits for a place in the queue, which the decoder must have too.
  await workspace.local();
  const { memoryLimit, threads } = workspace.store.duckdb.options;
  workspace.signal.throwIfAborted();
  const decoder = takeDecoder();
  const answer = await ask(decoder, { job, memoryLimit, threads }, workspace.signal);
  if ("plan" in answer) {
    keepDecoder(decoder);
    return answer;
  }
  decoder.kill("SIGKILL");
  if ("fault" in answer) throw Object.assign(new Error(), answer.fault);
  const { kind, code, message, details } = answer.refusal;
  throw new UserError(kind, code, message, details);
}
