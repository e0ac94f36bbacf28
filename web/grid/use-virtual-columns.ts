import {
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
} from "@tanstack/virtual-core";
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** Which columns show in a scrolling frame, beside row numbers that are `gutter` pixels wide. */
export function useVirtualColumns(
  frame: RefObject<HTMLElement | null>,
  widths: number[],
  gutter: number,
): Virtualizer<HTMLElement, Element> {
  const [, redraw] = useState({});
  const options = {
    horizontal: true,
    count: widths.length,
    overscan: 2,
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    estimateSize: (index: number) => widths[index] ?? 0,
    getScrollElement: () => frame.current,
    onChange: () => redraw({}),
    observeElementOffset,
    observeElementRect,
    scrollToFn: elementScroll,
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLElement, Element>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), []);
  useLayoutEffect(() => virtualizer._willUpdate());
  useLayoutEffect(() => virtualizer.measure(), [widths.join()]);
  return virtualizer;
}
