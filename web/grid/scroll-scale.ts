// Ten million rows are 290 million pixels, and a browser makes no element taller than about 17
// million. So a long table gets a shorter scrollbar, and this maps between the two.

/** Below every browser's limit, also when zoomed in or on a dense screen. */
const MAX_HEIGHT = 4_000_000;

/** Near each end a pixel of the scrollbar is a pixel of the table, so a wheel reaches every row. */
const MARGIN = 50_000;

export interface ScrollScale {
  /** The height of the element that scrolls. */
  height: number;
  toOffset(scrollTop: number): number;
  toScrollTop(offset: number): number;
}

function convert(position: number, fromRange: number, toRange: number): number {
  if (fromRange === toRange || position <= MARGIN) return position;
  if (position >= fromRange - MARGIN) return toRange - (fromRange - position);
  return MARGIN + ((position - MARGIN) * (toRange - 2 * MARGIN)) / (fromRange - 2 * MARGIN);
}

/** An offset is the number of the table's pixels that lie above the view. */
export function scrollScale(tableHeight: number, viewHeight: number): ScrollScale {
  const height = Math.min(tableHeight, MAX_HEIGHT);
  const [scrollRange, offsetRange] = [height - viewHeight, tableHeight - viewHeight];
  return {
    height,
    toOffset: (scrollTop) => Math.round(convert(scrollTop, scrollRange, offsetRange)),
    toScrollTop: (offset) => Math.round(convert(offset, offsetRange, scrollRange)),
  };
}
