import assert from "node:assert/strict";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Job } from "../../schemas/jobs.ts";
import { DATASETS_FOLDER, SCRATCH_FOLDER } from "../../src/util/disk.ts";
import { AS_JOB, Client } from "./client.ts";
import { ServiceProcess } from "./service-process.ts";
import { nameOf, seededRandom, type TestTable } from "./tables.ts";

const WRITERS = 6;

/** What the service has promised. A request that got no answer may have happened or not. */
class Ledger {
  readonly kept = new Map<string, Dataset>();
  readonly deleted = new Set<string>();
  readonly jobs = new Set<string>();
  readonly unanswered = new Set<TestTable>();
  readonly checked = new Set<string>();
  readonly counts = {
    datasets: 0,
    deletions: 0,
    jobs: 0,
    jobsInterrupted: 0,
    uploadsRetried: 0,
    killsDuringWork: 0,
  };
  tables = 0;

  keep(dataset: Dataset): Dataset {
    this.kept.set(dataset.id, dataset);
    this.counts.datasets += 1;
    return dataset;
  }
}

async function uploadOnce(client: Client, ledger: Ledger, table: TestTable): Promise<Dataset> {
  ledger.unanswered.add(table);
  const dataset = await client.upload(table, { "idempotency-key": nameOf(table) });
  ledger.unanswered.delete(table);
  return ledger.keep(dataset);
}

async function write(
  client: Client,
  ledger: Ledger,
  random: (bound: number) => number,
): Promise<void> {
  const table = { seed: ++ledger.tables, size: random(8) === 0 ? 30_000 : 200, cleaned: false };
  const dataset = random(2)
    ? await uploadOnce(client, ledger, table)
    : ledger.keep(await client.upload(table));
  if (random(3) === 0) await client.text(`/v1/datasets/${dataset.id}/profile`);
  if (random(2)) ledger.keep((await client.clean(dataset)).dataset);
  else {
    const job = await client.clean<Job>(dataset, AS_JOB);
    ledger.jobs.add(job.id);
    ledger.counts.jobs += 1;
    await client.follow(job);
  }
  if (random(2)) return;
  ledger.kept.delete(dataset.id);
  await client.delete(dataset.id);
  ledger.deleted.add(dataset.id);
  ledger.counts.deletions += 1;
}

async function audit(client: Client, ledger: Ledger, dataDir: string): Promise<void> {
  assert.deepEqual(
    await readdir(join(dataDir, SCRATCH_FOLDER)),
    [],
    "Temporary files outlived a restart.",
  );
  for (const id of ledger.jobs) {
    const job = await client.json<Job>(`/v1/jobs/${id}`);
    if (job.status === "succeeded") ledger.keep((job.result as { dataset: Dataset }).dataset);
    else {
      assert.deepEqual([job.status, job.error?.code], ["failed", "interrupted"]);
      ledger.counts.jobsInterrupted += 1;
    }
  }
  ledger.jobs.clear();
  ledger.counts.uploadsRetried += ledger.unanswered.size;
  for (const table of [...ledger.unanswered]) await uploadOnce(client, ledger, table);

  const listed = new Map((await client.list()).map((dataset) => [dataset.id, dataset]));
  for (const [id, dataset] of ledger.kept)
    assert.deepEqual(listed.get(id), dataset, `${dataset.name} was lost.`);
  for (const id of ledger.deleted) assert(!listed.has(id), "A deleted dataset came back.");
  assert.equal(
    new Set([...listed.values()].map(({ name }) => name)).size,
    listed.size,
    "A retry made a second dataset.",
  );
  const files = (await readdir(join(dataDir, DATASETS_FOLDER))).map((file) =>
    file.replace(".parquet", ""),
  );
  assert.deepEqual(files.sort(), [...listed.keys()].sort(), "The files and the catalog differ.");
  for (const dataset of listed.values()) {
    if (!ledger.checked.has(dataset.id)) await client.checkRows(dataset);
    ledger.checked.add(dataset.id);
  }
}

/**
 * Kills the service while clients write, and after each restart checks all that it had
 * acknowledged.
 */
export async function killDuringWrites(
  dataDir: string,
  kills: number,
): Promise<Record<string, number>> {
  const ledger = new Ledger();
  const random = seededRandom(2026);
  for (let kill = 0; ; kill++) {
    // The catalog is tidied often, so that kills fall into checkpoints too.
    const variables = { TABLEWASH_DATA_DIR: dataDir, TABLEWASH_TIDY_INTERVAL: "200ms" };
    const service = await ServiceProcess.start(variables);
    const client = new Client(service.url);
    if (kill === kills) ledger.checked.clear();
    await audit(client, ledger, dataDir);
    if (kill > 0 && kill % 10 === 0) console.log(`${kill} kills: ${JSON.stringify(ledger.counts)}`);
    if (kill === kills) return service.stop().then(() => ({ kills, ...ledger.counts }));

    const writers = Array.from({ length: WRITERS }, async () => {
      while (!service.child.killed) await write(client, ledger, random);
    });
    const outcomes = Promise.allSettled(writers);
    // Counting requests, not time, lets as much be acknowledged on a slow machine as on a fast one.
    const requests = client.requests + WRITERS + random(40);
    const failed = Promise.race(writers).catch(() => true);
    while (client.requests < requests && !(await Promise.race([failed, sleep(5)])));
    await sleep(random(30));
    assert.equal(
      await service.stop("SIGKILL"),
      null,
      `The service ended by itself:\n${service.output.slice(-2000)}`,
    );
    for (const outcome of await outcomes) {
      if (outcome.status === "rejected" && outcome.reason instanceof assert.AssertionError)
        throw outcome.reason;
    }
    if ((await readdir(join(dataDir, SCRATCH_FOLDER))).length > 0)
      ledger.counts.killsDuringWork += 1;
  }
}
