// DuckDB in the benchmark's own process, to make files and to compare results while no clock runs.

import { rm } from "node:fs/promises";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { duckdbDialect } from "../src/sql/dialects/duckdb.ts";
import { cachedFile, dataFile, type Shape } from "./data.ts";
import { BENCH_CACHE } from "./paths.ts";
import type { Service } from "./service.ts";

const { text } = duckdbDialect;

export const RESULT_FILE: string = join(BENCH_CACHE, "result.parquet");

async function query(sql: string): Promise<unknown> {
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  const rows = (await connection.runAndReadAll(sql)).getRowsJson();
  connection.closeSync();
  instance.closeSync();
  return rows;
}

/** The shape's CSV file in another format, with its timestamps still text. */
export async function convertedFile(
  shape: Shape,
  rows: number,
  format: "parquet" | "jsonl",
): Promise<string> {
  const source = `read_csv(${text(await dataFile(shape, rows))}, auto_type_candidates = [BIGINT, DOUBLE, VARCHAR])`;
  return cachedFile(`${shape.name}-${rows}.${format}`, (path) =>
    query(`COPY (FROM ${source}) TO ${text(path)} (FORMAT ${format.replace("jsonl", "json")})`),
  );
}

/**
 * A checksum of some expressions over `RESULT_FILE`, in the order of its rows. The file is removed.
 */
export async function resultChecksum(values: string[]): Promise<unknown> {
  const texts = values.map((value) => `CAST(${value} AS VARCHAR)`);
  const checksum = await query(
    `SELECT count(*), sum(hash(file_row_number, ${texts.join(", ")}))
     FROM read_parquet(${text(RESULT_FILE)}, file_row_number = true)`,
  );
  await rm(RESULT_FILE);
  return checksum;
}

export async function datasetChecksum(
  service: Service,
  id: string,
  values: string[],
): Promise<unknown> {
  await service.download(RESULT_FILE, `/v1/datasets/${id}/export?format=parquet`);
  return resultChecksum(values);
}
