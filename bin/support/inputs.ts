import {
  constants,
  createReadStream,
  createWriteStream,
  fstatSync,
  type Stats,
  statSync,
} from "node:fs";
import { copyFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { getSystemErrorMap } from "node:util";
import type { Upload } from "../../src/ingest/read-table.ts";
import type { Workspace } from "../../src/store/workspace.ts";
import { quoted } from "../../src/util/errors.ts";
import { usageError } from "./flags.ts";

export const STANDARD_STREAM = "-";

/** A system error as `Cannot read "a.csv": permission denied.` Other errors pass through. */
export function fileError(verb: "read" | "write", path: string, error: unknown): unknown {
  const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? usageError(`Cannot ${verb} ${quoted(path)}: ${reason}.`) : error;
}

/** The files that a command reads. */
export class Inputs {
  private readonly known = new Map<string, Stats>();

  /** Checks that it can be read, and from then on keeps it from being written. */
  add(path: string): void {
    if (path === STANDARD_STREAM && this.known.has(path)) {
      throw usageError("Only one file can come from standard input.");
    }
    try {
      const stats = path === STANDARD_STREAM ? fstatSync(0) : statSync(path);
      if (stats.isDirectory()) throw usageError(`${quoted(path)} is a folder. Name one file.`);
      this.known.set(path, stats);
    } catch (error) {
      throw fileError("read", path, error);
    }
  }

  /** Whether this is one of them, under any name or link. */
  includes(file: Stats): boolean {
    return [...this.known.values()].some(
      ({ dev, ino }) => file.isFile() && dev === file.dev && ino === file.ino,
    );
  }

  bytes(path: string): Promise<Buffer> {
    return buffer(this.stream(path)).catch((error: unknown) => {
      throw fileError("read", path, error);
    });
  }

  /** Copies a file into the workspace, since the engine may read nothing outside it. */
  async receive(workspace: Workspace, source: string): Promise<Upload> {
    const path = await workspace.scratchFile();
    const isNamed = source !== STANDARD_STREAM;
    try {
      if (isNamed && this.known.get(source)?.isFile()) {
        await copyFile(source, path, constants.COPYFILE_FICLONE);
      } else await pipeline(this.stream(source), createWriteStream(path));
    } catch (error) {
      throw fileError("read", source, error);
    }
    return { path, bytes: (await stat(path)).size, filename: isNamed ? basename(source) : "stdin" };
  }

  private stream(path: string): Readable {
    return path === STANDARD_STREAM ? process.stdin : createReadStream(path);
  }
}
