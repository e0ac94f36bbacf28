import type { Job } from "../../schemas/jobs.ts";
import { api, type Call } from "./calls.ts";
import { ApiError, fetchJson, jsonOf, problemOf, type RequestControl, send } from "./client.ts";

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

const isOpen = ({ status }: Job): boolean => status === "queued" || status === "running";

/**
 * Runs a call as a job, and reports its progress. The signal cancels the job itself, not only the
 * wait.
 */
export async function runJob<Answer>(
  call: Call<Answer>,
  stage: string,
  { signal, report }: RequestControl,
): Promise<Answer> {
  // A request that has gone out whole is left to finish, since only its answer names the job to
  // cancel.
  const sending = new AbortController();
  let sent = !call.file;
  signal?.addEventListener("abort", () => sent || sending.abort());
  const control: RequestControl = {
    signal: sending.signal,
    report: (progress) => {
      sent = progress.fraction === 1;
      report?.(progress);
    },
  };
  const reply = await send(call, control, "respond-async");
  if (reply.status !== 202) return jsonOf(reply);

  let job = await jsonOf<Job>(reply);
  for (let wait = 40; isOpen(job); wait = Math.min(wait * 1.5, 500)) {
    report?.(
      job.status === "queued"
        ? { stage: "Waiting for its turn" }
        : { stage, fraction: job.progress },
    );
    await pause(wait);
    job = await fetchJson(signal?.aborted ? api.cancel(job.id) : api.job(job.id)).catch(
      (error: Error) => {
        if (problemOf(error)?.status === 429) return job;
        throw error;
      },
    );
  }
  if (job.status === "succeeded") return job.result as Answer;
  throw job.error ? new ApiError(job.error) : new Error("The job was cancelled.");
}
