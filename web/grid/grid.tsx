import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { formatCount } from "../util/format.ts";

interface GridProps {
  label: string;
  columns: Column[];
  head(column: Column, index: number): ComponentChildren;
  busy: boolean;
  /** The grid goes back to its top when this changes. */
  page: unknown;
  /** The table's rows. */
  children: ComponentChildren;
}

/** One page of rows, all drawn: a preview, or a list of changes. */
export function Grid({ label, columns, head, busy, page, children }: GridProps): VNode {
  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => void frame.current?.scrollTo({ top: 0 }), [page]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll it
    <section ref={frame} class="grid" aria-label={label} aria-busy={busy} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" class="row-number">
              <span class="unseen">Row</span>
            </th>
            {columns.map((column, index) => (
              <th key={column.name} scope="col">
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
