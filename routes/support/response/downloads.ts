import { open } from "node:fs/promises";
import type { Readable } from "node:stream";
import contentDisposition from "content-disposition";
import type { FastifyReply } from "fastify";
import type { ExportedFile } from "../../../src/export/export-table.ts";

/** The plain `filename` must be ASCII; clients that know `filename*` get the real name. */
function attachment(filename: string): string {
  const safe = Buffer.from(filename)
    .toString()
    .replace(/[\p{Cc}/\\]/gu, "_");
  return contentDisposition(safe, { fallback: safe.replace(/[^ -~]|[%"]/gu, "_") });
}

/**
 * Sets the headers and opens the file. The stream outlives the workspace, since an open file
 * survives its removal.
 */
export async function sendDownload(reply: FastifyReply, file: ExportedFile): Promise<Readable> {
  const handle = await open(file.path);
  reply.headers({
    "content-type": file.contentType,
    "content-length": (await handle.stat()).size,
    "content-disposition": attachment(file.filename),
    "x-escaped-cells": file.escapedCells,
  });
  const stream = handle.createReadStream({ highWaterMark: 1 << 20 });
  if (reply.raw.destroyed) stream.destroy();
  else reply.raw.once("close", () => stream.destroy());
  return stream;
}
