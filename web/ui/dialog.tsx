import { type ComponentChildren, createPortal, type VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./button.tsx";

interface DialogProps {
  title: string;
  /** Absent for a dialog that cannot be dismissed. */
  onClose?(): void;
  onSubmit?(): void;
  actions?: ComponentChildren;
  wide?: boolean;
  /** Nearly as large as the screen, for a review. Its parts scroll, and its body does not. */
  full?: boolean;
  children: ComponentChildren;
}

/** A modal form. The browser keeps the focus inside it, and gives it back afterwards. */
export function Dialog(props: DialogProps): VNode {
  const { title, onClose, onSubmit, actions, wide, full, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Left alone, the browser would pick the body, if that scrolls.
    element
      ?.querySelector<HTMLElement>(
        ":is(input, select, textarea):enabled, summary, .dialog-actions button",
      )
      ?.focus();
    return () => element?.close();
  }, []);

  // Outside the tree that opened it, since a form cannot hold another.
  return createPortal(
    <dialog
      ref={dialog}
      class={full ? "full" : wide ? "wide" : undefined}
      aria-labelledby={titleId}
      closedby={onClose ? "closerequest" : "none"}
      onCancel={(event) => {
        event.preventDefault();
        onClose?.();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div class="dialog-body">{children}</div>
        {actions && <div class="dialog-actions">{actions}</div>}
        {onClose && (
          <span class="dialog-close">
            <Button icon="close" label="Close" look="quiet" onClick={onClose} />
          </span>
        )}
      </form>
    </dialog>,
    document.body,
  );
}
