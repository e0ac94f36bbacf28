import type { Warning } from "../../../schemas/files.ts";
import { ColumnNames } from "../../ingest/common/column-names.ts";

/**
 * What a dataset calls a table's columns: their own names, unless some differ only in case, which
 * PostgreSQL allows and a dataset does not.
 */
export function datasetNames(columns: { name: string }[]): {
  names: string[];
  warnings: Warning[];
} {
  const own = columns.map(({ name }) => name);
  if (new Set(own.map((name) => name.toLowerCase())).size === own.length) {
    return { names: own, warnings: [] };
  }
  const namer = new ColumnNames(own);
  const names = own.map((name, index) => namer.add(name, index + 1));
  return { names, warnings: namer.warnings(names) };
}
