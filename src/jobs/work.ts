import type { Change } from "../store/database.ts";
import type { Store } from "../store/store.ts";
import { Workspace } from "../store/workspace.ts";
import { type UserError, unprocessable } from "../util/errors.ts";
import type { Progress } from "./progress.ts";
import type { Lane, Queue } from "./queue.ts";

/** Sooner would free the small lane faster, but move ordinary work out of it on a busy machine. */
export const SLOW_AFTER_MS = 2000;

/** What all pieces of work share. */
export interface WorkContext {
  store: Store;
  queue: Queue;
  /** The milliseconds after which work is stopped. */
  timeout: number;
  /** The milliseconds after which work leaves the small lane. */
  slowAfter: number;
  /** Work that has begun and not yet closed. */
  open: Set<Work>;
}

/** One request's work: its workspace, its place in the queue and its deadline. */
export class Work {
  readonly workspace: Workspace;
  lane: Lane = "large";
  startedAt?: string;
  private readonly abortController = new AbortController();
  private isStoppable = true;
  private admission?: Promise<void>;
  /** The lane in which this holds a place. */
  private place?: Lane;
  private laneChange?: Promise<void>;
  private readonly timers: NodeJS.Timeout[] = [];

  constructor(
    private readonly context: WorkContext,
    owner: string,
    readonly progress?: Progress,
  ) {
    this.workspace = new Workspace(context.store, owner, this.abortController.signal, this);
    context.open.add(this);
  }

  /**
   * Takes a place in the queue, or throws at once. Work that needs no engine never asks, and so
   * never waits.
   */
  admit(): Promise<void> {
    const { timeout, slowAfter } = this.context;
    this.admission ??= this.enter(this.lane).then(() => {
      this.startedAt = new Date().toISOString();
      const message = `The work was stopped after ${timeout / 1000} s. Ask for less, or raise TABLEWASH_WORK_TIMEOUT.`;
      this.timers.push(setTimeout(() => this.stop(unprocessable("time_limit", message)), timeout));
      if (this.lane === "small")
        this.timers.push(setTimeout(() => this.moveToSlowLane(), slowAfter));
    });
    return this.admission;
  }

  /** While the work waits for a place in the slow lane, gives the promise of that place. */
  pause(): Promise<void> | undefined {
    return this.laneChange;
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
    if (this.isStoppable) this.abortController.abort(reason);
  }

  ignoreStops(): void {
    this.isStoppable = false;
  }

  async close(): Promise<void> {
    // A place that was asked for and never used must not be given later.
    if (this.admission && !this.place) this.abortController.abort();
    await this.admission?.catch(() => undefined);
    for (const timer of this.timers) clearTimeout(timer);
    await this.laneChange;
    await this.workspace.close();
    if (this.place) this.context.queue.leave(this.place);
    this.context.open.delete(this);
  }

  private enter(lane: Lane): Promise<void> {
    return this.context.queue.enter(lane, this.abortController.signal).then(() => {
      this.place = lane;
    });
  }

  private moveToSlowLane(): void {
    const { queue } = this.context;
    if (this.abortController.signal.aborted || !queue.hasRoom("slow")) return;
    this.place = undefined;
    queue.leave("small");
    const resume = (): void => {
      this.laneChange = undefined;
    };
    // Work that is stopped while it waits learns that from its signal.
    this.laneChange = this.enter("slow").then(resume, resume);
  }
}
