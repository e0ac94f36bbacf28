import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Files and folders that must go when the process ends, however it ends. */
export class Leftovers {
  private readonly paths: string[] = [];
  private readonly stopping = new AbortController();
  /** Aborts just before the removal. */
  readonly signal: AbortSignal = this.stopping.signal;

  constructor() {
    process.on("exit", () => this.remove());
    for (const signal of SIGNALS) {
      process.on(signal, () => {
        this.remove();
        // Dying of the signal tells a shell to stop its loop, and waits for no running query.
        process.removeAllListeners(signal).kill(process.pid, signal);
      });
    }
  }

  add(path: string): string {
    this.paths.push(path);
    return path;
  }

  private remove(): void {
    this.stopping.abort();
    for (const path of this.paths.splice(0)) {
      // The engine may still be adding files.
      rmSync(path, { recursive: true, force: true, maxRetries: 10, retryDelay: 10 });
    }
  }
}
