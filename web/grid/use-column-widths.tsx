import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { cellText } from "../util/format.ts";
import type { RowBlocks } from "./use-rows.ts";

/** The narrowest that a header's distribution reads in, and the widest before it crowds others. */
const [MIN_WIDTH, MAX_WIDTH] = [136, 300];
/** Room for the first and the last date under the distribution. */
const DATE_WIDTH = 148;
const MIN_DRAGGED_WIDTH = 72;
const CHARACTER_WIDTH = 7.4;
const SAMPLED_ROWS = 50;

function fittingWidth({ name, type }: Column, rows: RowBlocks): number {
  const lengths = Array.from(
    { length: SAMPLED_ROWS },
    (_, index) => cellText(rows.at(index)?.values[name] ?? "").length,
  );
  const cells = 22 + CHARACTER_WIDTH * Math.max(...lengths);
  const title = 50 + CHARACTER_WIDTH * (name.length + 0.8 * type.length);
  return Math.round(
    Math.min(MAX_WIDTH, Math.max(type === "date" ? DATE_WIDTH : MIN_WIDTH, cells, title)),
  );
}

/** Each column fits its first rows, then keeps its width until the user drags its edge. */
export function useColumnWidths(
  columns: Column[],
  rows: RowBlocks,
): { widths: number[]; resizer(index: number): VNode } {
  const known = useRef(new Map<string, number>()).current;
  const [, redraw] = useState({});
  const keys = columns.map(({ name, type }) => `${type} ${name}`);
  const widths = columns.map((column, index) => {
    const key = keys[index] ?? "";
    const width = known.get(key) ?? fittingWidth(column, rows);
    known.set(key, width);
    return width;
  });
  const resizer = (index: number): VNode => (
    <span
      class="resizer"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        const left = currentTarget.parentElement?.getBoundingClientRect().left ?? 0;
        known.set(keys[index] ?? "", Math.max(MIN_DRAGGED_WIDTH, Math.round(clientX - left)));
        redraw({});
      }}
    />
  );
  return { widths, resizer };
}
