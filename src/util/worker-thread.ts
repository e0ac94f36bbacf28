import { parentPort, Worker, workerData } from "node:worker_threads";
import { UserError, type UserErrorDetails, type UserErrorKind, unprocessable } from "./errors.ts";

type Outcome<Result> =
  | { result: Result }
  | {
      userError: { kind: UserErrorKind; code: string; message: string; details: UserErrorDetails };
    };

/**
 * Starts the module `name` (no extension) that lies beside `importerUrl`, from the sources or from
 * `dist`.
 */
export function startWorker(importerUrl: string, name: string, input?: unknown): Worker {
  if (!importerUrl.endsWith(".ts"))
    return new Worker(new URL(`${name}.js`, importerUrl), { workerData: input });
  const module = JSON.stringify(new URL(`${name}.ts`, importerUrl).href);
  const loader = `import("tsx/esm/api").then((tsx) => { tsx.register(); return import(${module}); })`;
  return new Worker(loader, { eval: true, workerData: input, execArgv: [] });
}

/**
 * Runs a module that calls `answerInWorker` on a thread of its own, so that the event loop stays
 * prompt.
 */
export function runInWorker<Result>(
  importerUrl: string,
  name: string,
  input: unknown,
  signal: AbortSignal,
): Promise<Result> {
  signal.throwIfAborted();
  const worker = startWorker(importerUrl, name, input);
  const stop = (): void => void worker.terminate();
  signal.addEventListener("abort", stop);
  return new Promise<Result>((resolve, reject) => {
    worker.once("message", (outcome: Outcome<Result>) => {
      if ("result" in outcome) return resolve(outcome.result);
      const { kind, code, message, details } = outcome.userError;
      reject(new UserError(kind, code, message, details));
    });
    worker.once("error", (error: NodeJS.ErrnoException) => {
      const detail =
        "This needs more memory than the service may use. Send or ask for less at a time.";
      reject(
        error.code === "ERR_WORKER_OUT_OF_MEMORY" ? unprocessable("memory_limit", detail) : error,
      );
    });
    worker.once("exit", () =>
      reject(signal.reason ?? new Error(`The worker ${name} ended without an answer.`)),
    );
  }).finally(() => {
    signal.removeEventListener("abort", stop);
    stop();
  });
}

/** The worker's side of `runInWorker`. A `UserError` keeps its kind and code on the way back. */
export async function answerInWorker<Input, Result>(
  task: (input: Input) => Promise<Result>,
): Promise<void> {
  try {
    parentPort?.postMessage({ result: await task(workerData) });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    parentPort?.postMessage({ userError: { ...error, message: error.message } });
  }
}
