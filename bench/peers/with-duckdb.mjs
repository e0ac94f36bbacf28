// DuckDB's own load of a file to Parquet, with its guesses and no check of them.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const { path, reader, output } = JSON.parse(process.argv[3]);
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
const connection = await (await DuckDBInstance.create(":memory:")).connect();

const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
await connection.run(
  `COPY (FROM ${reader}(${quoted(path)})) TO ${quoted(output)} (FORMAT parquet)`,
);
const seconds = (performance.now() - started) / 1000;
const { user, system } = process.cpuUsage(cpuBefore);
const peakBytes = 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
console.log(JSON.stringify({ seconds, cpuSeconds: (user + system) / 1e6, peakBytes }));
