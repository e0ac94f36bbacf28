import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { UserError } from "../../util/errors.ts";
import { corruptFile, notATable } from "../common/errors.ts";

const MAX_ENTRIES = 20_000;

/** A fault of the archive becomes a refusal; one of the machine stays what it is. */
export function asCorruptFileError(error: unknown, container: string): unknown {
  const isOurs = error instanceof UserError || (error as NodeJS.ErrnoException).syscall;
  return isOurs ? error : corruptFile(`The ${container} data cannot be unpacked.`);
}

async function listEntries(file: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  try {
    for await (const entry of file.eachEntry()) entries.set(entry.fileName, entry);
  } catch (error) {
    throw asCorruptFileError(error, "zip");
  }
  return entries;
}

export class Zip {
  private constructor(
    private readonly file: ZipFile,
    /**
     * Files by their path. Sizes are checked as they unpack, so an entry never gives more than it
     * declares.
     */
    readonly entries: Map<string, Entry>,
  ) {}

  /** Opens the archive for the length of `work`. */
  static async using<Result>(path: string, work: (zip: Zip) => Promise<Result>): Promise<Result> {
    const file = await yauzl
      .openPromise(path, { autoClose: false })
      .catch((error) => Promise.reject(asCorruptFileError(error, "zip")));
    try {
      if (file.entryCount > MAX_ENTRIES)
        throw notATable("a zip of very many files", "Send one table at a time.");
      return await work(new Zip(file, await listEntries(file)));
    } finally {
      file.close();
    }
  }

  async *read(entry: Entry): AsyncGenerator<Buffer> {
    if (entry.isEncrypted())
      throw notATable("a zip with a password", "Unpack it and send the table inside.");
    let checksum = 0;
    try {
      for await (const chunk of await this.file.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw asCorruptFileError(error, "zip");
    }
    if (checksum !== entry.crc32) throw corruptFile("A checksum in the zip does not match.");
  }
}
