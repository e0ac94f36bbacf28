import { autoUpdate, computePosition, offset, shift } from "@floating-ui/dom";
import { type ComponentChildren, createPortal, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface PopoverProps {
  anchor: Element;
  /** Lies over the anchor rather than under it. */
  covers?: boolean;
  /** Stays open on a click elsewhere, which would lose what was typed. */
  sticky?: boolean;
  onClose(): void;
  children: ComponentChildren;
}

const SCREEN_MARGIN = { padding: 8 };

/** A small panel beside an element. It takes the focus, and gives it back when it closes. */
export function Popover(props: PopoverProps): VNode {
  const panel = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const element = panel.current;
    if (!element) return;
    const { anchor, covers } = props;
    const opener = document.activeElement as HTMLElement | null;
    const middleware = [
      offset(({ rects }) => (covers ? -rects.reference.height : 4)),
      shift({ ...SCREEN_MARGIN, crossAxis: true }),
    ];
    const stopFollowing = autoUpdate(anchor, element, async () => {
      // A virtual grid takes away the cells that scroll out of sight.
      if (!anchor.isConnected) return;
      const options = { strategy: "fixed", placement: "bottom-start", middleware } as const;
      const { x, y } = await computePosition(anchor, element, options);
      Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
    });
    element.querySelector<HTMLElement>("textarea, input, button")?.focus({ preventScroll: true });

    const listening = new AbortController();
    const closeIfOutside = ({ target }: Event): void => {
      if (!element.contains(target as Node) && !latest.current.sticky) latest.current.onClose();
    };
    const closeOnEscape = ({ key }: KeyboardEvent): void => {
      if (key === "Escape") latest.current.onClose();
    };
    addEventListener("pointerdown", closeIfOutside, { signal: listening.signal });
    addEventListener("keydown", closeOnEscape, { signal: listening.signal });
    return () => {
      stopFollowing();
      listening.abort();
      const { activeElement, body } = document;
      if (activeElement === body || element.contains(activeElement))
        opener?.focus({ preventScroll: true });
    };
  }, [props.anchor]);

  return createPortal(
    <div ref={panel} class="popover">
      {props.children}
    </div>,
    document.body,
  );
}
