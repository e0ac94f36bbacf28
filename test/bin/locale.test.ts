import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import supertest from "supertest";
import { expect, onTestFinished, test } from "vitest";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";
import { expectStatus } from "../support/service.ts";

test("a Thai locale and time zone change no answer", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "tablewash-test-"));
  const service = await ServiceProcess.start({ LC_ALL: "th_TH.UTF-8", TZ: "Asia/Bangkok" }, [
    process.execPath,
    "--import",
    "tsx",
    "bin/tablewash.cts",
    "--data-dir",
    dataDir,
  ]);
  onTestFinished(async () => {
    await service.stop("SIGKILL");
    rmSync(dataDir, { recursive: true });
  });
  const post = (path) => supertest(service.url).post(path);
  const { id } = expectStatus(
    await post("/v1/datasets").send("n,t\n1,2024-12-31T23:30:00Z\n"),
    201,
  );
  const steps = [{ op: "derive", as: "t", expression: 'concat(year(t), " ", addMonths(t, 2))' }];
  const { rows } = expectStatus(
    await post(`/v1/datasets/${id}/clean?dryRun=true`).send({ steps }),
    200,
  );
  expect(rows).toEqual([{ n: 1, t: "2024 2025-02-28T23:30:00Z" }]);
});
