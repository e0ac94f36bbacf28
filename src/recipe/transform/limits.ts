// The service's limits, for steps to check before they build anything large. `context.limits` has
// the figures.

import type { Step } from "../../../schemas/recipe.ts";
import type { Limits } from "../../settings/settings.ts";
import { byteCount, type Growth } from "../../sql/builders/growth.ts";
import type { Dialect } from "../../sql/dialects/dialect.ts";
import { unprocessable } from "../../util/errors.ts";
import type { Transform } from "./step.ts";

/** A value this short may be written into every row unmeasured. */
const SHORT_TEXT_BYTES = 1024;

/**
 * The runner checks every step's result; a step whose data decides the count calls this before it
 * writes the SQL.
 */
export function checkColumnCount(count: number, { columns }: Limits, fix = ""): void {
  if (count <= columns) return;
  throw unprocessable(
    "too_many_columns",
    `This would make ${count} columns; TABLEWASH_MAX_COLUMNS is ${columns}. ${fix}`.trimEnd(),
  );
}

/** Whether any string within a JSON value passes the test. */
function someText(value: unknown, test: (text: string) => boolean): boolean {
  if (typeof value === "string") return test(value);
  return Object.values(value ?? {}).some((item) => someText(item, test));
}

/** For a step that multiplies rows. `fix` is the message's last sentence. */
export function checkRowCount(count: number, { joinRows }: Limits, fix: string): void {
  if (count <= joinRows) return;
  throw unprocessable(
    "too_many_rows",
    `This would make ${count} rows; TABLEWASH_MAX_JOIN_ROWS is ${joinRows}. ${fix}`,
  );
}

/**
 * The growths that a step declares or, if it might copy a long text of its own into cells, its new
 * texts.
 */
export function growthsOf(
  sql: Dialect,
  step: Step,
  transform: Transform,
  limits: Limits,
): Growth[] {
  if (transform.growths?.length) return transform.growths;
  const short = Math.min(SHORT_TEXT_BYTES, limits.cellBytes);
  if (!someText(step, (text) => Buffer.byteLength(text) > short)) return [];
  return transform.columns
    .filter(({ type, value, source }) => /text|json/.test(type) && value !== source?.field)
    .map(({ name, value }) => ({ column: name, bytes: byteCount(sql, value) }));
}
