import { randomUUID } from "node:crypto";
import { open, rename } from "node:fs/promises";
import type { LoadPlan } from "../common/read-job.ts";

const COPY_BYTES = 4 << 20;

/** Copies a table's rows out from between its titles and notes, which DuckDB cannot pass over. */
export async function copyExcerpt({
  from,
  start,
  end,
  path,
}: NonNullable<LoadPlan["excerpt"]>): Promise<void> {
  // A load by a wrong guess may still be reading an earlier copy.
  const draft = `${path}-${randomUUID()}`;
  const source = await open(from);
  try {
    const target = await open(draft, "w");
    try {
      const buffer = Buffer.allocUnsafe(Math.min(COPY_BYTES, end - start));
      for (let at = start; at < end; at += COPY_BYTES) {
        const { bytesRead } = await source.read(buffer, 0, Math.min(COPY_BYTES, end - at), at);
        await target.writeFile(buffer.subarray(0, bytesRead));
      }
    } finally {
      await target.close();
    }
  } finally {
    await source.close();
  }
  await rename(draft, path);
}
