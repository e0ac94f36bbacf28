import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Dataset } from "../schemas/dataset.ts";
import type { Profile } from "../schemas/profile.ts";
import type { CleanResult } from "../schemas/recipe.ts";
import type { ComparisonOptions } from "./comparison.ts";
import { CARDS, dataFile, ORDERS } from "./data.ts";
import {
  asGigabytes,
  asRatio,
  asSeconds,
  checkAgreement,
  median,
  percentile,
  printTable,
  repeat,
  timed,
} from "./measure.ts";
import { BENCH_CACHE } from "./paths.ts";
import { PANDAS, runPeer } from "./peers.ts";
import { measureService, withService } from "./service.ts";
import { peerProfile, profileInOneCall, storedProfile } from "./work/profiles.ts";

// The measurements that are not a comparison with a target.

const SMALL_RUNS = 101;
const IDLE_PROBES = 200;

async function medianSeconds(runs: number, work: () => Promise<unknown>): Promise<number> {
  return median((await repeat(runs, () => timed(work))).map(({ seconds }) => seconds));
}

export async function smallFile({ runs }: ComparisonOptions): Promise<void> {
  const file = await dataFile(CARDS, 1000);
  PANDAS.interpreter();
  await withService(async (service) => {
    const ours = await profileInOneCall(service, file);
    const { id } = await service.json<Dataset>("/v1/datasets", { file });
    const ways: [string, number, () => Promise<unknown>][] = [
      [
        "pandas, a cold script",
        2 * runs + 1,
        async () => checkAgreement(ours, (await peerProfile(PANDAS, file, ours)).answer, "pandas"),
      ],
      ["Tablewash, one call", SMALL_RUNS, () => profileInOneCall(service, file)],
      ["Tablewash, stored datasets", SMALL_RUNS, () => storedProfile(service, file)],
      [
        "Tablewash, a repeated profile",
        SMALL_RUNS,
        () => service.json(`/v1/datasets/${id}/profile`),
      ],
    ];
    const rows: string[][] = [];
    let cold: number | undefined;
    for (const [name, times, work] of ways) {
      const seconds = await medianSeconds(times, work);
      cold ??= seconds;
      rows.push([name, asSeconds(seconds), `1/${(cold / seconds).toFixed(0)}`]);
    }
    printTable("Upload and profile, 1,000 rows", ["", "Time", "÷ pandas"], rows);
  });
}

export async function spilling(): Promise<void> {
  const file = await dataFile(CARDS, 1e8);
  await withService(
    async (service) => {
      const rows: string[][] = [];
      const phase = async <Answer>(name: string, work: () => Promise<Answer>): Promise<Answer> => {
        const { seconds, answer } = await timed(work);
        rows.push([name, asSeconds(seconds), asGigabytes(service.peakBytes)]);
        return answer;
      };
      const { id } = await phase("Upload", () => service.json<Dataset>("/v1/datasets", { file }));
      const profile = await phase("Profile", () =>
        service.json<Profile>(`/v1/datasets/${id}/profile`),
      );
      const recipe = { steps: [{ op: "dropDuplicates" }] };
      const { dataset } = await phase("Drop duplicates", () =>
        service.json<CleanResult>(`/v1/datasets/${id}/clean`, { recipe }),
      );
      // Rows repeat only whole, so each id stands for one distinct row.
      checkAgreement(
        [dataset.rowCount, profile.duplicates.distinctRows],
        Array(2).fill(profile.columns[0]?.distinct),
        "distinct rows",
      );
      printTable(
        "100M rows with TABLEWASH_MEMORY_LIMIT=1GB",
        ["", "Time", "Peak memory so far"],
        rows,
      );
    },
    { TABLEWASH_MEMORY_LIMIT: "1GB" },
  );
}

export async function promptness(): Promise<void> {
  const [small, heavy] = [await dataFile(CARDS, 1000), await dataFile(CARDS, 1e7)];
  await withService(async (service) => {
    const probes: [string, () => Promise<unknown>][] = [
      ["/healthz", () => service.json("/healthz")],
      ["Profile of 1,000 rows", () => profileInOneCall(service, small)],
    ];
    const rows: string[][] = [];
    for (const [name, probe] of probes) {
      const idle = (await repeat(IDLE_PROBES, () => timed(probe))).map(({ seconds }) => seconds);
      const busy: number[] = [];
      let isRunning = true;
      const work = repeat(3, () => profileInOneCall(service, heavy)).finally(() => {
        isRunning = false;
      });
      for (; isRunning; await pause(50)) busy.push((await timed(probe)).seconds);
      await work;
      rows.push([
        name,
        ...[idle, busy].flatMap((times) => [median(times), percentile(times, 0.99)]).map(asSeconds),
      ]);
    }
    printTable(
      "Beside a profile of 10M rows",
      ["", "Idle, median", "Idle, p99", "Busy, median", "Busy, p99"],
      rows,
    );
  });
}

export async function workbook({ runs }: ComparisonOptions): Promise<void> {
  const [csv, path] = [await dataFile(ORDERS, 200_000), join(BENCH_CACHE, "orders.xlsx")];
  await runPeer(PANDAS, "writeSheet", { path: csv, output: path });
  const ours = await repeat(runs, () =>
    measureService((service) => service.json("/v1/datasets", { file: path })),
  );
  const entries = [{ name: "Tablewash", results: ours }];
  for (const engine of ["calamine", "openpyxl"]) {
    const results = await repeat(engine === "calamine" ? runs : 1, () =>
      runPeer(PANDAS, "readSheet", { path, engine }),
    );
    checkAgreement(ours[0]?.answer, results[0]?.answer, engine);
    entries.push({ name: `pandas with ${engine}`, results });
  }
  const ourSeconds = median(ours.map(({ seconds }) => seconds));
  printTable(
    "Reading xlsx, 200,000 rows × 6",
    ["", "Time", "Tablewash ÷ this", "Peak memory"],
    entries.map(({ name, results }) => {
      const seconds = median(results.map((result) => result.seconds));
      return [
        name,
        asSeconds(seconds),
        asRatio(ourSeconds, seconds),
        asGigabytes(median(results.map(({ peakBytes }) => peakBytes))),
      ];
    }),
  );
}
