import { fork } from "node:child_process";
import type { WrittenRows } from "../../engine/engine.ts";
import { queryOne } from "../../engine/table.ts";
import { Refusal } from "../../errors.ts";
import type { Workspace } from "../../store/workspace.ts";
import type { LoadPlan, ReadJob } from "../job.ts";
import { corruptFile } from "../refusals.ts";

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
  Loaded | { refusal: Pick<Refusal, "kind" | "code" | "message" | "facts"> } | { fault: { message: string } };

/** The decoder gets the same allowance as the embedded engine. */
async function requestFor(workspace: Workspace, job: ReadJob): Promise<DecoderRequest> {
  const { memory, threads } = await queryOne<{ memory: string; threads: number }>(
    await workspace.local(),
    "SELECT current_setting('memory_limit') AS memory, current_setting('threads') AS threads",
  );
  const unit = 1024 ** (["KiB", "MiB", "GiB", "TiB", "PiB"].findIndex((name) => memory.endsWith(name)) + 1);
  return { job, memoryLimit: Math.floor(Number.parseFloat(memory) * unit), threads };
}

/** Loads an upload in a process of its own, because a damaged page can crash DuckDB's Parquet decoder. */
export async function loadParquet(workspace: Workspace, job: ReadJob): Promise<Loaded> {
  const request = await requestFor(workspace, job);
  const { signal } = workspace;
  const isSource = import.meta.url.endsWith(".ts");
  const child = fork(new URL(`decoder-process.${isSource ? "ts" : "js"}`, import.meta.url), {
    execArgv: isSource ? ["--import", "tsx"] : [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    killSignal: "SIGKILL",
    signal,
  });
  const answer = await new Promise<DecoderAnswer>((resolve, reject) => {
    child.once("message", (message) => resolve(message as DecoderAnswer));
    child.on("error", (error) => reject(signal.reason ?? error));
    child.once("exit", (code, killer) =>
      reject(killer ? corruptFile("The Parquet data cannot be read.") : new Error(`The decoder ended with ${code}.`)),
    );
    child.send(request);
  }).finally(() => child.kill("SIGKILL"));
  if ("plan" in answer) return answer;
  if ("fault" in answer) throw Object.assign(new Error(), answer.fault);
  const { kind, code, message, facts } = answer.refusal;
  throw new Refusal(kind, code, message, facts);
}
