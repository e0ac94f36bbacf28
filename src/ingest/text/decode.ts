import { isAscii, isUtf8 } from "node:buffer";
import type { Source, Warning } from "../../../schemas/files.ts";
import { quoted, type Refusal, unprocessable } from "../../errors.ts";
import type { ReadJob } from "../job.ts";
import { corruptFile } from "../refusals.ts";
import { byteChunks, countLineBreaks, readBytes } from "./bytes.ts";
import { markedEncoding } from "./marks.ts";

export interface TextFile {
  /** The text from its start, in pieces. */
  chunks(): Generator<string>;
  source: Pick<Source, "encoding" | "bom">;
  warnings: Warning[];
}

const SAMPLE_BYTES = 16_000;
/** In bytes that were read as Latin-1. */
const FOREIGN_WORD = /[@-~]{0,20}[\x80-\xff][@-~\x80-\xff]{0,200}/g;

const linesOf = (chunk: Buffer): Buffer[] =>
  (chunk.toString("latin1").match(/[^\r\n]+|[\r\n]+/g) ?? []).map((line) => Buffer.from(line, "latin1"));

function undecodable(encoding: string, line: number): Refusal {
  const detail = `Line ${line} has bytes that are not ${encoding}. The file is damaged, or encoding must name another one; latin1 takes any byte.`;
  return unprocessable("invalid_encoding", detail, { line });
}

/** The words that UTF-8 cannot read, and whether other lines are UTF-8 all the same. */
function surveyForeignBytes(job: ReadJob, start: number): { sample: Buffer; isMixed: boolean } {
  const words: string[] = [];
  let [foreignBytes, foreignLines, utf8Lines] = [0, 0, 0];
  for (const chunk of byteChunks(job, start)) {
    if (isAscii(chunk)) continue;
    for (const line of linesOf(chunk).filter((each) => !isAscii(each))) {
      if (isUtf8(line)) utf8Lines++;
      else if (foreignBytes < SAMPLE_BYTES) {
        const found = line.toString("latin1").match(FOREIGN_WORD)?.join(" ") ?? "";
        words.push(found.slice(0, SAMPLE_BYTES));
        foreignBytes += found.length;
        foreignLines++;
      } else foreignLines++;
    }
    if (foreignBytes >= SAMPLE_BYTES) break;
  }
  // A few lines of a legacy encoding are valid UTF-8 by chance.
  return { sample: Buffer.from(words.join(" "), "latin1"), isMixed: utf8Lines * 4 > foreignLines };
}

/** The line of the first byte that is not UTF-8, and whether it is only a last character cut in two. */
function findUtf8Fault(job: ReadJob, start: number): { line: number; isCut: boolean } | undefined {
  let position = start;
  for (const chunk of byteChunks(job, start)) {
    if (isUtf8(chunk)) {
      position += chunk.length;
      continue;
    }
    let line = 1;
    for (const before of byteChunks({ ...job, bytes: position }, start))
      line += countLineBreaks(before.toString("latin1"));
    const lines = linesOf(chunk);
    const faulty = lines.findIndex((each) => !isUtf8(each));
    line += countLineBreaks(Buffer.concat(lines.slice(0, faulty)).toString("latin1"));
    const whole = chunk.subarray(
      0,
      chunk.findLastIndex((byte) => byte >= 0xc0),
    );
    const isLast = position + chunk.length === job.bytes && chunk.length - whole.length < 4;
    return { line, isCut: isLast && isUtf8(whole) && !isAscii(whole) && chunk.readUint8(chunk.length - 1) >= 0x80 };
  }
  return undefined;
}

async function decoderOf(encoding: string): Promise<(chunks: Iterable<Buffer>) => Generator<string>> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding.replace(/[^a-z\d]/gi, ""))) {
    const detail = `${quoted(encoding)} is not a known encoding. Try utf-8, utf-16le, windows-1252, gb18030, big5 or shift_jis.`;
    throw unprocessable("unknown_encoding", detail);
  }
  return function* decode(chunks) {
    const decoder = iconv.getDecoder(encoding);
    let line = 1;
    const checked = (text = ""): string => {
      // Unicode encodings can hold the replacement character itself.
      const fault = /^utf/i.test(encoding) ? -1 : text.indexOf("\uFFFD");
      line += countLineBreaks(text, 0, fault < 0 ? text.length : fault);
      if (fault >= 0) throw undecodable(encoding, line);
      // This code page has to write most Vietnamese letters as two characters.
      return encoding.endsWith("1258") ? text.normalize("NFC") : text;
    };
    for (const chunk of chunks) yield checked(decoder.write(chunk));
    yield checked(decoder.end());
  };
}

export const namesUtf8 = (encoding: string): boolean => /^utf-?8(-sig)?$/i.test(encoding);

/** Settles the encoding from the whole file. */
export async function openText(job: ReadJob): Promise<TextFile> {
  const marked = markedEncoding(readBytes(job.path, 0, 4096));
  const start = marked?.bomBytes ?? 0;
  const asked = job.options.encoding?.toLowerCase();
  const encoding = asked === "utf-16" && marked ? marked.encoding : (asked ?? marked?.encoding ?? "utf-8");
  const bom = start > 0;
  if (!namesUtf8(encoding)) {
    const decode = await decoderOf(encoding);
    if (/^utf-?(16|32)/.test(encoding) && job.bytes % 2 === 1) throw corruptFile("The last character is incomplete.");
    return { chunks: () => decode(byteChunks(job, start)), source: { encoding, bom }, warnings: [] };
  }
  const fault = findUtf8Fault(job, start);
  if (!fault) {
    const chunks = function* (): Generator<string> {
      for (const chunk of byteChunks(job, start)) yield chunk.toString();
    };
    return { chunks, source: { encoding: "utf-8", bom }, warnings: [] };
  }
  if (fault.isCut) throw corruptFile(`Line ${fault.line} ends inside a character.`, fault.line);
  if (asked) throw undecodable(encoding, fault.line);
  return openLegacyText(job, start, fault.line);
}

async function openLegacyText(job: ReadJob, start: number, line: number): Promise<TextFile> {
  const { sample, isMixed } = surveyForeignBytes(job, start);
  const { guessCodePage } = await import("./code-pages.ts");
  const { encoding, example, decode } = guessCodePage(sample);
  const bom = start > 0;
  if (!isMixed) {
    const decodeAll = await decoderOf(encoding);
    const message = `The file is not UTF-8 and was read as ${encoding}, which gives ${quoted(example)}. If that looks wrong, set encoding.`;
    const warnings = [{ code: "guessed_encoding", message, lines: [line] }];
    return { chunks: () => decodeAll(byteChunks(job, start)), source: { encoding, bom }, warnings };
  }
  // Cell by cell, since one line may hold both.
  const decodePart = (part: string): string => {
    const bytes = Buffer.from(part, "latin1");
    return isUtf8(bytes) ? bytes.toString() : decode(bytes);
  };
  const chunks = function* (): Generator<string> {
    for (const chunk of byteChunks(job, start)) {
      yield isUtf8(chunk)
        ? chunk.toString()
        : chunk.toString("latin1").replace(/[\x80-\xff][^\t\r\n,;"]*/g, decodePart);
    }
  };
  const message = `The file is UTF-8, but some cells, the first on line ${line}, are not. Those were read as ${encoding}, which gives ${quoted(example)}.`;
  return { chunks, source: { encoding: "utf-8", bom }, warnings: [{ code: "mixed_encoding", message, lines: [line] }] };
}
