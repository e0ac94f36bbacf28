// The recipe that the user is writing for a dataset, with undo and redo.
import type { Step } from "../../schemas/recipe.ts";
import { apiKey } from "../api/key.ts";
import { humanize } from "../util/format.ts";
import { persisted, type Shared } from "../util/shared.ts";

/** More would risk the browser's storage quota, since each holds a whole recipe. */
const MAX_UNDO = 100;

export interface DraftStep {
  key: number;
  step: Step;
  /** The suggestion that it began as, which stays ticked when the step is edited. */
  origin?: string;
  /** It stays in the list and does not run. */
  off?: boolean;
}

/** The steps to go to, and what the user did between them and the present ones. */
interface Version {
  items: DraftStep[];
  action: string;
}

interface History {
  past: Version[];
  future: Version[];
}

const NO_STEPS: DraftStep[] = [];
const NO_HISTORY: History = { past: [], future: [] };

export const stepsOf = (items: DraftStep[]): Step[] =>
  items.filter(({ off }) => !off).map(({ step }) => step);

export const titleOf = (step: Step): string => humanize(step.op);

export class Draft {
  readonly recipe: Shared<DraftStep[]>;
  readonly history: Shared<History>;

  constructor(datasetId: string) {
    // Steps quote the data. Where a key guards that, they last no longer than the key does.
    const storage = apiKey.value ? "sessionStorage" : "localStorage";
    this.recipe = persisted(`draft.${datasetId}`, NO_STEPS, storage);
    this.history = persisted(`history.${datasetId}`, NO_HISTORY);
  }

  get items(): DraftStep[] {
    return this.recipe.value;
  }

  /** The steps that run. */
  get steps(): Step[] {
    return stepsOf(this.items);
  }

  /** `action` follows "Undo", as in "Undo: remove step 2". */
  set(items: DraftStep[], action: string): void {
    const past = [...this.history.value.past, { items: this.items, action }].slice(-MAX_UNDO);
    this.recipe.set(items);
    this.history.set({ past, future: [] });
  }

  /** Gives the action that was undone, if there was one. */
  undo(): string | undefined {
    return this.travel("past", "future");
  }

  redo(): string | undefined {
    return this.travel("future", "past");
  }

  forget(): void {
    this.recipe.set(NO_STEPS);
    this.history.set(NO_HISTORY);
  }

  private travel(from: keyof History, to: keyof History): string | undefined {
    const history = this.history.value;
    const version = history[from].at(-1);
    if (!version) return undefined;
    const left = { items: this.items, action: version.action };
    this.recipe.set(version.items);
    this.history.set({
      ...history,
      [from]: history[from].slice(0, -1),
      [to]: [...history[to], left],
    });
    return version.action;
  }
}

const drafts = new Map<string, Draft>();

export function draftOf(datasetId: string): Draft {
  const draft = drafts.get(datasetId) ?? new Draft(datasetId);
  drafts.set(datasetId, draft);
  return draft;
}

const nextKey = (items: DraftStep[]): number => Math.max(0, ...items.map(({ key }) => key)) + 1;

export function withSteps(items: DraftStep[], steps: Step[]): DraftStep[] {
  const first = nextKey(items);
  return [...items, ...steps.map((step, index) => ({ key: first + index, step }))];
}

export const originOf = (step: Step): string => JSON.stringify({ ...step, note: undefined });

export const includesSuggestion = (items: DraftStep[], step: Step): boolean =>
  items.some(({ origin }) => origin === originOf(step));

/** Suggestions rely on those before them, so they keep their order whichever is ticked first. */
export function withSuggestion(items: DraftStep[], step: Step, suggestions: Step[]): DraftStep[] {
  if (includesSuggestion(items, step)) return items;
  const later = new Set(suggestions.slice(suggestions.indexOf(step) + 1).map(originOf));
  const index = items.findIndex(({ origin }) => origin !== undefined && later.has(origin));
  const item = { key: nextKey(items), step, origin: originOf(step) };
  return items.toSpliced(index < 0 ? items.length : index, 0, item);
}

export const withoutSuggestion = (items: DraftStep[], step: Step): DraftStep[] =>
  items.filter(({ origin }) => origin !== originOf(step));
