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

export interface Load {
  seconds: number;
  clients: number;
  /** The milliseconds that a client rests between two datasets. */
  pause: number;
}

/** The first period warms the service up, and the third is held to the second. */
const PERIODS = 3;
const MAX_GROWTH = 1.05;

/** What a gauge may rise by on top of that. */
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

/**
 * Runs mixed work from many clients, and checks that nothing piles up. It reads handles on Linux
 * only.
 */
export async function soak(dataDir: string, { seconds, clients, pause }: Load): Promise<void> {
  const allocator = Object.entries(process.env).filter(([name]) => name.startsWith("MALLOC_"));
  const service = await ServiceProcess.start({
    ...(Object.fromEntries(allocator) as Record<string, string>),
    TABLEWASH_DATA_DIR: dataDir,
    TABLEWASH_LOG_ERROR_TEXT: "true",
  });
  const client = new Client(service.url);
  const samples: Sample[] = [];
  const end = Date.now() + seconds * 1000;
  const untilEnd = async (task: () => Promise<unknown>): Promise<void> => {
    while (Date.now() < end) await task();
  };
  const generators = Array.from({ length: clients }, (_, index) => seededRandom(1000 + index));
  await Promise.all([
    ...generators.map((random) =>
      untilEnd(() => useOneDataset(client, random).then(() => sleep(pause))),
    ),
    untilEnd(async () => sleep(500, samples.push(await sample(client, dataDir)))),
  ]).finally(() =>
    console.error(service.output.match(/^\{"level":"(error|warn)".*/gm)?.join("\n") ?? ""),
  );

  const periods = chunks(samples, Math.ceil(samples.length / PERIODS)).map(medians);
  console.log(
    `${clients} clients, ${seconds} s, ${client.requests} requests. Medians of each third:`,
  );
  console.table(periods);
  await sleep(1000);
  for (const folder of [SCRATCH_FOLDER, DATASETS_FOLDER]) {
    assert.equal(await bytesIn(join(dataDir, folder)), 0, `Files are left in ${folder}/.`);
  }
  assert.equal(await service.stop(), 0);
  const [early, late] = [itemAt(periods, 1), itemAt(periods, periods.length - 1)];
  for (const gauge of GAUGES)
    assert(!(late[gauge] > early[gauge] * MAX_GROWTH + NOISE[gauge]), `${gauge} is not flat.`);
}
