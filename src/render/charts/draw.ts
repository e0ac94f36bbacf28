import type { Worker } from "node:worker_threads";
import type { VegaLiteChart } from "../../../schemas/charts.ts";
import { Semaphore } from "../../util/semaphore.ts";
import { startWorker } from "../../util/worker-thread.ts";

export interface DrawRequest {
  chart: VegaLiteChart;
  format: "svg" | "png";
}

export type DrawAnswer = { picture: Uint8Array } | { error: Error };

/**
 * Loading Vega takes far longer than drawing with it, so one thread is started on first use and
 * kept.
 */
let painter: Worker | undefined;
const turns = new Semaphore(1);

function ask(worker: Worker, request: DrawRequest): Promise<DrawAnswer> {
  return new Promise((resolve) => {
    const settle = (answer: DrawAnswer): void => {
      worker.off("message", settle).off("error", fail).unref();
      resolve(answer);
    };
    const fail = (error: Error): void => {
      painter = undefined;
      settle({ error });
    };
    worker.on("message", settle).on("error", fail).ref();
    worker.postMessage(request);
  });
}

/**
 * Draws off the event loop, one picture at a time. A request whose client has left gives up its
 * turn.
 */
export function draw(request: DrawRequest, signal: AbortSignal): Promise<Buffer> {
  return turns.run(async () => {
    signal.throwIfAborted();
    painter ??= startWorker(import.meta.url, "draw-worker");
    const answer = await ask(painter, request);
    if ("error" in answer) throw answer.error;
    return Buffer.from(answer.picture);
  });
}
