import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Draft } from "../../state/draft.ts";
import { showToast } from "../../state/task.ts";
import { Button } from "../../ui/button.tsx";

/** A text box has an undo of its own, and a dialog's work should not shift beneath it. */
const isTyping = ({ target }: KeyboardEvent): boolean =>
  document.querySelector("dialog[open], .popover") !== null ||
  (target as Element).matches("textarea, input:not([type=checkbox], [type=radio])");

export function UndoButtons({ draft }: { draft: Draft }): VNode {
  const undo = (): void => {
    const last = draft.history.value.past.at(-1);
    draft.undo();
    if (last) showToast(`Undone: ${last.action}.`);
  };
  const redo = (): void => {
    const next = draft.history.value.future.at(-1);
    draft.redo();
    if (next) showToast(`Redone: ${next.action}.`);
  };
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

  const { past, future } = draft.history.value;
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
