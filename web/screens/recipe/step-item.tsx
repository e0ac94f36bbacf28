import type { VNode } from "preact";
import type { AuditEntry } from "../../../schemas/recipe.ts";
import { openDialog } from "../../state/dialogs.ts";
import { type Draft, type DraftStep, titleOf } from "../../state/draft.ts";
import { showToast } from "../../state/task.ts";
import { Button } from "../../ui/button.tsx";
import { Failure } from "../../ui/feedback.tsx";
import { StepEffect, StepOptions } from "../../ui/step-summary.tsx";

interface ItemProps {
  draft: Draft;
  item: DraftStep;
  entry?: AuditEntry;
  error?: Error;
}

export function StepItem({ draft, item, entry, error }: ItemProps): VNode {
  const { items } = draft;
  const { key, step, off } = item;
  const index = items.indexOf(item);
  const name = `step ${index + 1}`;
  const move = (to: number): void => {
    const focused = document.activeElement as HTMLElement | null;
    draft.set(items.toSpliced(index, 1).toSpliced(to, 0, item), `move ${name}`);
    showToast(`Step ${index + 1} is now step ${to + 1}.`);
    // A browser takes the focus from an element that moves.
    requestAnimationFrame(() => document.activeElement === document.body && focused?.focus());
  };
  const toggle = (): void =>
    draft.set(items.with(index, { ...item, off: !off }), `switch ${name} ${off ? "on" : "off"}`);
  return (
    <li class={["step", off && "off", error && "faulty"].filter(Boolean).join(" ")}>
      <div class="step-body">
        <div class="step-head">
          <input
            type="checkbox"
            aria-label={`Run ${name}`}
            title="Switch on or off"
            checked={!off}
            onChange={toggle}
          />
          <strong>
            {index + 1}. {titleOf(step)}
          </strong>
          <Button
            small
            look="quiet"
            icon="up"
            label={`Move ${name} up`}
            disabled={index === 0}
            onClick={() => move(index - 1)}
          />
          <Button
            small
            look="quiet"
            icon="down"
            label={`Move ${name} down`}
            disabled={index === items.length - 1}
            onClick={() => move(index + 1)}
          />
          <Button
            small
            look="quiet"
            icon="edit"
            label={`Edit ${name}`}
            onClick={() => openDialog.set({ kind: "step", step, key })}
          />
          <Button
            small
            look="quiet"
            icon="close"
            label={`Remove ${name}`}
            onClick={() => draft.set(items.toSpliced(index, 1), `remove ${name}`)}
          />
        </div>
        <StepOptions step={step} />
        {entry && <StepEffect entry={entry} />}
        {error && <Failure error={error} />}
      </div>
    </li>
  );
}
