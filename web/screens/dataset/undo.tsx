import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Draft } from "../../state/draft.ts";
import { showToast } from "../../state/task.ts";
import { Button } from "../../ui/button.tsx";
import { useShared } from "../../util/shared.ts";

/** A text box has an undo of its own, and a dialog's work should not shift beneath it. */
const isTyping = ({ target }: KeyboardEvent): boolean =>
  document.querySelector("dialog[open], .popover") !== null ||
  (target as Element).matches("textarea, input:not([type=checkbox], [type=radio])");

function announce(verb: string, action?: string): void {
  if (action) showToast(`${verb}: ${action}.`);
}

export function UndoButtons({ draft }: { draft: Draft }): VNode {
  const undo = (): void => announce("Undone", draft.undo());
  const redo = (): void => announce("Redone", draft.redo());
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !/^[zy]$/.test(key) || isTyping(event)) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [draft]);

  const { past, future } = useShared(draft.history);
  const [last, next] = [past.at(-1), future.at(-1)];
  return (
    <span class="button-pair">
      <Button
        icon="back"
        label={last ? `Undo: ${last.action}` : "Undo"}
        disabled={!last}
        onClick={undo}
      />
      <Button
        icon="redo"
        label={next ? `Redo: ${next.action}` : "Redo"}
        disabled={!next}
        onClick={redo}
      />
    </span>
  );
}
