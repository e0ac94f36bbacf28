import { execFile, execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { installPySpark, PYTHON as SPARK_PYTHON } from "../scripts/spark/pyspark.ts";
import type { Measurement } from "./measure.ts";
import { BENCH_CACHE, PEER_SCRIPTS } from "./paths.ts";

export interface Peer {
  name: string;
  script: string;
  /** Installs what it needs, and gives the interpreter. */
  interpreter(): string;
}

export function virtualEnvironment(name: string, packages: string[]): string {
  const folder = join(BENCH_CACHE, name);
  const [python, receipt] = [join(folder, "bin", "python"), join(folder, "installed")];
  if (!existsSync(receipt) || readFileSync(receipt, "utf8") !== packages.join()) {
    execFileSync("python3", ["-m", "venv", "--clear", folder]);
    execFileSync(python, [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--disable-pip-version-check",
      ...packages,
    ]);
    writeFileSync(receipt, packages.join());
  }
  return python;
}

const frames = (): string =>
  virtualEnvironment("frames", [
    "polars==2.2.0",
    "pandas==3.1.2",
    "pyarrow==26.0.1",
    "openpyxl==3.1.5",
    "python-calamine==0.11.0",
  ]);

export const POLARS: Peer = { name: "Polars", script: "with_polars.py", interpreter: frames };
export const PANDAS: Peer = { name: "pandas", script: "with_pandas.py", interpreter: frames };

export const PYSPARK: Peer = {
  name: "PySpark",
  script: "with_pyspark.py",
  interpreter() {
    installPySpark();
    return SPARK_PYTHON;
  },
};

export const YDATA: Peer = {
  name: "ydata-profiling",
  script: "with_ydata.py",
  // It needs an older pandas.
  interpreter: () => virtualEnvironment("ydata", ["ydata-profiling==4.18.4", "setuptools<81"]),
};

export async function runPeer(peer: Peer, task: string, options: object): Promise<Measurement> {
  // Where a machine pins OpenBLAS to an old kernel, NumPy would be measured below its best.
  const { OPENBLAS_CORETYPE: _kernel, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const { stdout } = await promisify(execFile)(
    peer.interpreter(),
    [join(PEER_SCRIPTS, peer.script), task, JSON.stringify(options)],
    {
      env: { ...env, PYTHONDONTWRITEBYTECODE: "1", SPARK_LOCAL_IP: "127.0.0.1" },
      maxBuffer: 1e8,
    },
  );
  return JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
}

/** The DuckDB that the service embeds, with nothing checked. */
export const DUCKDB: Peer = {
  name: "DuckDB",
  script: "with-duckdb.mjs",
  interpreter: () => process.execPath,
};
