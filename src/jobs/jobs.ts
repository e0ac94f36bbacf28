import type { Paging } from "../../schemas/base/common.ts";
import type { Job, JobPage } from "../../schemas/jobs.ts";
import type { Problem } from "../../schemas/problem.ts";
import type { Change, Database } from "../store/database.ts";
import { newId } from "../store/ids.ts";
import { type JobEntry, JobLog, type Retry } from "../store/job-log.ts";
import { quoted, UserError, unprocessable } from "../util/errors.ts";
import type { Work } from "./work.ts";

export const INTERRUPTED = new UserError(
  "unavailable",
  "interrupted",
  "The service stopped before this was done, and nothing of it was kept. Send the request again.",
);

const CANCELLED = new UserError("conflict", "cancelled", "The job was cancelled.");

interface LiveJob extends JobEntry {
  work: Work;
  ended: Promise<unknown>;
}

export interface StartedJob<Result> {
  /** Settles when the job is on disk. */
  accepted: Promise<Job>;
  result: Promise<Result>;
}

function viewOf({ job, work }: Pick<LiveJob, "job" | "work">): Job {
  const { startedAt, progress } = work;
  return {
    ...job,
    status: startedAt ? "running" : "queued",
    progress: progress?.fraction ?? 0,
    startedAt,
  };
}

/**
 * Work that is on record. A job is written down as interrupted when it starts, so a crash leaves
 * nothing to fix.
 */
export class Jobs {
  private readonly live = new Map<string, LiveJob>();

  private constructor(
    private readonly database: Database,
    private readonly log: JobLog,
    private readonly describe: (error: unknown) => Problem,
  ) {}

  static async open(database: Database, describe: (error: unknown) => Problem): Promise<Jobs> {
    return new Jobs(database, await JobLog.open(database), describe);
  }

  /**
   * Takes the work over, and closes it in the end. Throws at once, leaving it open, if the queue is
   * full.
   */
  start<Result>(
    work: Work,
    operation: string,
    retry: Retry | undefined,
    task: () => Promise<Result>,
  ): StartedJob<Result> {
    // Its failure is met again below, once the job is on disk.
    work.admit().catch(() => undefined);
    const job: Job = {
      id: newId(),
      operation,
      status: "queued",
      progress: 0,
      createdAt: new Date().toISOString(),
    };
    const entry = { owner: work.workspace.owner, job, retry };
    const interrupted: Job = { ...job, status: "failed", error: this.describe(INTERRUPTED) };
    const saved = this.database.commit(this.log.saving({ ...entry, job: interrupted }));
    const result = saved
      .then(() => this.run(entry, work, task))
      .finally(() => work.close().then(() => this.live.delete(job.id)));
    this.live.set(job.id, { ...entry, work, ended: result.catch(() => undefined) });
    return { accepted: saved.then(() => viewOf({ job, work })), result };
  }

  /** The job that has this Idempotency-Key, unless it failed or was cancelled. */
  findByKey(owner: string, key: string): JobEntry | undefined {
    const standing = [
      ...this.live.values(),
      ...this.log.ownedBy(owner).filter(({ job }) => job.status === "succeeded"),
    ];
    return standing.find((entry) => entry.owner === owner && entry.retry?.key === key);
  }

  /** The id of the job that this request repeats. Refuses another request under the same key. */
  findRepeated(owner: string, { key, fingerprint }: Retry): string | undefined {
    const first = this.findByKey(owner, key);
    if (!first || first.retry?.fingerprint === fingerprint) return first?.job.id;
    throw unprocessable(
      "idempotency_key_reused",
      "This Idempotency-Key came before with another request. Give each new request a new key.",
    );
  }

  async get(owner: string, id: string): Promise<Job> {
    const live = this.live.get(id);
    const job = live?.owner === owner ? viewOf(live) : await this.log.find(owner, id);
    if (job) return job;
    throw new UserError(
      "notFound",
      "job_not_found",
      `There is no job ${quoted(id)}. GET /v1/jobs lists them.`,
    );
  }

  async whenEnded(owner: string, id: string): Promise<Job> {
    const live = this.live.get(id);
    if (live?.owner === owner) await live.ended;
    return this.get(owner, id);
  }

  /** A job that has ended stays as it is. */
  cancel(owner: string, id: string): Promise<Job> {
    const live = this.live.get(id);
    if (live?.owner === owner) live.work.stop(CANCELLED);
    return this.whenEnded(owner, id);
  }

  list(owner: string, { offset, limit }: Paging): JobPage {
    const owned = this.log.ownedBy(owner);
    const jobs = owned.slice(offset, offset + limit).map(({ job }) => {
      const live = this.live.get(job.id);
      return live ? viewOf(live) : job;
    });
    return { jobs, total: owned.length };
  }

  forgetOlderThan(age: number): Promise<void> {
    return this.log.prune(Date.now() - age, (id) => this.live.has(id));
  }

  private async run<Result>(
    entry: JobEntry,
    work: Work,
    task: () => Promise<Result>,
  ): Promise<Result> {
    const ending = (outcome: Partial<Job>, result?: Result): Change => {
      const job = {
        ...viewOf({ job: entry.job, work }),
        finishedAt: new Date().toISOString(),
        ...outcome,
      };
      return this.log.saving({ ...entry, job }, result);
    };
    try {
      return await work.run(
        () => work.admit().then(task),
        (result) =>
          ending(
            { status: "succeeded", progress: 1, datasetId: work.workspace.newDatasetId },
            result,
          ),
      );
    } catch (error) {
      const change = ending(
        error === CANCELLED
          ? { status: "cancelled" }
          : { status: "failed", error: this.describe(error) },
      );
      // On a full disk the true cause is still known until a restart.
      await this.database.commit(change).catch(() => change.apply?.());
      throw error;
    }
  }
}
