import { createReadStream, createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type { Source } from "../../../schemas/files.ts";
import type { Workspace } from "../../store/workspace.ts";
import { sum } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import { emptyFile, notATable, unpackedTooLarge } from "../common/errors.ts";
import { containerOf } from "./signatures.ts";

export interface Unpacked {
  path: string;
  /** For a workbook, of all that it holds. */
  bytes: number;
  head: Buffer;
  content: "text" | "parquet" | "xlsx" | "xls" | "ods";
  source: Pick<Source, "compression" | "entry">;
}

type File = Pick<Unpacked, "path" | "bytes">;

const HEAD_BYTES = 4096;
/** A server may gzip a file that is packed already. More layers than that are a trap. */
const MAX_LAYERS = 2;
/** Folders, and what archivers add unasked. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.|Thumbs\.db$|desktop\.ini$)/;

async function readHead(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

async function save(workspace: Workspace, chunks: AsyncIterable<Buffer>): Promise<File> {
  const { limits, signal } = workspace;
  const path = await workspace.scratchFile();
  let bytes = 0;
  async function* withinLimit(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (bytes > limits.unpackedBytes) throw unpackedTooLarge(limits);
      yield chunk;
    }
  }
  await pipeline(withinLimit, createWriteStream(path, { highWaterMark: 1 << 20 }), { signal });
  return { path, bytes };
}

async function* gunzip(path: string): AsyncGenerator<Buffer> {
  const { asCorruptFileError: asDamage } = await import("./zip.ts");
  const unpacked = createGunzip({ chunkSize: 1 << 18 });
  // A failure reaches the loop below, through the stream that it destroys.
  pipeline(createReadStream(path), unpacked).catch(() => undefined);
  try {
    yield* unpacked;
  } catch (error) {
    throw asDamage(error, "gzip");
  }
}

/** The one file of an archive; or the archive itself, if it is a workbook. */
async function unzip(
  workspace: Workspace,
  path: string,
): Promise<File & { entry?: string; workbook?: "xlsx" | "ods" }> {
  const { Zip } = await import("./zip.ts");
  return Zip.using(path, async (zip) => {
    const entries = [...zip.entries.values()].filter(({ fileName }) => !CLUTTER.test(fileName));
    const names = entries.map(({ fileName }) => fileName);
    const bytes = sum(entries.map(({ uncompressedSize }) => uncompressedSize));
    if (bytes > workspace.limits.unpackedBytes) throw unpackedTooLarge(workspace.limits);
    if (names.some((name) => /(^|\/)workbook\d*\.xml$/i.test(name)) && names.length > 1)
      return { path, bytes, workbook: "xlsx" };
    const mimetype = zip.entries.get("mimetype");
    if (
      mimetype &&
      mimetype.uncompressedSize < 100 &&
      (await text(zip.read(mimetype))).includes("opendocument.spreadsheet")
    ) {
      return { path, bytes, workbook: "ods" };
    }
    if (names.some((name) => /^(\[Content_Types\]\.xml|mimetype|Index\/.*\.iwa)$/.test(name))) {
      throw notATable(
        "an office document other than xlsx or ods",
        "Save the table as .xlsx or CSV.",
      );
    }
    const [entry, ...others] = entries;
    if (!entry) throw emptyFile();
    if (others.length > 0) {
      const listed = names.slice(0, 5).map(quoted).join(", ");
      throw notATable(`a zip of ${names.length} files (${listed})`, "Send one table at a time.");
    }
    return { ...(await save(workspace, zip.read(entry))), entry: entry.fileName };
  });
}

/** Takes a file out of its gzip or zip, if it has one. */
export async function unpack(workspace: Workspace, upload: File): Promise<Unpacked> {
  const source: Unpacked["source"] = {};
  let { path, bytes } = upload;
  for (let layer = 0; layer <= MAX_LAYERS; layer++) {
    if (bytes === 0) throw emptyFile();
    const head = await readHead(path);
    const container = containerOf(head);
    if (container !== "gzip" && container !== "zip")
      return { path, bytes, head, content: container, source };
    if (container === "gzip") ({ path, bytes } = await save(workspace, gunzip(path)));
    else {
      const { entry, workbook, ...inner } = await unzip(workspace, path);
      if (workbook) return { ...inner, head, content: workbook, source };
      ({ path, bytes } = inner);
      source.entry = entry;
    }
    source.compression ??= container;
  }
  throw notATable("an archive within archives", "Unpack it and send the table inside.");
}
