import assert from "node:assert/strict";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chunks, itemAt, sum } from "../../src/util/collections.ts";
import { CATALOG_FILE, DATASETS_FOLDER, SCRATCH_FOLDER } from "../../src/util/disk.ts";
import { Client } from "./client.ts";
import { useOneDataset } from "./mixed-work.ts";
import { ServiceProcess } from "./service-process.ts";
import { seededRandom } from "./tables.ts";

const CLIENTS = 32;
const PERIODS = 5;

/** A gauge is flat if its last period is within a quarter of its second, plus this much noise. */
const NOISE = { memoryMB: 0, handles: 16, temporaryMB: 10, catalogMB: 10 };
type Sample = Record<keyof typeof NOISE, number>;
const GAUGES = Object.keys(NOISE) as (keyof Sample)[];

/** Files come and go while they are counted. */
async function bytesIn(path: string): Promise<number> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  const names = await readdir(path).catch(() => []);
  return sum(await Promise.all(names.map((name) => bytesIn(join(path, name)))));
}

async function sample(client: Client, dataDir: string): Promise<Sample> {
  const metrics = await client.text("/metrics");
  assert.doesNotMatch(metrics, /status="5\d\d"/);
  const metric = (name: string): number =>
    Number(new RegExp(`^${name} (\\S+)`, "m").exec(metrics)?.[1]);
  const catalog = join(dataDir, CATALOG_FILE);
  return {
    memoryMB: metric("process_resident_memory_bytes") / 1e6,
    handles: metric("process_open_fds"),
    temporaryMB: (await bytesIn(join(dataDir, SCRATCH_FOLDER))) / 1e6,
    catalogMB: ((await bytesIn(catalog)) + (await bytesIn(`${catalog}.wal`))) / 1e6,
  };
}

function medians(samples: Sample[]): Sample {
  const median = (values: number[]): number =>
    itemAt(Float64Array.from(values).sort(), values.length >> 1);
  return Object.fromEntries(
    GAUGES.map((gauge) => [gauge, Number(median(samples.map((one) => one[gauge])).toFixed(1))]),
  ) as Sample;
}

/** Runs mixed work from many clients, and checks that nothing piles up. It reads handles on Linux only. */
export async function soak(dataDir: string, seconds: number): Promise<void> {
  const service = await ServiceProcess.start({
    TABLEWASH_DATA_DIR: dataDir,
    TABLEWASH_LOG_ERROR_TEXT: "true",
  });
  const client = new Client(service.url);
  const samples: Sample[] = [];
  const end = Date.now() + seconds * 1000;
  const untilEnd = async (task: () => Promise<unknown>): Promise<void> => {
    while (Date.now() < end) await task();
  };
  const dice = Array.from({ length: CLIENTS }, (_, index) => seededRandom(1000 + index));
  await Promise.all([
    ...dice.map((roll) => untilEnd(() => useOneDataset(client, roll))),
    untilEnd(async () => sleep(500, samples.push(await sample(client, dataDir)))),
  ]).finally(() =>
    console.error(service.output.match(/^\{"level":"(error|warn)".*/gm)?.join("\n") ?? ""),
  );

  const periods = chunks(samples, Math.ceil(samples.length / PERIODS)).map(medians);
  console.log(
    `${CLIENTS} clients, ${seconds} s, ${client.requests} requests. Medians of each fifth:`,
  );
  console.table(periods);
  await sleep(1000);
  for (const folder of [SCRATCH_FOLDER, DATASETS_FOLDER]) {
    assert.equal(await bytesIn(join(dataDir, folder)), 0, `Files are left in ${folder}/.`);
  }
  assert.equal(await service.stop(), 0);
  const [early, late] = [itemAt(periods, 1), itemAt(periods, periods.length - 1)];
  for (const gauge of GAUGES)
    assert(!(late[gauge] > early[gauge] * 1.25 + NOISE[gauge]), `${gauge} is not flat.`);
}
