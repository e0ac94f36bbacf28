import { randomUUID } from "node:crypto";
import {
  closeSync,
  createWriteStream,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ProgressBar } from "../../src/terminal/progress-bar.ts";
import { type Screen, screenOf } from "../../src/terminal/screen.ts";
import { withoutControls } from "../../src/terminal/text.ts";
import { quoted } from "../../src/util/errors.ts";
import { usageError } from "./flags.ts";
import { fileError, type Inputs, STANDARD_STREAM } from "./inputs.ts";
import type { Leftovers } from "./leftovers.ts";

export type Content = string | Readable;

/** Somewhere to write, once. */
export interface Output {
  isTerminal: boolean;
  screen: Screen;
  write(content: Content): Promise<void>;
}

const streamOf = (content: Content): Readable =>
  typeof content === "string" ? Readable.from([Buffer.from(content)]) : content;

async function* forTerminal(content: Readable): AsyncIterable<string> {
  for await (const text of content.setEncoding("utf8")) yield withoutControls(text);
}

/** What a command writes. Files appear whole, and only when all of the work has succeeded. */
export class Outputs {
  /** Whether the reader of standard output has left. */
  isPipeClosed = false;
  private readonly staged = new Map<string, string>();
  private isStandardTaken = false;

  constructor(
    private readonly inputs: Inputs,
    private readonly leftovers: Leftovers,
    private readonly progress: ProgressBar,
    private readonly isQuiet: boolean,
  ) {}

  /** Throws at once if the file cannot be written. Without a path it is standard output. */
  open(path = STANDARD_STREAM): Output {
    if (path === STANDARD_STREAM) return this.openStandard();
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing) this.checkIsNoInput(existing, quoted(path));
      if (existing?.isDirectory()) throw usageError(`${quoted(path)} is a folder. Name a file.`);
      // A device or a pipe cannot be replaced, only written to.
      const place = existing && !existing.isFile() ? path : this.stage(path, existing);
      const write = (content: Content): Promise<void> =>
        pipeline(streamOf(content), createWriteStream(place)).catch((error) =>
          this.fail(path, error),
        );
      return { isTerminal: false, screen: screenOf(), write };
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  /** Writes a remark to standard error. */
  note(lines: (screen: Screen) => string[]): void {
    if (this.isQuiet || this.isPipeClosed) return;
    this.progress.stop();
    process.stderr.write(
      lines(screenOf(process.stderr))
        .map((line) => `${line}\n`)
        .join(""),
    );
  }

  commit(): void {
    for (const [target, temporary] of this.staged) renameSync(temporary, target);
  }

  private openStandard(): Output {
    if (this.isStandardTaken) throw usageError("Only one file can go to standard output.");
    this.isStandardTaken = true;
    const { stdout } = process;
    this.checkIsNoInput(fstatSync(stdout.fd), "Standard output");
    const write = async (content: Content): Promise<void> => {
      this.progress.stop();
      // Text was made for the screen, with its colours. A stream is a table's own cells.
      const chunks =
        stdout.isTTY && typeof content !== "string" ? forTerminal(content) : streamOf(content);
      try {
        for await (const chunk of chunks) {
          await new Promise((resolve, reject) =>
            stdout.write(chunk, (error) => (error ? reject(error) : resolve(0))),
          );
        }
      } catch (error) {
        this.fail("standard output", error);
      }
    };
    return { isTerminal: stdout.isTTY === true, screen: screenOf(stdout), write };
  }

  /** Makes an empty file beside the target, which a rename can then put in its place. */
  private stage(path: string, existing: Stats | undefined): string {
    const target = existing
      ? realpathSync(path)
      : join(realpathSync(dirname(path)), basename(path));
    if (this.staged.has(target)) throw usageError(`${quoted(path)} is named for two outputs.`);
    const temporary = join(dirname(target), `.tablewash-${randomUUID()}`);
    const file = openSync(temporary, "wx");
    this.staged.set(target, this.leftovers.add(temporary));
    if (existing) fchmodSync(file, existing.mode);
    closeSync(file);
    return temporary;
  }

  private checkIsNoInput(file: Stats, label: string): void {
    if (this.inputs.includes(file))
      throw usageError(`${label} is an input. Write to another file.`);
  }

  private fail(path: string, error: unknown): void {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw fileError("write", path, error);
    this.isPipeClosed = true;
  }
}
