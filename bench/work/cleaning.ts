// From a file to a cleaned file. The results must be the same byte for byte.

import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Dataset } from "../../schemas/dataset.ts";
import type { CleanResult, Recipe } from "../../schemas/recipe.ts";
import type { Comparison, Contender } from "../comparison.ts";
import { CARDS, dataFile, type Shape } from "../data.ts";
import { REQUESTS, US_TIMESTAMP } from "../dirty-data.ts";
import { bareService } from "../floor.ts";
import type { Measurement } from "../measure.ts";
import { BENCH_CACHE } from "../paths.ts";
import { PANDAS, type Peer, POLARS, PYSPARK, runPeer } from "../peers.ts";
import { measureService, type Service } from "../service.ts";
import { timestampFormats } from "./profiles.ts";

const output = join(BENCH_CACHE, "cleaned.csv");
const cap = ["balance", "transactions", "abroad", "credit_line"];
const CARDS_RECIPE: Recipe = {
  steps: [
    { op: "dropDuplicates" },
    { op: "fillMissing", strategy: "mean" },
    { op: "outliers", columns: cap, action: "cap" },
  ],
};

/** Its answer is the hash of the file that it wrote, which is read after the clock stops. */
function writing(
  name: string,
  shape: Shape,
  work: (file: string) => Promise<Measurement>,
): Contender {
  return {
    name,
    async run(rows) {
      const measurement = await work(await dataFile(shape, rows));
      const hash = createHash("sha256");
      await pipeline(createReadStream(output), hash);
      await rm(output);
      return { ...measurement, answer: hash.digest("hex") };
    },
  };
}

/** What the last stored run read and did, which is what a peer is told to do. */
let lastFixes: { dates: Record<string, string>; steps: Recipe["steps"] } | undefined;

async function cleanStored(service: Service, file: string, given?: Recipe): Promise<void> {
  const { id, columns } = await service.json<Dataset>("/v1/datasets", { file });
  const recipe = given ?? (await service.json<Recipe>(`/v1/datasets/${id}/suggestions`));
  const { dataset, fittedRecipe } = await service.json<CleanResult>(`/v1/datasets/${id}/clean`, {
    recipe,
  });
  await service.download(output, `/v1/datasets/${dataset.id}/export`);
  lastFixes = { dates: timestampFormats(columns), steps: fittedRecipe.steps };
}

function byService(shape: Shape, recipe?: Recipe): Contender[] {
  return [
    writing("Tablewash, one call", shape, (file) =>
      measureService((service) => service.download(output, "/v1/clean", { file, recipe })),
    ),
    writing("Tablewash, stored datasets", shape, (file) =>
      measureService((service) => cleanStored(service, file, recipe)),
    ),
  ];
}

const cleanCards = (peer: Peer): Contender =>
  writing(peer.name, CARDS, (path) => runPeer(peer, "clean", { path, cap, output }));

export const CLEANING: Record<string, Comparison> = {
  clean: {
    title: "Clean and download, 9 columns of integers",
    rows: 1e7,
    target: { time: 1, memory: 0.4 },
    ours: byService(CARDS, CARDS_RECIPE),
    against: cleanCards(POLARS),
    slowPeers: [PANDAS, PYSPARK].map(cleanCards),
  },
  "default-clean": {
    title: "The default clean, a city's service requests",
    rows: 1e6,
    target: { time: 1.5, memory: 0.5 },
    ours: byService(REQUESTS),
    floor: bareService((rows) => dataFile(REQUESTS, rows), "csv"),
    against: writing(POLARS.name, REQUESTS, (path) =>
      runPeer(POLARS, "fix", { path, output, date_format: US_TIMESTAMP, ...lastFixes }),
    ),
  },
};
