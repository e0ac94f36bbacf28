import type { VNode } from "preact";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { AuditEntry, Step } from "../../../schemas/recipe.ts";
import { humanize, withoutExtension } from "../../format.ts";
import { saveRecipe } from "../../state/downloads.ts";
import { addStep, type Draft, draftOf } from "../../state/draft.ts";
import { runTask, showToast } from "../../state/task.ts";
import { chooseFile } from "../../state/uploads.ts";
import { Button } from "../../ui/button.tsx";
import { Empty } from "../../ui/feedback.tsx";
import { StepEffect, StepOptions } from "../../ui/step-summary.tsx";

/** Checks only as much as the list needs to show them. The service judges the rest, in the preview. */
async function stepsIn(file: File): Promise<Step[]> {
  const { steps } = (await new Response(file).json().catch(() => undefined)) ?? {};
  if (Array.isArray(steps) && steps.every((step) => typeof step?.op === "string")) return steps;
  throw new Error('This is not a recipe. A recipe is JSON of the form `{"steps": [{"op": …}]}`.');
}

async function openRecipe(draft: Draft): Promise<void> {
  const file = await chooseFile(".json,application/json");
  const steps = file && (await runTask(`Opening ${file.name}`, () => stepsIn(file)));
  for (const step of steps ?? []) addStep(draft, step);
}

interface ListProps {
  dataset: Dataset;
  audit?: AuditEntry[];
  failedStep?: number;
  onEdit(index: number): void;
}

export function RecipeList({ dataset, audit, failedStep, onEdit }: ListProps): VNode {
  const draft = draftOf(dataset.id);
  const items = draft.value;
  const move = (from: number, to: number): void => {
    const focused = document.activeElement as HTMLElement | null;
    draft.set(items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1)));
    showToast(`Step ${from + 1} is now step ${to + 1}.`);
    // A browser takes the focus from an element that moves.
    requestAnimationFrame(() => document.activeElement === document.body && focused?.focus());
  };
  const saveDraft = (): void =>
    saveRecipe(
      { steps: items.map(({ step }) => step) },
      `${withoutExtension(dataset.name)}.recipe.json`,
    );
  return (
    <div class="panel-section">
      <div class="actions">
        <Button small icon="upload" label="Open a recipe" onClick={() => openRecipe(draft)}>
          Open
        </Button>
        <Button
          small
          icon="download"
          label="Download the recipe"
          disabled={items.length === 0}
          onClick={saveDraft}
        >
          Download
        </Button>
      </div>
      {items.length === 0 && (
        <Empty icon="sparkle" title="No steps yet">
          <p>Tick a suggestion, add a step, or open a recipe that you saved.</p>
        </Empty>
      )}
      <ol class="steps" aria-label="Steps">
        {items.map(({ key, step }, index) => {
          const name = `step ${index + 1}`;
          const entry = audit?.[index];
          return (
            <li key={key} class={index === failedStep ? "step faulty" : "step"}>
              <span class="count">{index + 1}</span>
              <div class="step-body">
                <div class="step-head">
                  <strong>{humanize(step.op)}</strong>
                  <Button
                    small
                    look="quiet"
                    icon="up"
                    label={`Move ${name} up`}
                    disabled={index === 0}
                    onClick={() => move(index, index - 1)}
                  />
                  <Button
                    small
                    look="quiet"
                    icon="down"
                    label={`Move ${name} down`}
                    disabled={index === items.length - 1}
                    onClick={() => move(index, index + 1)}
                  />
                  <Button
                    small
                    look="quiet"
                    icon="edit"
                    label={`Edit ${name}`}
                    onClick={() => onEdit(index)}
                  />
                  <Button
                    small
                    look="quiet"
                    icon="close"
                    label={`Remove ${name}`}
                    onClick={() => draft.set(items.toSpliced(index, 1))}
                  />
                </div>
                <StepOptions step={step} />
                {entry && <StepEffect entry={entry} />}
              </div>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
