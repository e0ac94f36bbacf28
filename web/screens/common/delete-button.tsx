import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import { api } from "../../api/calls.ts";
import { send } from "../../api/client.ts";
import { draftOf } from "../../state/draft.ts";
import { forgetResults } from "../../state/results.ts";
import { runTask, showToast } from "../../state/task.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Dialog } from "../../ui/dialog.tsx";

export function DeleteButton({
  dataset,
  onDeleted,
}: {
  dataset: Dataset;
  onDeleted(): void;
}): VNode {
  const [asking, setAsking] = useState(false);
  const call = api.remove(dataset.id);
  const remove = async (): Promise<void> => {
    setAsking(false);
    if (!(await runTask(`Deleting ${dataset.name}`, (control) => send(call, control)))) return;
    draftOf(dataset.id).forget();
    forgetResults(dataset.id);
    showToast(`Deleted ${dataset.name}.`);
    onDeleted();
  };
  const actions = (
    <>
      <Button onClick={() => setAsking(false)}>Keep</Button>
      <CurlButton action="delete it" call={call} />
      <Button submit look="danger">
        Delete
      </Button>
    </>
  );
  return (
    <>
      <Button
        look="quiet"
        icon="trash"
        label={`Delete ${dataset.name}`}
        onClick={() => setAsking(true)}
      />
      {asking && (
        <Dialog
          title={`Delete ${dataset.name}?`}
          onClose={() => setAsking(false)}
          onSubmit={remove}
          actions={actions}
        >
          <p>This cannot be undone. Datasets that were cleaned from it stay whole.</p>
        </Dialog>
      )}
    </>
  );
}
