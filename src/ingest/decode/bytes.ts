import { closeSync, openSync, readSync } from "node:fs";

// Readers run on a worker thread unless their file is small, so they read without waiting on the
// event loop.

export const CHUNK_BYTES = 1 << 20;
const SAMPLE_BYTES = 1 << 18;
export const LF = 0x0a;

export function readBytes(
  path: string,
  start: number,
  length: number,
  bytes: Buffer = Buffer.allocUnsafe(length),
): Buffer {
  const file = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } finally {
    closeSync(file);
  }
}

/**
 * The file in pieces that end with a line where they hold one, and otherwise never inside a UTF-8
 * character. Fresh memory costs more than the reading, so a piece is overwritten by the next but
 * one.
 */
export function* byteChunks(
  { path, bytes }: { path: string; bytes: number },
  start = 0,
): Generator<Buffer> {
  const buffers: Buffer[] = [];
  for (let [position, turn] = [start, 0]; position < bytes; turn = 1 - turn) {
    const length = Math.min(CHUNK_BYTES, bytes - position);
    buffers[turn] ??= Buffer.allocUnsafe(length);
    const chunk = readBytes(path, position, length, buffers[turn]);
    if (chunk.length === 0) return;
    let end = chunk.length;
    if (position + end < bytes) {
      end = chunk.lastIndexOf(LF) + 1 || chunk.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
      if (end < 1) end = chunk.length;
    }
    yield chunk.subarray(0, end);
    position += end;
  }
}

/** The first whole lines from `start`, enough to guess at the rest by. */
export function sampleOf({ path, bytes }: { path: string; bytes: number }, start = 0): Buffer {
  const sample = readBytes(path, start, Math.min(SAMPLE_BYTES, bytes - start));
  return sample.subarray(0, sample.lastIndexOf(LF) + 1);
}

export function countLineBreaks(text: string, from = 0, to = text.length): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) count++;
  for (let at = part.indexOf("\r"); at >= 0; at = part.indexOf("\r", at + 1))
    if (text.charCodeAt(from + at + 1) !== LF) count++;
  return count;
}

export function hasLoneSurrogate(text: string): boolean {
  // The first pattern is many times quicker.
  return /[\ud800-\udfff]/.test(text) && /\p{Cs}/u.test(text);
}
