import type { Change } from "../store/database.ts";
import type { Store } from "../store/store.ts";
import { Workspace } from "../store/workspace.ts";
import { type UserError, unprocessable } from "../util/errors.ts";
import type { Progress } from "./progress.ts";
import type { Lane, Queue } from "./queue.ts";

/** What all pieces of work share. */
export interface WorkContext {
  store: Store;
  queue: Queue;
  timeout: number;
  /** Work that has begun and not yet closed. */
  open: Set<Work>;
}

/** One request's work: its workspace, its place in the queue and its deadline. */
export class Work {
  readonly workspace: Workspace;
  lane: Lane = "large";
  startedAt?: string;
  private readonly abortController = new AbortController();
  private admission?: Promise<void>;
  private deadline?: NodeJS.Timeout;

  constructor(
    private readonly context: WorkContext,
    owner: string,
    readonly progress?: Progress,
  ) {
    this.workspace = new Workspace(context.store, owner, this.abortController.signal, this);
    context.open.add(this);
  }

  /** Takes a place in the queue, or throws at once. Work that needs no engine never asks, and so never waits. */
  admit(): Promise<void> {
    const { queue, timeout } = this.context;
    this.admission ??= queue.enter(this.lane, this.abortController.signal).then(() => {
      this.startedAt = new Date().toISOString();
      const message = `The work was stopped after ${timeout / 1000} s. Ask for less, or raise TABLEWASH_WORK_TIMEOUT.`;
      this.deadline = setTimeout(() => this.stop(unprocessable("time_limit", message)), timeout);
    });
    return this.admission;
  }

  /** Runs the task, then commits what it made together with `alsoCommit`. */
  async run<Result>(
    task: () => Promise<Result>,
    alsoCommit?: (result: Result) => Change,
  ): Promise<Result> {
    try {
      const result = await task();
      await this.workspace.commit(...(alsoCommit ? [alsoCommit(result)] : []));
      return result;
    } catch (error) {
      throw this.abortController.signal.reason ?? error;
    }
  }

  stop(reason: UserError): void {
    this.abortController.abort(reason);
  }

  async close(): Promise<void> {
    // A place that was asked for and never used must not be given later.
    if (this.admission && !this.startedAt) this.abortController.abort();
    await this.admission?.catch(() => undefined);
    clearTimeout(this.deadline);
    await this.workspace.close();
    if (this.startedAt) this.context.queue.leave(this.lane);
    this.context.open.delete(this);
  }
}
