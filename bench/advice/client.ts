import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildApp } from "../../routes/app.ts";
import type { Scalar } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import { readSettings } from "../../src/settings/settings.ts";

/** A GET, or with a body a POST, under `/v1/datasets`. */
export type Call = <Answer>(path: string, body?: Buffer | object) => Promise<Answer>;

export interface Grid {
  names: string[];
  rows: Scalar[][];
}

/** The service in this process: nothing here is timed. */
export async function withCalls(work: (call: Call) => Promise<void>): Promise<void> {
  const dataDir = await mkdtemp(join(tmpdir(), "tablewash-advice-"));
  const app = await buildApp(
    readSettings({ TABLEWASH_DATA_DIR: dataDir, TABLEWASH_LOG_LEVEL: "error" }),
  );
  try {
    await work(async (path, payload) => {
      const response = await app.inject({
        method: payload ? "POST" : "GET",
        url: `/v1/datasets${path}`,
        payload,
      });
      if (response.statusCode >= 300) throw new Error(`${path}: ${response.body}`);
      return response.json();
    });
  } finally {
    await app.close();
    await rm(dataDir, { recursive: true });
  }
}

/** Gives the dataset's path. */
export async function uploadGrid(call: Call, { names, rows }: Grid): Promise<string> {
  const cell = (value: Scalar): string =>
    typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : `${value}`;
  const lines = [names, ...rows].map((row) => `${row.map(cell).join(",")}\n`);
  return `/${(await call<Dataset>("?encoding=utf-8", Buffer.from(lines.join("")))).id}`;
}
