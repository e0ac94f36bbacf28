import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { findEncoding } from "../ingest/decode/decode.ts";
import { quoted, type UserError, unprocessable } from "../util/errors.ts";

function unencodable(character: string, line: number, encoding: string): UserError {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const detail = `${encoding} has no ${quoted(character)} (U+${code}), which is on line ${line}. Replace it with the step replaceText, or leave encoding out to write UTF-8.`;
  return unprocessable("unencodable_character", detail, { line });
}

/**
 * Writes a UTF-8 file again in another encoding, and refuses a character that would not come back.
 */
export async function encodeFile(
  from: string,
  to: string,
  encoding: string,
  signal: AbortSignal,
): Promise<void> {
  const iconv = await findEncoding(encoding);
  const encode = (text: string): Buffer => iconv.encode(text, encoding, { addBOM: false });
  const survives = (text: string, bytes = encode(text)): boolean =>
    iconv.decode(bytes, encoding, { stripBOM: false }) === text;
  async function* encoded(chunks: AsyncIterable<string>): AsyncGenerator<Buffer> {
    let line = 1;
    for await (const text of chunks) {
      const bytes = encode(text);
      const lost = survives(text, bytes) ? undefined : [...text].find((each) => !survives(each));
      const checked = lost === undefined ? text : text.slice(0, text.indexOf(lost));
      line += checked.split("\n").length - 1;
      if (lost !== undefined) throw unencodable(lost, line, encoding);
      yield bytes;
    }
  }
  await pipeline(createReadStream(from, "utf8"), encoded, createWriteStream(to), { signal });
}
