// Times `matchRecords` beside Splink on made-up people, from a CSV file to a file of clusters.
//   --rows 50000       the table that both are given
//   --large 1000000    the table for the service alone, under a 2 GB limit; 0 skips it
//   --labelled DIR     instead, score each folder of DIR that holds records.csv and truth.csv

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Dataset } from "../../schemas/dataset.ts";
import type { CleanResult } from "../../schemas/recipe.ts";
import { asGigabytes, asRatio, asSeconds, type Measurement, printTable } from "../measure.ts";
import { BENCH_CACHE } from "../paths.ts";
import { type Peer, runPeer, virtualEnvironment } from "../peers.ts";
import { measureWork, withService } from "../service.ts";
import { PEOPLE_COLUMNS, people } from "./people.ts";
import { scorePairs } from "./score.ts";

const SPLINK: Peer = {
  name: "Splink",
  script: "with_splink.py",
  interpreter: () => virtualEnvironment("splink", ["splink==5.0.0"]),
};
const OUTPUT = join(BENCH_CACHE, "clusters.csv");

function lastColumn(path: string): string[] {
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/).slice(1);
  return lines.map((line) => line.slice(line.lastIndexOf(",") + 1));
}

function writePeople(rows: number): { file: string; truth: number[] } {
  const entries = [...people({ rows })];
  const file = join(BENCH_CACHE, `people-${rows}.csv`);
  const lines = entries.map(({ values }, row) => [row, ...values].join());
  writeFileSync(file, [["row_id", ...PEOPLE_COLUMNS].join(), ...lines, ""].join("\n"));
  return { file, truth: entries.map(({ person }) => person) };
}

/** A column `source` is taken to tell lists apart. */
function matchWithService(file: string): Promise<Measurement> {
  return withService(
    (service) =>
      measureWork(service, async () => {
        const { id, columns } = await service.json<Dataset>("/v1/datasets", { file });
        const across = columns.find(({ name }) => name === "source")?.name;
        const steps = [
          { op: "matchRecords", ignore: ["row_id"], across },
          { op: "selectColumns", columns: ["row_id", "cluster"] },
        ];
        const { dataset } = await service.json<CleanResult>(`/v1/datasets/${id}/clean`, {
          recipe: { steps },
        });
        await service.download(OUTPUT, `/v1/datasets/${dataset.id}/export?format=csv`);
      }),
    { TABLEWASH_MEMORY_LIMIT: "2GB" },
  );
}

async function scoreLabelled(folder: string): Promise<void> {
  const rows: string[][] = [];
  for (const name of readdirSync(folder).filter((one) =>
    existsSync(join(folder, one, "truth.csv")),
  )) {
    await matchWithService(join(folder, name, "records.csv"));
    const truth = lastColumn(join(folder, name, "truth.csv"));
    const { precision, recall, f1 } = scorePairs(lastColumn(OUTPUT), truth);
    rows.push([
      name,
      `${truth.length}`,
      ...[precision, recall, f1].map((score) => score.toFixed(3)),
    ]);
  }
  printTable("Labelled sets", ["Set", "Rows", "Precision", "Recall", "Pair F1"], rows);
}

async function compareSpeed(rows: number, large: number): Promise<void> {
  const lines: string[][] = [];
  const note = (
    tool: string,
    truth: number[],
    { seconds, cpuSeconds, peakBytes }: Measurement,
  ): void => {
    const perRow = `${((seconds / truth.length) * 1e6).toFixed(0)} µs`;
    const { f1 } = scorePairs(lastColumn(OUTPUT), truth);
    lines.push([
      tool,
      `${truth.length}`,
      asSeconds(seconds),
      perRow,
      asSeconds(cpuSeconds),
      asGigabytes(peakBytes),
      f1.toFixed(3),
    ]);
  };
  const { file, truth } = writePeople(rows);
  const theirs = await runPeer(SPLINK, "match", { file, output: OUTPUT });
  note("Splink, with rules for this table", truth, theirs);
  const ours = await matchWithService(file);
  note("Tablewash", truth, ours);
  for (const size of large > 0 ? [Math.round(large / 4), large] : []) {
    const table = writePeople(size);
    note("Tablewash", table.truth, await matchWithService(table.file));
  }
  printTable(
    "Matching records",
    ["Tool", "Rows", "Time", "A row", "CPU", "Peak memory", "Pair F1"],
    lines,
  );
  console.log(
    `\nOn ${rows} rows, Tablewash takes ${asRatio(ours.seconds, theirs.seconds)} times Splink's time.`,
  );
}

const { values } = parseArgs({
  options: {
    rows: { type: "string", default: "50000" },
    large: { type: "string", default: "1000000" },
    labelled: { type: "string" },
  },
});
mkdirSync(BENCH_CACHE, { recursive: true });
await (values.labelled
  ? scoreLabelled(values.labelled)
  : compareSpeed(Number(values.rows), Number(values.large)));
