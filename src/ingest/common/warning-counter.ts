import type { Warning } from "../../../schemas/files.ts";

const MAX_KEPT = 10;

/** Counts something that a warning will name, and keeps the first few places. */
export class WarningCounter {
  count = 0;
  private readonly lines: number[] = [];
  private readonly examples: string[] = [];

  add(line: number, example = String(line)): void {
    this.count += 1;
    if (this.count > MAX_KEPT) return;
    this.lines.push(line);
    this.examples.push(example);
  }

  /** No warning, or one whose message is made from the list of places. */
  warnings(code: string, message: (list: string) => string): Warning[] {
    if (this.count === 0) return [];
    const more = this.count > MAX_KEPT ? ` and ${this.count - MAX_KEPT} more` : "";
    return [
      { code, message: message(this.examples.join(", ") + more), lines: [...new Set(this.lines)] },
    ];
  }
}
