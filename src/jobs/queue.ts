import { UserError } from "../util/errors.ts";

/**
 * Work starts in `small` or `large`, by the size of its input. Small work that turns out to take
 * long moves to `slow`. So quick work waits behind neither kind.
 */
export const LANES = ["small", "slow", "large"] as const;
export type Lane = (typeof LANES)[number];

/**
 * Lets a fixed number of tasks run in each lane. A bounded number wait, in order; more are refused.
 */
export class Queue {
  private readonly lanes: Record<Lane, { running: number; waiting: Set<() => void> }> = {
    small: { running: 0, waiting: new Set() },
    slow: { running: 0, waiting: new Set() },
    large: { running: 0, waiting: new Set() },
  };

  constructor(
    private readonly concurrency: number,
    private readonly length: number,
  ) {}

  load(lane: Lane): { running: number; waiting: number } {
    const { running, waiting } = this.lanes[lane];
    return { running, waiting: waiting.size };
  }

  hasRoom(lane: Lane): boolean {
    return this.lanes[lane].waiting.size < this.length;
  }

  checkRoom(lane: Lane): void {
    if (this.hasRoom(lane)) return;
    throw new UserError(
      "busy",
      "queue_full",
      `The queue is full, with ${this.length} waiting. Try again shortly, or raise TABLEWASH_MAX_QUEUE.`,
    );
  }

  /** Throws at once if there is no room. Whoever is let in must `leave`. */
  enter(name: Lane, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.checkRoom(name);
    const lane = this.lanes[name];
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        lane.waiting.delete(letIn);
        reject(signal.reason);
      };
      const letIn = (): void => {
        signal.removeEventListener("abort", giveUp);
        lane.waiting.delete(letIn);
        lane.running += 1;
        resolve();
      };
      if (lane.running < this.concurrency) return letIn();
      lane.waiting.add(letIn);
      signal.addEventListener("abort", giveUp);
    });
  }

  leave(name: Lane): void {
    const lane = this.lanes[name];
    lane.running -= 1;
    const [next] = lane.waiting;
    next?.();
  }
}
