import type { AuditEntry, Step } from "../../../schemas/recipe.ts";
import { checkGrowth } from "../../engine/growth.ts";
import type { Table } from "../../engine/table.ts";
import { itemAt, mapSeries } from "../../util/collections.ts";
import { UserError } from "../../util/errors.ts";
import { auditOf } from "../audit/audit.ts";
import { countChangedCells, onlyComputesCells } from "../audit/fused.ts";
import { definitionOf } from "../steps/registry.ts";
import { growthsOf } from "../transform/limits.ts";
import type { StepContext } from "../transform/step.ts";
import { type Plan, planStep } from "./plan-step.ts";
import {
  applyTransform,
  isCheap,
  prepareForStep,
  toWorkingTable,
  type WorkingTable,
} from "./working-table.ts";

/** One step, fitted, applied and audited. */
export interface Stage extends Plan {
  audit: AuditEntry;
  output: WorkingTable;
}

/** A step whose audit waits for those after it. */
interface Unaudited extends Plan {
  index: number;
  output: WorkingTable;
}

/**
 * Fusing saves a scan and a quarter of a write for each step, but planning grows faster than steps
 * and columns do.
 */
const MAX_FUSED_STEPS = 128;
const MAX_FUSED_VALUES = 10_000;

async function naming<Result>(
  index: number,
  { op }: Step,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isAboutStep =
      error instanceof UserError && (error.kind === "unprocessable" || error.kind === "notFound");
    if (!isAboutStep) throw error;
    const message = `Step ${index} (${op}): ${error.message}`;
    const details = { ...error.details, step: index };
    throw new UserError("unprocessable", error.code, message, details, { cause: error.cause });
  }
}

function auditAlone({ index, ...stage }: Unaudited, steps: Step[]): Promise<Stage> {
  const step = itemAt(steps, index);
  return naming(index, step, async () => ({
    ...stage,
    audit: await auditOf(step.op, stage.input, stage.transform),
  }));
}

async function auditTogether(waiting: Unaudited[], steps: Step[]): Promise<Stage[]> {
  const oneByOne = (): Promise<Stage[]> => mapSeries(waiting, (stage) => auditAlone(stage, steps));
  const [first, second] = waiting;
  if (!first || !second || first.input.rowCount === 0) return oneByOne();
  try {
    const counts = await countChangedCells(
      first.input,
      waiting.map(({ transform }) => transform),
    );
    const rowsAfter = first.input.rowCount;
    return await mapSeries(waiting, ({ transform, ...stage }, at) => {
      const known = { rowsAfter, rowsDropped: 0, cellsChanged: itemAt(counts, at) };
      return auditAlone({ ...stage, transform: { ...transform, counts: known } }, steps);
    });
  } catch (error) {
    // Only a scan for each step can tell which of them failed.
    if (error instanceof UserError && error.kind === "unprocessable") return oneByOne();
    throw error;
  }
}

function hasRoomFor(step: Step, waiting: Unaudited[]): boolean {
  const width = waiting.at(-1)?.output.columns.length ?? Infinity;
  const fits = waiting.length < Math.min(MAX_FUSED_STEPS, MAX_FUSED_VALUES / width);
  return fits && Boolean(definitionOf(step).isRowWise?.(step));
}

/**
 * Runs the steps in turn. An error names its step. A replay passes the `audit`, to save counting
 * again.
 */
export async function* iterateStages(
  table: Table,
  steps: Step[],
  context: StepContext,
  audit?: AuditEntry[],
): AsyncGenerator<Stage> {
  let current = toWorkingTable(table);
  const waiting: Unaudited[] = [];
  const auditWaiting = (): Promise<Stage[]> => auditTogether(waiting.splice(0), steps);
  for (const [index, step] of steps.entries()) {
    context.onStep?.(index);
    if (!hasRoomFor(step, waiting)) yield* await auditWaiting();
    const known = audit?.[index];
    const { growths, ...plan } = await naming(index, step, async () => {
      const ready =
        waiting.length > 0
          ? current
          : await prepareForStep(current, definitionOf(step).needsRowNumbers);
      const planned = await planStep(step, ready, context);
      const { input, fitted, transform } = planned;
      const growths = known ? [] : growthsOf(input.session.sql, fitted, transform, context.limits);
      await checkGrowth({ ...input, from: transform.from ?? input.from }, growths, context.limits);
      return { ...planned, growths };
    }).catch(async (error: unknown) => {
      // The fault may lie with a step that has yet to be computed.
      await auditWaiting();
      throw error;
    });
    const { input, transform } = plan;
    const mayWait =
      context.mayFuse && growths.length === 0 && onlyComputesCells(transform) && isCheap(transform);
    // A cast back to the fitted types stands between this step and those before it.
    if (!mayWait || input.from !== current.from) yield* await auditWaiting();
    if (mayWait) {
      current = applyTransform(input, transform, input.rowCount);
      waiting.push({ ...plan, index, output: current });
    } else {
      const entry = known ?? (await naming(index, step, () => auditOf(step.op, input, transform)));
      current = applyTransform(input, transform, entry.rowsAfter);
      yield { ...plan, audit: entry, output: current };
    }
  }
  yield* await auditWaiting();
}

export async function runSteps(
  table: Table,
  steps: Step[],
  context: StepContext,
): Promise<Stage[]> {
  const done: Stage[] = [];
  for await (const stage of iterateStages(table, steps, context)) done.push(stage);
  return done;
}
