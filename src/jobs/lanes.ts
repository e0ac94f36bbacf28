import type { Dataset } from "../../schemas/dataset.ts";
import type { Lane } from "./queue.ts";

const SMALL_FILE_BYTES = 2_000_000;
const SMALL_TABLE_CELLS = 1_000_000;
const SMALL_TABLE_COLUMNS = 200;

export function laneOfFile(bytes: number): Lane {
  return bytes <= SMALL_FILE_BYTES ? "small" : "large";
}

/** Nothing on a cluster is quick. */
export function laneOfDataset({ engine, rowCount, columns: { length: width } }: Dataset): Lane {
  return engine === "duckdb" &&
    width <= SMALL_TABLE_COLUMNS &&
    rowCount * width <= SMALL_TABLE_CELLS
    ? "small"
    : "large";
}
