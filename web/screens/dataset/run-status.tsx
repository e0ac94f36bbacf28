import type { VNode } from "preact";
import { openDialog } from "../../state/dialogs.ts";
import { draftOf, titleOf } from "../../state/draft.ts";
import { itemAtFault } from "../../state/results.ts";
import { Button } from "../../ui/button.tsx";
import { Failure, ProgressBar } from "../../ui/feedback.tsx";
import type { ViewProps } from "../common/view.ts";

/** Says so whenever the table on screen is not what the recipe gives: not yet, or not at all. */
export function RunStatus({ source, run }: Pick<ViewProps, "source" | "run">): VNode | null {
  const draft = draftOf(source.id);
  if (run.loading) {
    return (
      <div class="run-progress">
        <ProgressBar stage="Running the steps" {...run.progress} />
        <Button small label="Cancel: running the steps" onClick={run.cancel}>
          Cancel
        </Button>
      </div>
    );
  }
  if (run.value) return null;
  const faulty = itemAtFault(draft.items, run.error);
  const cause = faulty
    ? `Step ${draft.items.indexOf(faulty) + 1}, ${titleOf(faulty.step).toLowerCase()}, fails.`
    : (run.error?.message ?? "The steps were cancelled.");
  return (
    <div class="run-failure">
      <Failure error={new Error(`${cause} The table below is from before.`)}>
        {faulty ? (
          <Button small icon="edit" onClick={() => openDialog.set({ kind: "step", ...faulty })}>
            Edit the step
          </Button>
        ) : (
          <Button small onClick={run.retry}>
            Run again
          </Button>
        )}
      </Failure>
    </div>
  );
}
