import type { FastifyReply, FastifyRequest } from "fastify";
import { laneOfDataset, laneOfFile } from "../../../src/jobs/lanes.ts";
import { Progress } from "../../../src/jobs/progress.ts";
import { Work } from "../../../src/jobs/work.ts";
import type { Workspace } from "../../../src/store/workspace.ts";
import { type ReceivedUpload, receiveUpload } from "../request/uploads.ts";
import { logFailure } from "../server/logging.ts";
import { identifyRetry } from "./retries.ts";

function prefersJob({ headers, routeOptions }: FastifyRequest): boolean {
  return (
    routeOptions.schema?.deferrable === true &&
    /(^|,)\s*respond-async\s*($|[,;])/i.test(String(headers.prefer))
  );
}

/** Finds the work's lane, and receives its file if it has one. Receiving holds no place in the queue. */
async function prepare(request: FastifyRequest, work: Work): Promise<ReceivedUpload | undefined> {
  const { server } = request;
  if (!request.routeOptions.schema?.upload) {
    const { id } = request.params as { id?: string };
    if (id !== undefined)
      work.lane = laneOfDataset(server.store.catalog.get(request.owner, id).dataset);
    return undefined;
  }
  server.workContext.queue.checkRoom(
    laneOfFile(Number(request.headers["content-length"] ?? Infinity)),
  );
  const received = await receiveUpload(request, work.workspace);
  work.lane = laneOfFile(received.upload.bytes);
  return received;
}

async function carryOut(
  reply: FastifyReply,
  task: (workspace: Workspace, received: ReceivedUpload | undefined) => Promise<unknown>,
): Promise<unknown> {
  const { request } = reply;
  const { jobs, workContext } = reply.server;
  const { owner, cutOff, routeOptions } = request;
  const isDeferred = prefersJob(request);
  const accept = (job: { id: string }): unknown => {
    reply
      .code(202)
      .headers({ location: `/v1/jobs/${job.id}`, "preference-applied": "respond-async" });
    return job;
  };

  cutOff.throwIfAborted();
  const work = new Work(workContext, owner, isDeferred ? new Progress() : undefined);
  const stop = (): void => work.stop(cutOff.reason);
  cutOff.addEventListener("abort", stop);
  let isJob = false;
  try {
    const received = await prepare(request, work);
    const run = (): Promise<unknown> => task(work.workspace, received);
    const retry = await identifyRetry(reply, received);
    if (!isDeferred && !retry) return await work.run(received ? () => work.admit().then(run) : run);

    for (
      let first = retry && jobs.repeated(owner, retry);
      retry && first;
      first = jobs.repeated(owner, retry)
    ) {
      const job = await (isDeferred ? jobs.get(owner, first) : jobs.whenEnded(owner, first));
      if (!isDeferred && job.status !== "succeeded") continue;
      reply.header("idempotent-replayed", "true");
      return isDeferred ? accept(job) : job.result;
    }

    const { accepted, result } = jobs.start(
      work,
      routeOptions.schema?.operationId ?? "",
      retry,
      run,
    );
    isJob = true;
    const job = await accepted;
    if (!isDeferred) return await result;
    result.catch((error: unknown) => logFailure(request.log.child({ job: job.id }), error));
    return accept(job);
  } finally {
    cutOff.removeEventListener("abort", stop);
    if (!isJob) await work.close();
  }
}

/**
 * Runs a request's work in a workspace of its own, which is gone when this settles. A client that leaves stops it.
 * Return the result as it is, since on a `deferrable` route it may be a job. Set a status of 201 beforehand: that
 * marks a request that makes a dataset, which takes an Idempotency-Key.
 */
export function runWork<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  return carryOut(reply, task) as Promise<Result>;
}

/** The same for a route whose schema has `upload`. */
export function runUploadWork<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace, received: ReceivedUpload) => Promise<Result>,
): Promise<Result> {
  return carryOut(reply, (workspace, received) =>
    task(workspace, received as ReceivedUpload),
  ) as Promise<Result>;
}
