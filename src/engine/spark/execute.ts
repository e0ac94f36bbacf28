import { randomUUID } from "node:crypto";
import { sum } from "../../util/collections.ts";
import type { SessionOptions } from "../engine.ts";
import type { Cluster, Identity } from "./cluster.ts";
import { clusterTimedOut, clusterUnreachable } from "./errors.ts";
import type { Plan } from "./plans.ts";
import type { Responses } from "./protocol.ts";

const INTERRUPT_INTERVAL_MS = 250;
const MAX_INTERRUPTS = 12;

export type QueryControl = Partial<Pick<SessionOptions, "signal" | "onProgress">>;

function fractionDone({
  stages,
}: NonNullable<Responses["ExecutePlan"]["executionProgress"]>): number {
  const tasks = sum(stages.map((stage) => stage.numTasks ?? 0));
  return Math.min(1, sum(stages.map((stage) => stage.numCompletedTasks ?? 0)) / Math.max(1, tasks));
}

/**
 * Runs one plan and gives its Arrow batches. It ends when told to, at its deadline, or if the
 * server falls silent.
 */
export async function execute(
  cluster: Cluster,
  identity: Identity,
  plan: Plan,
  watch: QueryControl,
): Promise<Uint8Array[]> {
  const { channel, name, settings } = cluster;
  const { signal, onProgress } = watch;
  signal?.throwIfAborted();
  const operation = { ...identity, operationId: randomUUID() };
  const call = channel.execute({ ...operation, plan });
  let failure: unknown;
  let interrupts = 0;

  const deadline = setTimeout(() => {
    failure ??= clusterTimedOut(name, settings.queryTimeout);
  }, settings.queryTimeout);
  // Hanging up does not stop a job, and an interrupt is lost if the job has not started, so it
  // repeats.
  const interrupter = setInterval(() => {
    if (!failure && !signal?.aborted) return;
    const request = { ...operation, interruptType: "OPERATION_ID" };
    channel.call("Interrupt", request, settings.connectTimeout).catch(() => call.cancel());
    if (++interrupts >= MAX_INTERRUPTS) call.cancel();
  }, INTERRUPT_INTERVAL_MS);
  // A host that loses power closes no socket, and Spark hangs up on clients that send frequent
  // HTTP/2 pings.
  const heartbeat = setInterval(() => {
    cluster.configure(identity).catch((error: unknown) => {
      failure ??= clusterUnreachable(name, error);
      call.cancel();
    });
  }, settings.connectTimeout / 2);

  try {
    const batches: Uint8Array[] = [];
    for await (const { arrowBatch, executionProgress } of call as AsyncIterable<
      Responses["ExecutePlan"]
    >) {
      if (arrowBatch) batches.push(arrowBatch.data);
      if (executionProgress) onProgress?.(fractionDone(executionProgress));
    }
    // An interrupted stream must never pass for a whole result.
    if (interrupts > 0) throw failure;
    return batches;
  } catch (error) {
    signal?.throwIfAborted();
    throw failure ?? (await cluster.explain(error, identity));
  } finally {
    for (const timer of [deadline, interrupter, heartbeat]) clearTimeout(timer);
  }
}
