import { createWriteStream } from "node:fs";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import multipart from "@fastify/multipart";
import type { FastifyRequest } from "fastify";
import { Recipe } from "../../../schemas/recipe.ts";
import type { Upload } from "../../../src/ingest/read-table.ts";
import type { Workspace } from "../../../src/store/workspace.ts";
import { quoted, UserError } from "../../../src/util/errors.ts";
import type { App } from "../server/types.ts";
import { limitBytes, MAX_JSON_BYTES, readJson, rejectOnAbort } from "./bodies.ts";
import { parseOrThrow } from "./validation.ts";

export interface ReceivedUpload {
  upload: Upload;
  recipe?: Recipe;
}

/** Room for a recipe and for the headers of the parts. */
const FORM_OVERHEAD_BYTES = MAX_JSON_BYTES + 100_000;

/** Makes the routes of a plugin take a file under any content type, unread until they ask for it. */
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

async function saveFile(workspace: Workspace, body: Readable, filename?: string): Promise<Upload> {
  const { limits, signal } = workspace;
  const path = await workspace.scratchFile();
  const file = createWriteStream(path, { highWaterMark: 1 << 20 });
  const chunks = limitBytes(limits.uploadBytes, body, () => uploadTooLarge(limits.uploadBytes));
  await pipeline(chunks, file, { signal });
  return { path, bytes: file.bytesWritten, filename };
}

async function readRecipe(request: FastifyRequest, body: Readable): Promise<Recipe> {
  return parseOrThrow(Recipe, await readJson(request, body, "recipe"), "recipe");
}

async function receiveForm(request: FastifyRequest, workspace: Workspace): Promise<ReceivedUpload> {
  const takesRecipe = request.routeOptions.schema?.upload === "fileAndRecipe";
  const received: Partial<ReceivedUpload> = {};
  for await (const { fieldname, file, filename } of request.files()) {
    if (fieldname === "file" && !received.upload)
      received.upload = await saveFile(workspace, file, filename);
    else if (fieldname === "recipe" && takesRecipe && !received.recipe)
      received.recipe = await readRecipe(request, file);
    else {
      const expected = takesRecipe ? "one `file` and one `recipe`" : "one `file`";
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

/** Streams the request's file to the workspace's scratch folder. */
export async function receiveUpload(
  request: FastifyRequest,
  workspace: Workspace,
): Promise<ReceivedUpload> {
  const { limits, signal } = workspace;
  const most = limits.uploadBytes + (request.isMultipart() ? FORM_OVERHEAD_BYTES : 0);
  if (Number(request.headers["content-length"]) > most) throw uploadTooLarge(limits.uploadBytes);
  if (!request.isMultipart())
    return { upload: await rejectOnAbort(signal, saveFile(workspace, request.raw)) };
  return rejectOnAbort(signal, receiveForm(request, workspace)).catch(
    (error: NodeJS.ErrnoException) => {
      if (error instanceof UserError || error.syscall) throw error;
      throw malformed("invalid_form", `The multipart body cannot be read: ${error.message}.`);
    },
  );
}
