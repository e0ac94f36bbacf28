import { isAscii, isUtf8 } from "node:buffer";
import type { ReadJob } from "../common/read-job.ts";
import { byteChunks, countLineBreaks } from "./bytes.ts";

// Bytes that are not UTF-8. The patterns here run over bytes that were read as Latin-1.

const SAMPLE_BYTES = 16_000;
const HIGH_BYTES = /[\x80-\xff]+/g;
/** The second byte of an East Asian character may be in this part of ASCII. */
const FOREIGN_WORD = /[@-~]{0,20}[\x80-\xff][@-~\x80-\xff]*/g;
const CHARACTER_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const UTF8_PAIR = /[\xc2-\xf4][\x80-\xbf]/;
/** From a cell's first byte beyond ASCII to its end. */
const CELL = /[\x80-\xff][^\r\n\t,;|"]*/g;

const bytesOf = (latin1: string): Buffer => Buffer.from(latin1, "latin1");

/**
 * The line of the first byte that is not UTF-8, and whether it only starts a last character that is
 * cut in two.
 */
export function findInvalidUtf8(
  job: ReadJob,
  start: number,
): { line: number; isCut: boolean } | undefined {
  let position = start;
  for (const chunk of byteChunks(job, start)) {
    if (isUtf8(chunk)) {
      position += chunk.length;
      continue;
    }
    let faultAt = 0;
    for (const { 0: character, index } of chunk.toString("latin1").matchAll(CHARACTER_OR_BYTE)) {
      faultAt = index;
      if (!isUtf8(bytesOf(character))) break;
    }
    let line = 1;
    for (const before of byteChunks({ ...job, bytes: position + faultAt }, start)) {
      line += countLineBreaks(before.toString("latin1"));
    }
    const isLast =
      job.bytes - position - faultAt < 4 &&
      /^[\xc2-\xf4][\x80-\xbf]*$/.test(chunk.toString("latin1", faultAt));
    return { line, isCut: isLast && !isAscii(chunk.subarray(0, faultAt)) };
  }
  return undefined;
}

/** The words that UTF-8 cannot read, and whether the file is mostly UTF-8 all the same. */
export function scanNonUtf8Bytes(chunks: Iterable<Buffer>): { sample: Buffer; isMixed: boolean } {
  let sample = "";
  let [utf8Runs, foreignRuns] = [0, 0];
  for (const chunk of chunks) {
    if (isAscii(chunk)) continue;
    for (const [word] of chunk.toString("latin1").matchAll(FOREIGN_WORD)) {
      const runs = word.match(HIGH_BYTES) ?? [];
      const foreign = runs.filter((run) => !isUtf8(bytesOf(run))).length;
      foreignRuns += foreign;
      utf8Runs += runs.length - foreign;
      if (foreign > 0) sample += `${word.slice(0, SAMPLE_BYTES)} `;
      if (sample.length >= SAMPLE_BYTES) break;
    }
    if (sample.length >= SAMPLE_BYTES) break;
  }
  // A few words of a code page are valid UTF-8 by chance.
  return { sample: bytesOf(sample.slice(0, -1)), isMixed: utf8Runs * 2 > foreignRuns };
}

/** Reads as UTF-8 all that is, and the rest with `decode`. */
export function* decodeMixed(
  chunks: Iterable<Buffer>,
  decode: (bytes: Buffer) => string,
): Generator<string> {
  const either = (part: string): string =>
    isUtf8(bytesOf(part)) ? bytesOf(part).toString() : decode(bytesOf(part));
  // With one byte a character, a stray byte need not spoil the rest of its word.
  const pieces = decode(Buffer.from([0xe0, 0xe0])).length === 2 ? CHARACTER_OR_BYTE : FOREIGN_WORD;
  for (const chunk of chunks)
    yield isUtf8(chunk) ? chunk.toString() : chunk.toString("latin1").replace(pieces, either);
}

/** Whether a line or cell that is valid UTF-8 holds letters that were surely meant so. */
const isMeantAsUtf8 = (latin1: string): boolean =>
  /[\xc2-\xf4]/.test(latin1) &&
  isUtf8(bytesOf(latin1)) &&
  !/[\u0180-\u036f\u0700-\u07ff]/.test(bytesOf(latin1).toString());

/**
 * The first lines of a file in a code page that have cells in UTF-8, as rows added by another
 * program do.
 */
export function findUtf8Lines(chunks: Iterable<Buffer>, most: number): number[] {
  const lines = new Set<number>();
  let line = 1;
  for (const chunk of chunks) {
    const text = chunk.toString("latin1");
    let counted = 0;
    for (const { 0: cell, index } of UTF8_PAIR.test(text) ? text.matchAll(CELL) : []) {
      if (!isMeantAsUtf8(cell)) continue;
      line += countLineBreaks(text, counted, index);
      counted = index;
      if (lines.add(line).size === most) return [...lines];
    }
    line += countLineBreaks(text, counted);
  }
  return [...lines];
}

/** Reads text of one byte a character with `decode`, apart from the cells that are UTF-8. */
export function* decodeAroundUtf8(
  chunks: Iterable<Buffer>,
  decode: (bytes: Buffer) => string,
): Generator<string> {
  const either = (cell: string): string =>
    isMeantAsUtf8(cell) ? bytesOf(cell).toString() : decode(bytesOf(cell));
  const unlikeLatin1 = Array.from({ length: 128 }, (_, at) => String.fromCharCode(128 + at)).filter(
    (byte) => decode(bytesOf(byte)) !== byte,
  );
  const needsDecoding = new RegExp(`[${unlikeLatin1.join("")}]`);
  for (const chunk of chunks) {
    const text = chunk.toString("latin1");
    if (UTF8_PAIR.test(text)) yield text.replace(CELL, either);
    else yield needsDecoding.test(text) ? decode(chunk) : text;
  }
}
