import type { WriteStream } from "node:tty";
import { Progress } from "../jobs/progress.ts";

/** Work that ends sooner than this shows no bar, which would only flicker. */
const FIRST_DRAW_MS = 400;
const REDRAW_MS = 100;
const BAR_CELLS = 24;
const CLEAR_LINE = "\r\x1b[K";

/** One line that redraws itself, and leaves nothing when it stops. */
export class ProgressBar {
  private progress = new Progress();
  private label = "";
  private timer?: NodeJS.Timeout;
  private isDrawn = false;

  constructor(private readonly terminal: Pick<WriteStream, "write">) {}

  /** Begins a stage, from 0. */
  start(label: string): void {
    this.label = label;
    this.progress = new Progress();
    this.timer ??= setTimeout(() => this.draw(), FIRST_DRAW_MS).unref();
  }

  phase(done: number, total: number): void {
    this.progress.phase(done, total);
  }

  query(fraction: number): void {
    this.progress.query(fraction);
  }

  stop(): void {
    clearTimeout(this.timer);
    if (this.isDrawn) this.terminal.write(CLEAR_LINE);
    this.isDrawn = false;
  }

  private draw(): void {
    const { fraction } = this.progress;
    const bar = "█".repeat(Math.round(fraction * BAR_CELLS)).padEnd(BAR_CELLS, "░");
    this.terminal.write(`${CLEAR_LINE}${this.label} ${bar} ${Math.floor(fraction * 100)}%`);
    this.isDrawn = true;
    this.timer = setTimeout(() => this.draw(), REDRAW_MS).unref();
  }
}
