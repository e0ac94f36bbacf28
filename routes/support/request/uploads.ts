import { createWriteStream } from "node:fs";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import multipart from "@fastify/multipart";
import type { FastifyRequest } from "fastify";
import type { ReadOptions } from "../../../schemas/files.ts";
import { Recipe } from "../../../schemas/recipe.ts";
import { encodingFromBom } from "../../../src/ingest/decode/bom.ts";
import { readBytes } from "../../../src/ingest/decode/bytes.ts";
import { preparingReader, type Upload } from "../../../src/ingest/read-table.ts";
import type { Workspace } from "../../../src/store/workspace.ts";
import { quoted, UserError } from "../../../src/util/errors.ts";
import { inviteBody } from "../server/request-tracking.ts";
import type { App } from "../server/types.ts";
import { limitBytes, MAX_JSON_BYTES, readJsonBytes, rejectOnAbort } from "./bodies.ts";
import { checkCompression, declaredReadOptions } from "./headers.ts";
import { parseJson } from "./json.ts";
import { parseOrThrow } from "./validation.ts";

export interface ReceivedUpload {
  upload: Upload;
  recipe?: Recipe;
}

/** Room for the headers of a form's parts. */
const FORM_HEADER_BYTES = 100_000;

/**
 * A file is refused unread if it would have to shrink by more than this to fit its owner's storage.
 * Parquet is seldom a tenth of a CSV file; a lower figure would refuse sooner, and some that fit.
 */
const MAX_SHRINKING = 100;

/** The most bytes that a request's file may have, and the error for more. */
interface UploadLimit {
  bytes: number;
  error(): UserError;
}

/**
 * Makes the routes of a plugin take a file under any content type, unread until they ask for it.
 */
export async function acceptUploads(app: App): Promise<void> {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_request, _body, done) => done(null));
  await app.register(multipart, {
    limits: { fileSize: Infinity, parts: 10 },
    isPartAFile: () => true,
  });
}

function malformed(code: string, detail: string): UserError {
  return new UserError("malformed", code, detail);
}

function uploadTooLarge(limit: number): UserError {
  return new UserError(
    "tooLarge",
    "upload_too_large",
    `The upload is over the limit of ${limit} bytes. Compress it with gzip, or raise TABLEWASH_MAX_UPLOAD.`,
  );
}

function uploadLimit({ limits, store, owner }: Workspace, isStored: boolean): UploadLimit {
  const storable = isStored ? store.catalog.freeBytes(owner) * MAX_SHRINKING : Infinity;
  return storable < limits.uploadBytes
    ? { bytes: storable, error: () => store.catalog.storageFull(owner) }
    : { bytes: limits.uploadBytes, error: () => uploadTooLarge(limits.uploadBytes) };
}

async function saveFile(
  workspace: Workspace,
  body: Readable,
  limit: UploadLimit,
  filename?: string,
): Promise<Upload> {
  const path = await workspace.scratchFile();
  const file = createWriteStream(path, { highWaterMark: 1 << 20 });
  const chunks = preparingReader(limitBytes(limit.bytes, body, limit.error));
  await pipeline(chunks, file, { signal: workspace.signal });
  return { path, bytes: file.bytesWritten, filename };
}

function takesRecipe({ routeOptions }: FastifyRequest): boolean {
  return routeOptions.schema?.upload === "fileAndRecipe";
}

async function readRecipe(request: FastifyRequest, body: Readable): Promise<Recipe> {
  const bytes = await readJsonBytes(request, body, "recipe");
  return parseOrThrow(Recipe, parseJson(bytes, "recipe"), "recipe");
}

async function receiveForm(
  request: FastifyRequest,
  workspace: Workspace,
  limit: UploadLimit,
): Promise<ReceivedUpload> {
  const received: Partial<ReceivedUpload> = {};
  for await (const { fieldname, file, filename } of request.files()) {
    if (fieldname === "file" && !received.upload)
      received.upload = await saveFile(workspace, file, limit, filename);
    else if (fieldname === "recipe" && takesRecipe(request) && !received.recipe)
      received.recipe = await readRecipe(request, file);
    else {
      const expected = takesRecipe(request) ? "one `file` and one `recipe`" : "one `file`";
      throw malformed(
        "unexpected_field",
        `The form field ${quoted(fieldname)} is not expected. Send ${expected}; options go in the query.`,
      );
    }
  }
  if (!received.upload)
    throw malformed("missing_file", "The form has no field `file`. With curl: -F file=@data.csv.");
  return { ...received, upload: received.upload };
}

/** The query comes first, then the file's byte-order mark, then what `Content-Type` declares. */
function addDeclaredOptions(request: FastifyRequest, { path }: Upload): void {
  const options = request.query as ReadOptions;
  const { encoding, header } = declaredReadOptions(request);
  if (header !== undefined) options.header ??= header;
  if (encoding && !encodingFromBom(readBytes(path, 0, 4))?.bomBytes) options.encoding ??= encoding;
}

/**
 * Streams the request's file to the workspace's scratch folder, and adds to `request.query` the
 * reading options that its headers declare. `isStored` says that the file is to become a dataset.
 */
export async function receiveUpload(
  request: FastifyRequest,
  workspace: Workspace,
  isStored: boolean,
): Promise<ReceivedUpload> {
  const { signal } = workspace;
  const isForm = request.isMultipart();
  const limit = uploadLimit(workspace, isStored);
  const maxLength =
    limit.bytes +
    (isForm ? FORM_HEADER_BYTES : 0) +
    (takesRecipe(request) && isForm ? MAX_JSON_BYTES : 0);
  if (Number(request.headers["content-length"]) > maxLength) throw limit.error();
  // The reader knows a gzipped file by its content.
  checkCompression(request, !isForm);
  inviteBody(request);
  if (!isForm) {
    const upload = await rejectOnAbort(signal, saveFile(workspace, request.raw, limit));
    addDeclaredOptions(request, upload);
    return { upload };
  }
  return rejectOnAbort(signal, receiveForm(request, workspace, limit)).catch(
    (error: NodeJS.ErrnoException) => {
      if (error instanceof UserError || error.syscall) throw error;
      throw malformed("invalid_form", `The multipart body cannot be read: ${error.message}.`);
    },
  );
}
