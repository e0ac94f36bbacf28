import type { EngineName } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Lane } from "./queue.ts";

// Inputs up to these sizes usually take under a second. Higher bounds would let more work pass the
// large lane, and make the smallest wait longer.
const SMALL_FILE_BYTES = 2_000_000;
const SMALL_TABLE_CELLS = 1_000_000;
const SMALL_TABLE_COLUMNS = 200;

/** Nothing on a cluster is quick. */
export function laneOfFile(bytes: number, engine: EngineName = "duckdb"): Lane {
  return engine === "duckdb" && bytes <= SMALL_FILE_BYTES ? "small" : "large";
}

export function laneOfDataset({ engine, rowCount, columns: { length: width } }: Dataset): Lane {
  return engine === "duckdb" &&
    width <= SMALL_TABLE_COLUMNS &&
    rowCount * width <= SMALL_TABLE_CELLS
    ? "small"
    : "large";
}
