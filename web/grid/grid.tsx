import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { formatCount } from "../format.ts";

interface GridProps {
  label: string;
  columns: Column[];
  head(column: Column, index: number): ComponentChildren;
  /** A column to bring into view. */
  selected?: string;
  busy: boolean;
  /** The grid goes back to its top when this changes. */
  page: unknown;
  /** The table's rows. */
  children: ComponentChildren;
}

/** The arrow keys move among the headers, so that 200 columns are one stop for Tab. */
function moveAmongHeaders(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: buttons.length - 1 }[
    event.key
  ];
  if (next === undefined) return;
  event.preventDefault();
  buttons[next]?.focus();
}

/** Sideways only: `scrollIntoView` would also move a narrow page away from what the user is doing. */
function revealSelected(frame: HTMLElement): void {
  const column = frame.querySelector(".selected")?.getBoundingClientRect();
  const { left, right } = frame.getBoundingClientRect();
  if (!column || (column.left >= left && column.right <= right)) return;
  frame.scrollBy({ left: (column.left + column.right - left - right) / 2 });
}

export function Grid({ label, columns, head, selected, busy, page, children }: GridProps): VNode {
  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => void frame.current?.scrollTo({ top: 0 }), [page]);
  useLayoutEffect(() => void (frame.current && revealSelected(frame.current)), [selected]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls a region only while it has the focus
    <section ref={frame} class="grid" aria-label={label} aria-busy={busy} tabIndex={0}>
      <table>
        <thead onKeyDown={moveAmongHeaders}>
          <tr>
            <th scope="col" class="row-number">
              <span class="unseen">Row</span>
            </th>
            {columns.map((column, index) => (
              <th
                key={column.name}
                scope="col"
                class={column.name === selected ? "selected" : undefined}
              >
                {head(column, index)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

export function RowNumber({ value }: { value: number | null | undefined }): VNode {
  return (
    <th scope="row" class="row-number">
      {value ? formatCount(value) : "new"}
    </th>
  );
}

export function ColumnTitle({ name, type }: Column): VNode {
  return (
    <span class="column-title">
      <bdi class="clip" title={name}>
        {name}
      </bdi>
      <span class="type">{type}</span>
    </span>
  );
}
