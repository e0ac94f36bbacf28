// What a recipe makes of a dataset, held by the service as a temporary dataset. The whole recipe
// always runs from the source, so the table on screen is the one that a replay gives.
import type { Dataset } from "../../schemas/dataset.ts";
import type { CleanResult, Step } from "../../schemas/recipe.ts";
import { api } from "../api/calls.ts";
import { fetchJson, problemOf, type RequestControl, send } from "../api/client.ts";
import { runJob } from "../api/jobs.ts";
import { persisted } from "../util/shared.ts";
import { type DraftStep, draftOf, stepsOf } from "./draft.ts";

/** More make a longer run of undos instant, and take more of the service's disk. */
const MAX_KEPT = 5;

/** The part of a temporary dataset's life after which it is made anew. */
const RENEW_AT = 0.9;

export interface Result extends CleanResult {
  steps: Step[];
  /** By this browser's clock, which may not be the service's. */
  renewAt?: number;
}

/** The last one used comes first. */
const kept = persisted<Result[]>("results", []);

export const unchanged = (source: Dataset): Result => ({
  dataset: source,
  steps: [],
  audit: [],
  fittedRecipe: { steps: [] },
});

/** A failure is of no account: the service deletes it within the hour. */
async function discard({ dataset }: Result): Promise<void> {
  if (Date.parse(dataset.expiresAt ?? "") > Date.now())
    await send(api.remove(dataset.id)).catch(() => undefined);
}

const holds = new Set<{ id: string }>();

/** Protects a result from `trim` until the function that it gives is called. */
export function hold({ dataset: { id } }: Result): () => void {
  const token = { id };
  holds.add(token);
  return () => void holds.delete(token);
}

/** Deletes all but the `count` last used and those in use, and says whether there was any. */
async function trim(count: number): Promise<boolean> {
  const held = [...holds].map(({ id }) => id);
  const gone = kept.value.slice(count).filter(({ dataset }) => !held.includes(dataset.id));
  kept.set(kept.value.filter((result) => !gone.includes(result)));
  await Promise.all(gone.map(discard));
  return gone.length > 0;
}

function keep(result: Result): Result {
  kept.set([result, ...kept.value.filter(({ dataset }) => dataset.id !== result.dataset.id)]);
  void trim(MAX_KEPT);
  return result;
}

/** For a source that was deleted, since the service deletes its temporary datasets with it. */
export function forgetResults(sourceId: string): void {
  kept.set(kept.value.filter(({ dataset }) => dataset.parentId !== sourceId));
}

async function findKept(source: Dataset, steps: Step[]): Promise<Result | undefined> {
  const recipe = JSON.stringify(steps);
  const result = kept.value.find(
    ({ dataset, steps, renewAt = Infinity }) =>
      dataset.parentId === source.id && renewAt > Date.now() && JSON.stringify(steps) === recipe,
  );
  // A tab that was opened from this one starts with the same list, and may have deleted it.
  return (
    result &&
    fetchJson(api.dataset(result.dataset.id)).then(
      () => result,
      () => undefined,
    )
  );
}

export async function resultOf(
  source: Dataset,
  steps: Step[],
  control: RequestControl,
): Promise<Result> {
  if (steps.length === 0) return unchanged(source);
  const found = await findKept(source, steps);
  if (found) return keep(found);
  control.signal?.throwIfAborted();
  const call = api.clean(source.id, steps, { temporary: true });
  const run = (): Promise<CleanResult> => runJob(call, "Running the steps", control);
  const made = await run().catch(async (error: Error) => {
    if (problemOf(error)?.code === "storage_limit" && (await trim(0))) return run();
    throw error;
  });
  const life = Date.parse(made.dataset.expiresAt ?? "") - Date.parse(made.dataset.createdAt);
  return keep({ ...made, steps, renewAt: Date.now() + RENEW_AT * life });
}

/** The item of a recipe whose step an error blames. */
export function itemAtFault(items: DraftStep[], error?: Error): DraftStep | undefined {
  return items.filter(({ off }) => !off)[problemOf(error)?.step ?? -1];
}

/**
 * Makes `items` the recipe once they have run. If a new or edited step fails, this throws and the
 * recipe stays as it was. If another step fails, the list of steps will show that beside it.
 */
export async function commit(
  source: Dataset,
  items: DraftStep[],
  action: string,
  control: RequestControl,
): Promise<void> {
  const draft = draftOf(source.id);
  await resultOf(source, stepsOf(items), control).catch((error: Error) => {
    const faulty = itemAtFault(items, error);
    if (!faulty || !draft.items.includes(faulty)) throw error;
  });
  control.signal?.throwIfAborted();
  draft.set(items, action);
}
