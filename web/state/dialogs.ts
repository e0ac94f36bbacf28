import type { Step } from "../../schemas/recipe.ts";
import { Shared } from "../util/shared.ts";

/** A dialog that adds to a dataset's recipe, or changes it. */
export type DialogRequest =
  | { kind: "chooseStep"; selectionOnly?: boolean }
  /** `key` names the recipe's item to edit; without it, the step is new. */
  | { kind: "step"; step: Step; key?: number }
  | { kind: "review"; title: string; message?: string; steps: Step[]; onApplied?(): void }
  | { kind: "spellings"; column: string }
  | { kind: "similar" }
  | { kind: "repairs" }
  | { kind: "replay" };

export const openDialog: Shared<DialogRequest | undefined> = new Shared<DialogRequest | undefined>(
  undefined,
);

export const closeDialog = (): void => openDialog.set(undefined);
