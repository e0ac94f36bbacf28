import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ASYNC, blockLane, eventually, filesIn } from "../routes/support.ts";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

describe("the store", () => {
  const service = useService();
  const inStore = (...names) => join(service.dataDir, ...names);

  test("a restart keeps datasets, their order and their history, and sweeps what a crash left", async () => {
    const parent = await service.upload(PLANTS);
    const child = await parent.clean({ op: "dropDuplicates" });
    await service.upload(PLANTS, { name: "later" });
    await service.delete(parent.path);
    const state = async () => [
      (await service.get("/v1/datasets")).body,
      await child.rows(),
      await child.get("profile"),
      await child.get("lineage"),
      filesIn(service, "datasets"),
    ];
    const before = await state();
    expect(before[0].datasets.map(({ name }) => name)).toEqual(["later", "data.csv"]);
    expect(before[1].map(([id]) => id)).toEqual([1, 2, 3, 4, 3, 5]);
    expect(before[2]).toMatchObject({ rowCount: 6, duplicates: { duplicateRows: 0 } });
    expect(before[3].parents).toMatchObject([{ id: parent.id, deleted: true, rowCount: 7 }]);
    expect(before[4]).toHaveLength(2);
    for (const folder of ["tmp", "datasets"]) {
      mkdirSync(inStore(folder, "half"));
      writeFileSync(inStore(folder, "half.parquet"), "PAR1");
    }
    await service.restart();
    expect(await state()).toEqual(before);
    expect(filesIn(service, "tmp")).toEqual([]);
  });

  test("a newer format, or a lost catalog, is refused and nothing is touched", async () => {
    await service.upload(PLANTS);
    const files = filesIn(service, "datasets");
    const version = readFileSync(inStore("store.json"));
    writeFileSync(inStore("store.json"), '{"formatVersion": 99}');
    await expect(service.restart()).rejects.toThrow(/store format 99.*Upgrade Tablewash/);
    writeFileSync(inStore("store.json"), version);
    renameSync(inStore("catalog.duckdb"), inStore("away"));
    await expect(service.start()).rejects.toThrow("Restore the whole backup");
    renameSync(inStore("away"), inStore("catalog.duckdb"));
    await service.start();
    expect(filesIn(service, "datasets")).toEqual(files);
  });

  test("a dataset deleted during its export is exported whole, and its file goes afterwards", async () => {
    const dataset = await service.upload(PLANTS);
    const free = await blockLane(service);
    const exporting = dataset.bytes("export");
    await eventually(() => service.app.workContext.queue.load("small").waiting).toBe(1);
    expectStatus(await service.delete(dataset.path), 204);
    expectProblem(await service.get(dataset.path), 404);
    free();
    expect(String(await exporting)).toBe(PLANTS.replace(",240,", ",240.0,"));
    expect(filesIn(service, "datasets")).not.toContain(`${dataset.id}.parquet`);
  });

  test("cached reports are bounded, and the one in use stays", async () => {
    const { id } = await service.upload(PLANTS);
    const { reports } = service.app.store;
    for (let request = 0; request < 6; request++) {
      reports.add(id, request, "x".repeat(15_000_000));
      await reports.find(id, 0);
    }
    const kept = await Promise.all(
      [0, 1, 2, 3, 4, 5].map(async (request) => !!(await reports.find(id, request))),
    );
    expect(kept).toEqual([true, false, false, true, true, true]);
    await service.delete(`/v1/datasets/${id}`);
  });
});

describe("the catalog file", () => {
  const service = useService();

  test("reuses the space of what was deleted", async () => {
    const { store } = service.app;
    store.reports.add((await service.upload(PLANTS)).id, "stays", "small");
    for (let round = 0; round < 20; round++) {
      const { id, path } = await service.upload("a\n1\n");
      store.reports.add(id, "goes", randomBytes(1_500_000).toString("base64"));
      await store.tidy();
      await service.delete(path);
    }
    expect(statSync(join(service.dataDir, "catalog.duckdb")).size).toBeLessThan(20_000_000);
  });
});

describe("times to live", () => {
  const service = useService({
    TABLEWASH_DATASET_TTL: "300ms",
    TABLEWASH_JOB_TTL: "300ms",
    TABLEWASH_TIDY_INTERVAL: "50ms",
  });

  test("datasets and jobs go by themselves", async () => {
    const { info, path } = await service.upload(PLANTS);
    expect(Date.parse(info.expiresAt) - Date.parse(info.createdAt)).toBe(300);
    const { headers } = await service.form("/v1/datasets", PLANTS).set(ASYNC);
    await eventually(async () => (await service.get(headers.location)).status).toBe(404);
    await eventually(() => filesIn(service, "datasets")).toEqual([]);
    expectProblem(await service.get(path), 404);
  });
});
