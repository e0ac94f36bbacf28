import type { Source, Warning } from "../../../schemas/files.ts";
import { quoted, type UserError, unprocessable } from "../../util/errors.ts";
import { corruptFile } from "../common/errors.ts";
import type { ReadJob } from "../common/read-job.ts";
import { encodingFromBom } from "./bom.ts";
import { byteChunks, countLineBreaks, readBytes } from "./bytes.ts";
import {
  decodeAroundUtf8,
  decodeMixed,
  findInvalidUtf8,
  findUtf8Lines,
  scanNonUtf8Bytes,
} from "./non-utf8-bytes.ts";

export interface TextFile {
  /** The text from its start, in pieces. */
  chunks(): Generator<string>;
  /** Whether the bytes are UTF-8 throughout. */
  isUtf8?: boolean;
  source: Pick<Source, "encoding" | "bom">;
  warnings: Warning[];
}

const MAX_LISTED = 10;

function undecodable(encoding: string, line: number): UserError {
  const detail = `Line ${line} has bytes that are not ${encoding}. The file is damaged, or encoding must name another one; latin1 takes any byte.`;
  return unprocessable("invalid_encoding", detail, { line });
}

/**
 * The converter, once it is known to have the encoding. It is loaded late, since few files need it.
 */
export async function findEncoding(encoding: string): Promise<typeof import("iconv-lite")> {
  const { default: iconv } = await import("iconv-lite");
  if (
    !iconv.encodingExists(encoding) ||
    /^(base64|hex)$/i.test(encoding.replace(/[^a-z\d]/gi, ""))
  ) {
    const detail = `${quoted(encoding)} is not a known encoding. Try utf-8, utf-16le, windows-1252, gb18030, big5 or shift_jis.`;
    throw unprocessable("unknown_encoding", detail);
  }
  return iconv;
}

async function decoderOf(
  encoding: string,
): Promise<(chunks: Iterable<Buffer>) => Generator<string>> {
  const iconv = await findEncoding(encoding);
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
  const marked = encodingFromBom(readBytes(job.path, 0, 4096));
  const start = marked?.bomBytes ?? 0;
  const asked = job.options.encoding?.toLowerCase();
  const encoding =
    asked === "utf-16" && marked ? marked.encoding : (asked ?? marked?.encoding ?? "utf-8");
  const bom = start > 0;
  if (!namesUtf8(encoding)) {
    const decode = await decoderOf(encoding);
    if (/^utf-?(16|32)/.test(encoding) && job.bytes % 2 === 1)
      throw corruptFile("The last character is incomplete.");
    return {
      chunks: () => decode(byteChunks(job, start)),
      source: { encoding, bom },
      warnings: [],
    };
  }
  const fault = findInvalidUtf8(job, start);
  if (!fault) {
    const chunks = function* (): Generator<string> {
      for (const chunk of byteChunks(job, start)) yield chunk.toString();
    };
    return { chunks, isUtf8: true, source: { encoding: "utf-8", bom }, warnings: [] };
  }
  if (fault.isCut) throw corruptFile(`Line ${fault.line} ends inside a character.`, fault.line);
  if (asked) throw undecodable(encoding, fault.line);
  const { guessCodePage } = await import("./code-pages.ts");
  const { sample, isMixed } = scanNonUtf8Bytes(byteChunks(job, start));
  const page = guessCodePage(sample);
  const reading = `read as ${page.encoding}, which gives ${quoted(page.example)}`;
  const lines = [fault.line];
  if (isMixed) {
    const message = `The file is UTF-8, but some bytes, the first on line ${fault.line}, are not. Those were ${reading}.`;
    const chunks = (): Generator<string> => decodeMixed(byteChunks(job, start), page.decode);
    return {
      chunks,
      source: { encoding: "utf-8", bom },
      warnings: [{ code: "mixed_encoding", message, lines }],
    };
  }
  const decode = await decoderOf(page.encoding);
  const message = `The file is not UTF-8 and was ${reading}. If that looks wrong, set encoding.`;
  const warnings = [{ code: "guessed_encoding", message, lines }];
  // In Latin script, a valid UTF-8 sequence hardly arises by chance.
  const isLatin = /^windows-125[0247]$/.test(page.encoding);
  const utf8Lines = isLatin ? findUtf8Lines(byteChunks(job, start), MAX_LISTED) : [];
  if (utf8Lines.length > 0) {
    const mixed = `Some cells, the first on line ${utf8Lines[0]}, are UTF-8 unlike the rest, and were read as such.`;
    warnings.push({ code: "mixed_encoding", message: mixed, lines: utf8Lines });
  }
  return {
    chunks: () =>
      isLatin
        ? decodeAroundUtf8(byteChunks(job, start), page.decode)
        : decode(byteChunks(job, start)),
    source: { encoding: page.encoding, bom },
    warnings,
  };
}
