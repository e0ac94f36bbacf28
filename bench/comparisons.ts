import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Dataset } from "../schemas/dataset.ts";
import type { Profile } from "../schemas/profile.ts";
import type { CleanResult } from "../schemas/recipe.ts";
import { dataFile, type Shape } from "./data.ts";
import {
  asGigabytes,
  asRatio,
  asSeconds,
  checkAgreement,
  type Measurement,
  median,
  printTable,
  timed,
} from "./measure.ts";
import { BENCH_CACHE } from "./paths.ts";
import { type Peer, POLARS, runPeer } from "./peers.ts";
import { type Service, withService } from "./service.ts";

export interface ComparisonOptions {
  runs: number;
  /** Leave out the peers other than Polars. */
  quick: boolean;
}

/** The same work from a file to an answer, done by the service in two ways and by each peer. */
export interface Task {
  inOneCall(service: Service, file: string): Promise<unknown>;
  asDatasets(service: Service, file: string): Promise<unknown>;
  byPeer(peer: Peer, file: string, ourAnswer: unknown): Promise<Measurement>;
  /** What is compared, where the answer is a file. It is read after the clock stops. */
  outcome?(): Promise<unknown>;
}

export const PROFILE: Task = {
  inOneCall: (service, file) => service.json("/v1/profile", { file }),
  async asDatasets(service, file) {
    const { id } = await service.json<Dataset>("/v1/datasets", { file });
    return service.json(`/v1/datasets/${id}/profile`);
  },
  byPeer: (peer, path, ours) =>
    runPeer(peer, "profile", { path, correlate: (ours as Profile).correlations.columns }),
};

const output = join(BENCH_CACHE, "cleaned.csv");
const cap = ["balance", "transactions", "abroad", "credit_line"];
const recipe = {
  steps: [
    { op: "dropDuplicates" },
    { op: "fillMissing", strategy: "mean" },
    { op: "outliers", columns: cap, action: "cap" },
  ],
};

export const CLEAN: Task = {
  inOneCall: (service, file) => service.download(output, "/v1/clean", { file, recipe }),
  async asDatasets(service, file) {
    const { id } = await service.json<Dataset>("/v1/datasets", { file });
    const { dataset } = await service.json<CleanResult>(`/v1/datasets/${id}/clean`, { recipe });
    await service.download(output, `/v1/datasets/${dataset.id}/export`);
  },
  byPeer: (peer, path) => runPeer(peer, "clean", { path, cap, output }),
  async outcome() {
    const hash = createHash("sha256");
    await pipeline(createReadStream(output), hash);
    await rm(output);
    return hash.digest("hex");
  },
};

/** One run on a fresh process, so that nothing is cached and the peak is this run's. */
export function measureService(work: (service: Service) => Promise<unknown>): Promise<Measurement> {
  return withService(async (service) => ({
    ...(await timed(() => work(service))),
    peakBytes: service.peakBytes,
  }));
}

const OURS = "Tablewash, one call";

/** Runs take turns, so that a drift in the machine's speed falls on all alike. The slow peers run once. */
export async function compareWithPeers(
  title: string,
  task: Task,
  shape: Shape,
  rows: number,
  slowPeers: Peer[],
  options: ComparisonOptions,
): Promise<void> {
  const file = await dataFile(shape, rows);
  const results = new Map<string, Measurement[]>();
  let ourAnswer: unknown;
  const enter = async (name: string, measurement: Measurement): Promise<void> => {
    const answer = task.outcome ? await task.outcome() : measurement.answer;
    ourAnswer ??= answer;
    const { source: _source, warnings: _warnings, ...figures } = Object(answer);
    checkAgreement(ourAnswer, task.outcome ? answer : figures, name);
    results.set(name, [...(results.get(name) ?? []), measurement]);
  };
  for (let run = 0; run < options.runs; run++) {
    await enter(OURS, await measureService((service) => task.inOneCall(service, file)));
    await enter(
      "Tablewash, stored datasets",
      await measureService((service) => task.asDatasets(service, file)),
    );
    const peers = run === 0 && !options.quick ? [POLARS, ...slowPeers] : [POLARS];
    for (const peer of peers) await enter(peer.name, await task.byPeer(peer, file, ourAnswer));
  }

  const medians = (name: string): [number, number] => {
    const runs = results.get(name) ?? [];
    return [
      median(runs.map(({ seconds }) => seconds)),
      median(runs.map(({ peakBytes }) => peakBytes)),
    ];
  };
  const [polarsSeconds, polarsBytes] = medians(POLARS.name);
  printTable(
    title,
    ["", "Time", "÷ Polars", "Peak memory", "÷ Polars"],
    [...results.keys()].map((name) => {
      const [seconds, bytes] = medians(name);
      return [
        name,
        asSeconds(seconds),
        asRatio(seconds, polarsSeconds),
        asGigabytes(bytes),
        asRatio(bytes, polarsBytes),
      ];
    }),
  );
}
