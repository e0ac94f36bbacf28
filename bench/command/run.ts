// Times whole commands on a small file against cold pandas scripts. Options: --rows, --repeats.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BUILT_COMMAND } from "../../scripts/faults/service-process.ts";
import { PANDAS } from "../peers.ts";

const { values: options } = parseArgs({
  options: {
    rows: { type: "string", default: "1000" },
    repeats: { type: "string", default: "15" },
  },
});

const CITIES = ["Lyon", " Oslo", "Pune", "São Paulo", ""];

function csvOf(rowCount: number): string {
  const rows = Array.from({ length: rowCount }, (_, n) => [
    n + 1,
    (n * 7919) % 300,
    CITIES[n % CITIES.length],
    `Item ${(n * 31) % 170}`,
    n % 11 === 0 ? "" : ((n * n * 37) % 99_991) / 100,
    1 + (n % 7),
    n % 3 === 0,
    new Date(Date.UTC(2024, 0, 1 + (n % 365))).toISOString().slice(0, 10),
  ]);
  return `id,customer,city,item,total,quantity,paid,day\n${rows.join("\n")}\n`;
}

const READ = "import pandas as pd; d = pd.read_csv('in.csv')";

/** The pandas scripts do less: they look for no faults. */
const TASKS = [
  {
    args: ["profile", "in.csv"],
    pandas: `${READ}; print(d.describe(include='all'), d.isna().sum(), d.duplicated().sum(), d.corr(numeric_only=True))`,
  },
  {
    args: ["clean", "in.csv", "-o", "out.csv"],
    pandas: `${READ}; d['city'] = d['city'].str.strip(); d.drop_duplicates().to_csv('out.csv', index=False)`,
  },
];

const folder = mkdtempSync(join(tmpdir(), "tablewash-bench-"));

function milliseconds([program = "", ...args]: string[]): number {
  const start = performance.now();
  execFileSync(program, args, { cwd: folder, stdio: "pipe" });
  return performance.now() - start;
}

const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

try {
  writeFileSync(join(folder, "in.csv"), csvOf(Number(options.rows)));
  const python = PANDAS.interpreter();
  console.log("| Command | Tablewash | pandas | Ratio |\n| --- | ---: | ---: | ---: |");
  for (const { args, pandas } of TASKS) {
    // In turns, so that a busy spell slows both.
    const runs = Array.from({ length: Number(options.repeats) }, () => ({
      own: milliseconds([...BUILT_COMMAND, ...args]),
      peer: milliseconds([python, "-c", pandas]),
    }));
    const [own, peer] = [median(runs.map((one) => one.own)), median(runs.map((one) => one.peer))];
    console.log(
      `| \`${args.join(" ")}\` | ${own.toFixed(0)} ms | ${peer.toFixed(0)} ms | ${(own / peer).toFixed(2)}× |`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
