import type { Job } from "../../schemas/jobs.ts";
import { groupBy } from "../util/collections.ts";
import type { Change, Database, Statement } from "./database.ts";

const MAX_JOBS_PER_OWNER = 1000;
const MAX_BYTES_PER_OWNER = 100_000_000;

/** What tells a retry from a new request: the client's key, and a digest of what it asked for. */
export interface Retry {
  key: string;
  fingerprint: string;
}

export interface JobEntry {
  owner: string;
  /** Without its result, which stays on disk. */
  job: Job;
  retry: Retry | undefined;
}

type Sized = JobEntry & { resultBytes: number };

type JobRow = Record<"id" | "owner" | "job" | "fingerprint", string> & {
  key: string | null;
  resultBytes: number;
};

/** Jobs as they would be found after a crash. */
export class JobLog {
  private constructor(
    private readonly database: Database,
    private readonly byId: Map<string, Sized>,
  ) {}

  static async open(database: Database): Promise<JobLog> {
    const rows = await database.query<JobRow>(
      `SELECT id, owner, job, retry_key AS key, fingerprint, coalesce(strlen(result), 0) AS resultBytes
       FROM jobs ORDER BY rowid`,
    );
    const entries = rows.map(
      ({ id, owner, job, key, fingerprint, resultBytes }): [string, Sized] => [
        id,
        {
          owner,
          job: JSON.parse(job),
          retry: key === null ? undefined : { key, fingerprint },
          resultBytes,
        },
      ],
    );
    return new JobLog(database, new Map(entries));
  }

  /** Newest first. */
  ownedBy(owner: string): JobEntry[] {
    return [...this.byId.values()].filter((entry) => entry.owner === owner).reverse();
  }

  async find(owner: string, id: string): Promise<Job | undefined> {
    const entry = this.byId.get(id);
    if (entry?.owner !== owner) return undefined;
    if (entry.resultBytes === 0) return entry.job;
    const [row] = await this.database.query<{ result: string }>(
      "SELECT result FROM jobs WHERE id = ?",
      [id],
    );
    return row && { ...entry.job, result: JSON.parse(row.result) };
  }

  saving(entry: JobEntry, result?: unknown): Change {
    const { owner, job, retry } = entry;
    const text = result === undefined ? null : JSON.stringify(result);
    const write: Statement = this.byId.has(job.id)
      ? ["UPDATE jobs SET job = ?, result = ? WHERE id = ?", [JSON.stringify(job), text, job.id]]
      : [
          "INSERT INTO jobs VALUES (?, ?, ?, ?, ?, ?)",
          [
            job.id,
            owner,
            retry?.key ?? null,
            retry?.fingerprint ?? null,
            JSON.stringify(job),
            text,
          ],
        ];
    return {
      statements: [write],
      apply: () => this.byId.set(job.id, { ...entry, resultBytes: text?.length ?? 0 }),
    };
  }

  /** Forgets jobs that ended before `cutoff`, and each owner's oldest beyond the bounds. */
  async prune(cutoff: number, isLive: (id: string) => boolean): Promise<void> {
    const ended = [...this.byId.values()].filter(({ job }) => !isLive(job.id)).reverse();
    const stale = [...groupBy(ended, ({ owner }) => owner).values()].flatMap((owned) => {
      let newerBytes = 0;
      return owned.flatMap(({ job, resultBytes }, newerJobs) => {
        const isSurplus = newerJobs >= MAX_JOBS_PER_OWNER || newerBytes > MAX_BYTES_PER_OWNER;
        newerBytes += resultBytes;
        return isSurplus || Date.parse(job.finishedAt ?? job.createdAt) < cutoff ? [job.id] : [];
      });
    });
    if (stale.length === 0) return;
    await this.database.commit({
      statements: [
        ["DELETE FROM jobs WHERE id IN (SELECT unnest(string_split(?, ',')))", [stale.join()]],
      ],
      apply: () => {
        for (const id of stale) this.byId.delete(id);
      },
    });
  }
}
