// What receiving a file and DuckDB's own copy of it take, which no work of the service's can save.

import assert from "node:assert/strict";
import { rm, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Contender } from "./comparison.ts";
import { BENCH_CACHE, PEER_SCRIPTS } from "./paths.ts";
import { measureWork, type Service, withService } from "./service.ts";

const SCRIPT = join(PEER_SCRIPTS, "bare-service.mjs");
const OUTPUT = join(BENCH_CACHE, "copied.csv");

/** A bare service that loads the file to Parquet, or sends it back as CSV. */
export function bareService(
  fileOf: (rows: number) => Promise<string>,
  format: "parquet" | "csv",
): Contender {
  return {
    name: format === "csv" ? "Floor: receive, copy and send back" : "Floor: receive and load",
    async run(rows) {
      const file = await fileOf(rows);
      const path = `/copy?name=${basename(file)}&format=${format}`;
      const copy = (service: Service): Promise<unknown> =>
        format === "csv" ? service.download(OUTPUT, path, { file }) : service.json(path, { file });
      const measurement = await withService(
        (service) => measureWork(service, () => copy(service)),
        {},
        SCRIPT,
      );
      if (format === "parquet") assert.equal(measurement.answer, rows);
      else assert((await stat(OUTPUT)).size > 0.9 * (await stat(file)).size, "The copy is short.");
      await rm(OUTPUT, { force: true });
      return measurement;
    },
  };
}
