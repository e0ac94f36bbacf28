import type { ColumnType } from "../../schemas/common.ts";
import type { Dialect } from "../sql/dialect.ts";
import { asDouble } from "../sql/expressions.ts";
import { isNumeric } from "../sql/types.ts";
import type { OutputColumn } from "./step.ts";

function jsonKind(type: ColumnType): string {
  if (isNumeric(type)) return "number";
  return type === "boolean" || type === "json" ? type : "string";
}

/**
 * SQL that is true where a step changed a cell, or undefined if it cannot have. A cell changed if the API shows it
 * differently: the text "12" differs from the number 12, while 12 and 12.0 are the same.
 */
export function cellDiffers(sql: Dialect, output: OutputColumn): string | undefined {
  const { source } = output;
  if (!source || (output.value === source.field && output.type === source.type)) return undefined;
  const [before, after] = [source.field, `(${output.value})`];
  if (source.type === output.type && source.scale === output.scale) return `${before} IS DISTINCT FROM ${after}`;
  if (jsonKind(source.type) !== jsonKind(output.type)) return `(${before} IS NOT NULL OR ${after} IS NOT NULL)`;
  if (isNumeric(source.type)) return `${asDouble(before)} IS DISTINCT FROM ${asDouble(after)}`;
  return `${sql.toText(before, source)} IS DISTINCT FROM ${sql.toText(after, output)}`;
}
