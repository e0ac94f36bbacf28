import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { apiKey, keyWanted } from "../api/key.ts";
import { type Task, task, toast } from "../state/task.ts";
import { pendingUpload, upload } from "../state/uploads.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Failure, ProgressBar } from "../ui/feedback.tsx";
import { Icon } from "../ui/icon.tsx";
import { useShared } from "../util/shared.ts";
import { ReadDialog } from "./read-dialog.tsx";

function KeyDialog(): VNode {
  const [key, setKey] = useState("");
  return (
    <Dialog
      title="This service needs an API key"
      onSubmit={() => apiKey.set(key.trim())}
      actions={
        <Button submit look="primary">
          Continue
        </Button>
      }
    >
      {apiKey.value && <Failure error={new Error("The service does not accept that key.")} />}
      <div class="field">
        <label for="api-key">API key</label>
        <input
          id="api-key"
          type="password"
          autocomplete="current-password"
          required
          pattern="\s*[!-~]+\s*"
          title="Letters, digits and punctuation, with no spaces."
          onInput={({ currentTarget }) => setKey(currentTarget.value)}
        />
        <p class="help">
          Whoever runs the service gives out the keys. Yours is kept until you close this tab.
        </p>
      </div>
    </Dialog>
  );
}

function TaskDialog({ title, progress = { stage: "Working" }, error, remedy, close }: Task): VNode {
  const fix = (): void => {
    close();
    remedy?.act();
  };
  const actions = (
    <>
      <Button onClick={close}>{error ? "Dismiss" : "Cancel"}</Button>
      {remedy && (
        <Button look="primary" onClick={fix}>
          {remedy.label}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={close} actions={actions}>
      {error ? <Failure error={error} /> : <ProgressBar {...progress} />}
    </Dialog>
  );
}

/** A file may be dropped anywhere on any screen. */
function DropTarget(): VNode | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragover" | "dragleave" | "drop",
      handle: (event: DragEvent) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        if (!document.querySelector("dialog[open]")) handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover", () => setOver(true));
    on("dragleave", (event) => setOver(event.relatedTarget !== null));
    on("drop", async (event) => {
      setOver(false);
      for (const file of [...(event.dataTransfer?.files ?? [])]) if (!(await upload(file))) break;
    });
    return () => listening.abort();
  }, []);
  if (!over) return null;
  return (
    <div class="drop-target">
      <Icon name="upload" />
      Drop to open
    </div>
  );
}

/** What can appear over any screen. */
export function Overlays(): VNode {
  const running = useShared(task);
  const reading = useShared(pendingUpload);
  const message = useShared(toast);
  return (
    <>
      <DropTarget />
      {reading && <ReadDialog reading={reading} />}
      {running && <TaskDialog {...running} />}
      {useShared(keyWanted) && <KeyDialog />}
      <div class="toast" role="status">
        {message && <p>{message}</p>}
      </div>
    </>
  );
}
