import type { VNode } from "preact";
import type { Step } from "../../../schemas/recipe.ts";
import type { RequestControl } from "../../api/client.ts";
import { closeDialog } from "../../state/dialogs.ts";
import { draftOf, withSteps } from "../../state/draft.ts";
import { commit } from "../../state/results.ts";
import { showToast } from "../../state/task.ts";
import { type Action, useAction } from "../../state/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { ProgressBar } from "../../ui/feedback.tsx";
import type { ViewProps } from "../common/view.ts";

interface Apply extends Action {
  /** Adds steps to the recipe and closes the dialog. If they fail, it stays open with `error`. */
  apply(
    name: string,
    steps: (control: RequestControl) => Step[] | Promise<Step[]>,
  ): Promise<boolean>;
}

export function useApply({ source }: ViewProps): Apply {
  const action = useAction();
  return {
    ...action,
    async apply(name, steps) {
      const done = await action.run(async (control) =>
        commit(source, withSteps(draftOf(source.id).items, await steps(control)), name, control),
      );
      if (!done) return false;
      closeDialog();
      showToast(`Added to the steps: ${name}.`);
      return true;
    },
  };
}

/** The foot of a dialog that changes the recipe. While the steps run, Cancel stops only them. */
export function ApplyActions(props: { action: Action; label: string; disabled?: boolean }): VNode {
  const { action, label, disabled } = props;
  return (
    <>
      {action.running && <ProgressBar stage="Working" {...action.progress} />}
      <Button onClick={action.running ? action.cancel : closeDialog}>Cancel</Button>
      <Button submit look="primary" disabled={disabled || action.running}>
        {label}
      </Button>
    </>
  );
}
