import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import {
  kill,
  RUN,
  runningCluster,
  startWorker,
  WORKERS,
} from "../../../scripts/spark/local-cluster.ts";
import { expectStatus, TestDataset, TestService } from "../../support/service.ts";
import { useOtherUser } from "../support/direct.ts";
import { Gateway } from "../support/gateway.ts";
import { SPARK_URL } from "../support/settings.ts";

const ROWS = 10_000_000;
/** The last 1,000 rows repeat the first 1,000. */
const DISTINCT = ROWS - 1000;
const READINGS = `SELECT n, CASE WHEN n % 10 <> 0 THEN n % 1000 END AS level, concat('site ', n % 50) AS site
  FROM (SELECT id % ${DISTINCT} AS n FROM range(0, ${ROWS}, 1, 6))`;

function executorLog(worker) {
  const logs = readdirSync(join(RUN, worker), { recursive: true }).filter((name) =>
    name.endsWith("stderr"),
  );
  return logs.map((name) => readFileSync(join(RUN, worker, name), "utf8")).join("");
}
const finishedTasks = () =>
  WORKERS.map((worker) => executorLog(worker).split("Finished task").length);

function hasUnfinishedFile(folder) {
  try {
    return readdirSync(folder, { recursive: true }).some((name) => /_temporary.*part-/.test(name));
  } catch {
    // Spark makes and removes folders while they are being listed.
    return false;
  }
}

describe("ten million rows", { timeout: 1_200_000 }, () => {
  const root = mkdtempSync(join(tmpdir(), "tablewash-scale-"));
  const other = useOtherUser({ TABLEWASH_SPARK_URL: SPARK_URL });
  const gateway = new Gateway();
  let service: TestService;
  let readings: TestDataset;

  beforeAll(async () => {
    await gateway.start();
    service = await new TestService({
      TABLEWASH_SPARK_URL: `sc://127.0.0.1:${gateway.port}`,
      TABLEWASH_SPARK_LOCATIONS: `${root}/in`,
      TABLEWASH_SPARK_OUTPUT: `${root}/out`,
    }).start();
    await other.write(`${root}/in`, READINGS);
    const response = await service.post("/v1/datasets/register").send({ location: `${root}/in` });
    readings = new TestDataset(service, expectStatus(response, 201));
  });

  afterAll(async () => {
    await service.stop();
    gateway.stop();
    rmSync(root, { recursive: true });
  });

  async function onBothWorkers(work) {
    const before = finishedTasks();
    const result = await work();
    for (const [index, tasks] of finishedTasks().entries())
      expect(tasks).toBeGreaterThan(before[index]);
    return result;
  }

  test("are profiled exactly on both workers", async () => {
    const profile = await onBothWorkers(() => readings.get("profile"));
    expect(profile).toMatchObject({
      rowCount: ROWS,
      duplicates: { duplicateRows: 1000 },
      missing: { cells: ROWS / 10 },
    });
    const [n, level, site] = profile.columns;
    // Rank r holds r - 1001 once the repeats are passed.
    expect(n).toMatchObject({
      distinct: DISTINCT,
      numeric: { q1: ROWS / 4 - 1001, median: ROWS / 2 - 1000.5 },
    });
    expect(n.numeric.sum).toBe((DISTINCT * (DISTINCT - 1)) / 2 + (1000 * 999) / 2);
    expect(level).toMatchObject({ distinct: 900, numeric: { mean: 500, median: 500 } });
    expect(site.distinct).toBe(50);
  });

  test("are cleaned in order although a worker dies while they are being written", async () => {
    const cluster = runningCluster();
    const [, victim] = WORKERS;
    const cleaning = onBothWorkers(() =>
      readings.clean(
        { op: "dropDuplicates" },
        { op: "fillMissing", strategy: "median" },
        { op: "addId", start: 0 },
      ),
    );
    const writing = vi.waitUntil(() => hasUnfinishedFile(`${root}/out`), {
      timeout: 1_000_000,
      interval: 50,
    });
    expect(await Promise.race([cleaning, writing])).toBe(true);
    await kill(cluster, victim);
    const cleaned = await cleaning.finally(() => startWorker(cluster, victim));

    expect(cleaned.info.rowCount).toBe(DISTINCT);
    expect(cleaned.cleaning.audit[1].cellsChanged).toBe(DISTINCT / 10);
    expect((await cleaned.get("rows", { where: "id != n || isMissing(level)" })).total).toBe(0);
    expect(await cleaned.rows({ offset: 7_654_320, limit: 2 })).toEqual([
      [7_654_320, 500, "site 20", 7_654_320],
      [7_654_321, 321, "site 21", 7_654_321],
    ]);
    expect(
      readdirSync(cleaned.info.location.replace("file://", "")).filter((name) => /^part/.test(name))
        .length,
    ).toBeGreaterThan(1);
    // The rows take 200 MB in Arrow.
    expect(gateway.bytesReturned).toBeLessThan(20e6);
  });
});
