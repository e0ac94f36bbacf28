// Every handler that touches data goes through here. This gives it a workspace and a place in the
// queue, turns it into a job if the client asks, and answers a retry with the first answer.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { EngineName } from "../../../schemas/base/common.ts";
import type { Job } from "../../../schemas/jobs.ts";
import { laneOfDataset, laneOfFile } from "../../../src/jobs/lanes.ts";
import { Progress } from "../../../src/jobs/progress.ts";
import { Work } from "../../../src/jobs/work.ts";
import type { Workspace } from "../../../src/store/workspace.ts";
import { varyBy } from "../request/headers.ts";
import { type ReceivedUpload, receiveUpload } from "../request/uploads.ts";
import { checkPageSize } from "../response/pages.ts";
import { logFailure } from "../server/logging.ts";
import { identifyRetry } from "./retries.ts";

function prefersJob({ method, headers, routeOptions }: FastifyRequest): boolean {
  return (
    method !== "HEAD" &&
    routeOptions.schema?.deferrable === true &&
    /(^|,)\s*respond-async\s*($|[,;])/i.test(String(headers.prefer))
  );
}

/**
 * Finds the work's lane, and receives its file if it has one. Receiving holds no place in the
 * queue.
 */
async function prepare(
  { request, statusCode }: FastifyReply,
  work: Work,
): Promise<ReceivedUpload | undefined> {
  const { server } = request;
  if (!request.routeOptions.schema?.upload) {
    const { id } = request.params as { id?: string };
    if (id !== undefined)
      work.lane = laneOfDataset(server.store.catalog.get(request.owner, id).dataset);
    return undefined;
  }
  const { engine } = request.query as { engine?: EngineName };
  server.workContext.queue.checkRoom(
    laneOfFile(Number(request.headers["content-length"] ?? Infinity), engine),
  );
  // A retry of an upload that succeeded needs no more room.
  const key = String(request.headers["idempotency-key"] ?? "");
  const isStored = statusCode === 201 && !server.jobs.findByKey(request.owner, key);
  const received = await receiveUpload(request, work.workspace, isStored);
  work.lane = laneOfFile(received.upload.bytes, engine);
  return received;
}

function answerWithJob(reply: FastifyReply, job: Job): Job {
  reply
    .code(202)
    .headers({ location: `/v1/jobs/${job.id}`, "preference-applied": "respond-async" });
  return job;
}

/** Gives the result back, having set `Location` if the request made a dataset. */
function answerWithResult(
  reply: FastifyReply,
  result: unknown,
  datasetId: string | undefined,
): unknown {
  if (datasetId && reply.statusCode === 201) reply.header("location", `/v1/datasets/${datasetId}`);
  return result;
}

async function runRequest(
  reply: FastifyReply,
  task: (workspace: Workspace, received: ReceivedUpload | undefined) => Promise<unknown>,
): Promise<unknown> {
  const { request } = reply;
  const { jobs, workContext } = reply.server;
  const { owner, cutOff, routeOptions } = request;
  const isDeferred = prefersJob(request);
  if (routeOptions.schema?.deferrable) varyBy(reply, "Prefer");

  cutOff.throwIfAborted();
  const work = new Work(workContext, owner, isDeferred ? new Progress() : undefined);
  const { workspace } = work;
  const stop = (): void => work.stop(cutOff.reason);
  cutOff.addEventListener("abort", stop);
  let isJob = false;
  try {
    const received = await prepare(reply, work);
    const run = async (): Promise<unknown> => {
      const answer = await task(workspace, received);
      if (!workspace.newDatasetId) checkPageSize(answer, request.query, workspace.limits.pageBytes);
      return answer;
    };
    const retry = await identifyRetry(reply, received);
    if (!isDeferred && !retry) {
      const result = await work.run(received ? () => work.admit().then(run) : run);
      return answerWithResult(reply, result, workspace.newDatasetId);
    }

    // Nothing is awaited between the last look and `start`, so two retries cannot both start.
    const findFirstTry = (): string | undefined => retry && jobs.findRepeated(owner, retry);
    for (let id = findFirstTry(); id; id = findFirstTry()) {
      const first = await (isDeferred ? jobs.get(owner, id) : jobs.whenEnded(owner, id));
      if (!isDeferred && first.status !== "succeeded") continue;
      reply.header("idempotent-replayed", "true");
      return isDeferred
        ? answerWithJob(reply, first)
        : answerWithResult(reply, first.result, first.datasetId);
    }

    const operation = routeOptions.schema?.operationId ?? "";
    const { accepted, result } = jobs.start(work, operation, retry, run);
    isJob = true;
    const job = await accepted;
    if (!isDeferred) return answerWithResult(reply, await result, workspace.newDatasetId);
    result.catch((error: unknown) => logFailure(request.log.child({ job: job.id }), error));
    return answerWithJob(reply, job);
  } finally {
    cutOff.removeEventListener("abort", stop);
    if (!isJob) await work.close();
  }
}

/**
 * Runs a request's work in a workspace of its own, which is gone when this settles. A client that
 * leaves stops it. Return the result as it is, since on a `deferrable` route it may be a job.
 *
 * If the request makes a dataset, set a status of 201 beforehand: it then takes an
 * Idempotency-Key, and its answer gets a `Location`.
 */
export function runWork<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  return runRequest(reply, task) as Promise<Result>;
}

/** The same for a route whose schema has `upload`. */
export function runUploadWork<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace, received: ReceivedUpload) => Promise<Result>,
): Promise<Result> {
  return runRequest(reply, (workspace, received) =>
    task(workspace, received as ReceivedUpload),
  ) as Promise<Result>;
}
