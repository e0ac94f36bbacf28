import type { Step } from "../../schemas/recipe.ts";
import { persisted, type Shared } from "./shared.ts";

export interface DraftStep {
  key: number;
  step: Step;
  /** The suggestion that it began as, which stays ticked when the step is edited. */
  origin?: string;
}

/** The recipe being written for a dataset. */
export type Draft = Shared<DraftStep[]>;

const drafts = new Map<string, Draft>();

export function draftOf(datasetId: string): Draft {
  const draft = drafts.get(datasetId) ?? persisted<DraftStep[]>(`draft.${datasetId}`, []);
  drafts.set(datasetId, draft);
  return draft;
}

export const originOf = (step: Step): string => JSON.stringify({ ...step, note: undefined });

export const includes = (draft: Draft, step: Step): boolean =>
  draft.value.some(({ origin }) => origin === originOf(step));

export function addStep(
  draft: Draft,
  step: Step,
  origin?: string,
  index: number = draft.value.length,
): void {
  const key = draft.value.reduce((last, item) => Math.max(last, item.key), 0) + 1;
  draft.set(draft.value.toSpliced(index, 0, { key, step, origin }));
}

/** Suggestions rely on those before them, so they keep their order whichever is ticked first. */
export function addSuggestion(draft: Draft, step: Step, suggestions: Step[]): void {
  if (includes(draft, step)) return;
  const later = new Set(suggestions.slice(suggestions.indexOf(step) + 1).map(originOf));
  const index = draft.value.findIndex(({ origin }) => origin !== undefined && later.has(origin));
  addStep(draft, step, originOf(step), index < 0 ? undefined : index);
}

export function removeSuggestion(draft: Draft, step: Step): void {
  draft.set(draft.value.filter(({ origin }) => origin !== originOf(step)));
}
