// Each shaping step beside Polars, from a CSV file to a CSV file, under a memory limit of 1 GB.
// Usage: npm run bench:shaping -- [--rows 10000000] [step …]
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Step } from "../../schemas/recipe.ts";
import { dataFile, type Shape } from "../data.ts";
import { asGigabytes, asRatio, asSeconds, printTable, timed } from "../measure.ts";
import { BENCH_CACHE } from "../paths.ts";
import { POLARS, runPeer } from "../peers.ts";
import { withService } from "../service.ts";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct"];
const TAGS = ["new", "sale", "gift", "bulk", "import"];

/** Ten months of each product, which one of 1,000 shops sells. */
const SALES: Shape = {
  name: "sales",
  header: ["Product", "Month", "Shop", "Units", "Price", "Tags"],
  repeats: 0,
  row(index, random) {
    const below = (limit: number): number => Math.floor(random() * limit);
    const tags = Array.from({ length: 1 + below(2) }, () => TAGS[below(TAGS.length)]);
    const units = random() < 0.02 ? "" : below(500);
    const price = (1 + random() * 99).toFixed(2);
    const product = Math.floor(index / MONTHS.length);
    return [
      product,
      MONTHS[index % MONTHS.length],
      below(1000),
      units,
      price,
      tags.join(";"),
    ].join();
  },
};

/** shaping_with_polars.py has a task of each name. */
const STEPS: Record<string, Step> = {
  unpivot: { op: "unpivot", columns: ["Shop", "Units"] },
  pivot: { op: "pivot", by: ["Product"], namesFrom: "Month", valuesFrom: "Price" },
  aggregate: {
    op: "aggregate",
    groupBy: ["Shop", "Month"],
    aggregates: [
      { fn: "sum", column: "Units" },
      { fn: "mean", column: "Price" },
      { fn: "median", column: "Price" },
      { fn: "stddev", column: "Price" },
    ],
  },
  explode: { op: "explode", column: "Tags", separator: ";" },
  lag: { op: "window", as: "result", fn: "lag", column: "Price", by: ["Shop"] },
  rolling: { op: "window", as: "result", fn: "mean", column: "Price", by: ["Shop"], rows: 7 },
  groupMean: { op: "window", as: "result", fn: "mean", column: "Price", by: ["Shop"] },
  encode: { op: "encode", columns: ["Month"] },
  scale: { op: "scale", columns: ["Units", "Price"] },
  bin: { op: "bin", column: "Price", edges: [0, 10, 25, 50, 100] },
  cleanNames: { op: "cleanNames" },
  setCells: { op: "setCells", cells: [{ rowNumber: 2, column: "Units", to: 7 }] },
};

const { values, positionals } = parseArgs({
  options: { rows: { type: "string", default: "10000000" } },
  allowPositionals: true,
});
const path = await dataFile(SALES, Number(values.rows));
const [ours, theirs] = [join(BENCH_CACHE, "shaped.csv"), join(BENCH_CACHE, "shaped-by-polars.csv")];
const peer = { ...POLARS, script: "shaping_with_polars.py" };

async function compare(name: string): Promise<string[]> {
  const step = STEPS[name];
  if (!step) throw new Error(`Choose from: ${Object.keys(STEPS).join(", ")}.`);
  const own = await withService(
    async (service) => {
      const idle = service.cpuSeconds;
      const body = { file: path, recipe: { steps: [step] } };
      const { seconds } = await timed(() => service.download(ours, "/v1/clean", body));
      return { seconds, cpu: service.cpuSeconds - idle, peakBytes: service.peakBytes };
    },
    { TABLEWASH_MEMORY_LIMIT: "1GB" },
  );
  const polars = await runPeer(peer, "shape", { name, path, output: theirs });
  await runPeer(peer, "check", { ours, theirs });
  await Promise.all([rm(ours), rm(theirs)]);
  return [
    name,
    asSeconds(own.seconds),
    asSeconds(polars.seconds),
    asRatio(own.seconds, polars.seconds),
    asRatio(own.cpu, Number(polars.answer)),
    asGigabytes(own.peakBytes),
    asGigabytes(polars.peakBytes),
  ];
}

const rows: string[][] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(STEPS))
  rows.push(await compare(name));
printTable(
  `Shaping ${Number(values.rows).toLocaleString("en")} rows, CSV to CSV`,
  ["Step", "Tablewash", "Polars", "Ratio", "CPU ratio", "Our memory", "Polars' memory"],
  rows,
);
