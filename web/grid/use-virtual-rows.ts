import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { scrollScale } from "./scroll-scale.ts";

export const ROW_HEIGHT = 29;

/** Rows drawn beyond the view: more hide a fast scroll better, and cost more at each frame. */
const OVERSCAN = 8;

/** How long scrolling must rest before the scrollbar is set right, in milliseconds. */
const REST = 200;

export interface VirtualRows {
  height: number;
  /** The rows to draw; `end` is not among them. */
  start: number;
  end: number;
  rowsInView: number;
  topOf(row: number): number;
  reveal(row: number): void;
}

/** Which rows of equal height show in a scrolling frame, under a header that stays put. */
export function useVirtualRows(
  frame: RefObject<HTMLElement | null>,
  count: number,
  headerHeight: number,
): VirtualRows {
  const [frameHeight, setFrameHeight] = useState(0);
  const [, redraw] = useState({});
  const position = useRef({ scrollTop: 0, offset: 0 }).current;
  const viewHeight = Math.max(ROW_HEIGHT, frameHeight - headerHeight);
  const scale = scrollScale(count * ROW_HEIGHT, viewHeight);
  const maxOffset = Math.max(0, count * ROW_HEIGHT - viewHeight);

  const scrollTo = (offset: number): void => {
    if (!frame.current) return;
    position.offset = Math.max(0, Math.min(offset, maxOffset));
    frame.current.scrollTop = scale.toScrollTop(position.offset);
    position.scrollTop = frame.current.scrollTop;
    redraw({});
  };

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const observer = new ResizeObserver(() => setFrameHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const isScaled = scale.height < count * ROW_HEIGHT;
    let timer: number | undefined;
    const onScroll = (): void => {
      const { scrollTop } = element;
      const distance = scrollTop - position.scrollTop;
      if (distance === 0) return;
      // A wheel or a finger moves the rows at its own pace; dragging the scrollbar jumps.
      const isAtEnd = scrollTop <= 0 || scrollTop >= scale.height - viewHeight - 1;
      const isNudge = isScaled && !isAtEnd && Math.abs(distance) < 2 * viewHeight;
      const offset = isNudge ? position.offset + distance : scale.toOffset(scrollTop);
      Object.assign(position, { scrollTop, offset: isScaled ? offset : scrollTop });
      redraw({});
      clearTimeout(timer);
      if (isNudge) timer = setTimeout(() => scrollTo(position.offset), REST);
    };
    scrollTo(position.offset);
    element.addEventListener("scroll", onScroll, { passive: true });
    return () => {
      clearTimeout(timer);
      element.removeEventListener("scroll", onScroll);
    };
  }, [count, viewHeight]);

  const offset = Math.min(position.offset, maxOffset);
  return {
    height: scale.height,
    start: Math.max(0, Math.floor(offset / ROW_HEIGHT) - OVERSCAN),
    end: Math.min(count, Math.ceil((offset + viewHeight) / ROW_HEIGHT) + OVERSCAN),
    rowsInView: Math.max(1, Math.floor(viewHeight / ROW_HEIGHT)),
    topOf: (row) => row * ROW_HEIGHT - position.offset + position.scrollTop,
    reveal(row) {
      const top = row * ROW_HEIGHT;
      const nearest = Math.min(top, Math.max(position.offset, top + ROW_HEIGHT - viewHeight));
      if (nearest !== position.offset) scrollTo(nearest);
    },
  };
}
