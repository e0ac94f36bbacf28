import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Step } from "../../../schemas/recipe.ts";
import { closeDialog, openDialog } from "../../state/dialogs.ts";
import { titleOf } from "../../state/draft.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Failure, Prose } from "../../ui/feedback.tsx";
import { StepOptions } from "../../ui/step-summary.tsx";
import type { ViewProps } from "../common/view.ts";
import { ApplyActions, useApply } from "./apply-actions.tsx";
import { StepsPreview } from "./preview.tsx";

interface ReviewProps {
  view: ViewProps;
  title: string;
  message?: string;
  steps: Step[];
  onApplied?(): void;
}

/** Ready-made steps, such as a finding's fix, beside what they would do. */
export function ReviewDialog({ view, title, message, steps, onApplied }: ReviewProps): VNode {
  const [skipped, setSkipped] = useState<Step[]>([]);
  const chosen = steps.filter((step) => !skipped.includes(step));
  const action = useApply(view);
  const submit = async (): Promise<void> => {
    const name = [...new Set(chosen.map(titleOf))].join(", ").toLowerCase();
    if (await action.apply(name, () => chosen)) onApplied?.();
  };
  const toggle = (step: Step): void =>
    setSkipped(
      skipped.includes(step) ? skipped.filter((other) => other !== step) : [...skipped, step],
    );
  const [only] = chosen.length === 1 ? chosen : [];
  const spelt = steps.flatMap((step) =>
    step.op === "mergeSpellings" ? Object.keys(step.merges ?? {}) : [],
  );
  return (
    <Dialog
      full
      title={title}
      onClose={closeDialog}
      onSubmit={submit}
      actions={<ApplyActions action={action} label="Apply" disabled={chosen.length === 0} />}
    >
      <div class="review-split">
        <div class="review-form">
          {action.error && <Failure error={action.error} />}
          {message && (
            <p class="muted">
              <Prose text={message} />
            </p>
          )}
          {steps.map((step, index) => (
            <label key={index} class="step">
              <input
                type="checkbox"
                checked={chosen.includes(step)}
                onChange={() => toggle(step)}
              />
              <span class="step-body">
                <strong>{titleOf(step)}</strong>
                <StepOptions step={step} />
              </span>
            </label>
          ))}
          <div class="actions">
            {spelt.map((column) => (
              <Button
                key={column}
                small
                icon="merge"
                onClick={() => openDialog.set({ kind: "spellings", column })}
              >
                Choose spellings of {column}
              </Button>
            ))}
            {only && spelt.length === 0 && (
              <Button
                small
                icon="edit"
                onClick={() => openDialog.set({ kind: "step", step: only })}
              >
                Change its options
              </Button>
            )}
          </div>
        </div>
        <StepsPreview source={view.source} before={view.run} steps={chosen} />
      </div>
    </Dialog>
  );
}
