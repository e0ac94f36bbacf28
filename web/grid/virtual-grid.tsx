// A grid that draws only the cells in view. It is one stop for Tab, and the keys move inside it.
// biome-ignore-all lint/a11y/useSemanticElements: a <table> cannot leave cells out
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus
import type { ComponentChildren, Ref, VNode } from "preact";
import { useId, useImperativeHandle, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { formatCount } from "../util/format.ts";
import { HEADER, type Position, positionAfter } from "./keys.ts";
import { useColumnWidths } from "./use-column-widths.tsx";
import type { NumberedRow, RowBlocks } from "./use-rows.ts";
import { useVirtualColumns } from "./use-virtual-columns.ts";
import { useVirtualRows } from "./use-virtual-rows.ts";

const HEADER_HEIGHT = 112;

/** A cell that the user acts on; without `row`, a column's header. */
export interface Target {
  element: Element;
  column: Column;
  row?: NumberedRow;
}

export interface GridHandle {
  goTo(place: Partial<Position>): void;
}

interface GridProps {
  label: string;
  rows: RowBlocks;
  columns: Column[];
  busy: boolean;
  /** A column to mark and bring into view. */
  selected?: string;
  handle: Ref<GridHandle>;
  head(column: Column): ComponentChildren;
  cell(value: unknown, column: Column): { look: string; content: ComponentChildren };
  onRange(start: number, end: number): void;
  /** `typed` is the character that began the edit, if one did. */
  onEdit(target: Required<Target>, typed?: string): void;
  onMenu(target: Target): void;
  onCopy(value: unknown): void;
}

export function VirtualGrid(props: GridProps): VNode {
  const { rows, columns, selected } = props;
  const total = rows.total ?? 0;
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const gutter = Math.max(44, 22 + 7 * formatCount(rows.dataset.rowCount).length);
  const { widths, resizer } = useColumnWidths(columns, rows);
  const across = useVirtualColumns(frame, widths, gutter);
  const down = useVirtualRows(frame, total, HEADER_HEIGHT);
  const [cursor, setCursor] = useState<Position>({ row: HEADER, column: 0 });
  const active = {
    row: Math.min(cursor.row, total - 1),
    column: Math.min(cursor.column, columns.length - 1),
  };

  const goTo = (place: Partial<Position>): void => {
    setCursor({ ...active, ...place });
    if (place.row !== undefined && place.row !== HEADER) down.reveal(place.row);
    if (place.column !== undefined) across.scrollToIndex(place.column);
  };
  useImperativeHandle(props.handle, () => ({
    goTo(place) {
      goTo(place);
      frame.current?.focus({ preventScroll: true });
    },
  }));
  useLayoutEffect(() => props.onRange(down.start, down.end), [down.start, down.end, rows]);
  useLayoutEffect(() => {
    down.reveal(0);
    setCursor({ ...active, row: Math.min(active.row, 0) });
  }, [JSON.stringify(rows.query)]);
  useLayoutEffect(() => {
    const column = columns.findIndex(({ name }) => name === selected);
    if (column >= 0) goTo({ column });
  }, [selected]);

  const idOf = ({ row, column }: Position): string => `${id}-${row}-${column}`;
  const act = (place: Position, action: "edit" | "menu", typed?: string): void => {
    const element = document.getElementById(idOf(place));
    const [column, row] = [columns[place.column], rows.at(place.row)];
    if (!element || !column) return;
    if (action === "edit" && row) props.onEdit({ element, column, row }, typed);
    else if (row || place.row === HEADER) props.onMenu({ element, column, row });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    const extent = { rows: total, columns: columns.length, rowsInView: down.rowsInView };
    const next = altKey ? undefined : positionAfter(event, active, extent);
    const row = rows.at(active.row);
    const isCharacter = /^\S$/u.test(key) && !ctrlKey && !metaKey && !altKey;
    if (next) goTo(next);
    else if (key === "Enter" || key === "F2") act(active, "edit");
    else if (key === " " || key === "ContextMenu" || (key === "F10" && shiftKey))
      act(active, "menu");
    else if (row && isCharacter) act(active, "edit", key);
    else if (row && key === "Delete") act(active, "edit", "");
    else if (row && key === "c" && !altKey && !getSelection()?.toString())
      props.onCopy(row.values[columns[active.column]?.name ?? ""]);
    else return;
    event.preventDefault();
  };

  const visible = across.getVirtualItems().flatMap(({ index, start, size }) => {
    const column = columns[index];
    return column ? [{ index, column, style: { left: `${start}px`, width: `${size}px` } }] : [];
  });
  const cellProps = (place: Position, look: string): Record<string, unknown> => ({
    id: idOf(place),
    "aria-colindex": place.column + 2,
    class: place.row === active.row && place.column === active.column ? `${look} active` : look,
    onPointerDown: () => setCursor(place),
    onDblClick: () => place.row !== HEADER && act(place, "edit"),
    onContextMenu: (event: Event) => {
      event.preventDefault();
      act(place, "menu");
    },
  });
  const isActiveDrawn =
    (active.row === HEADER || (active.row >= down.start && active.row < down.end)) &&
    visible.some(({ index }) => index === active.column);

  const line = (index: number): VNode => {
    const row = rows.at(index);
    return (
      <div
        key={index}
        role="row"
        aria-rowindex={index + 2}
        style={{ top: `${down.topOf(index)}px` }}
      >
        <div role="rowheader" class="row-number" aria-colindex={1}>
          {row ? formatCount(row.rowNumber) : "…"}
        </div>
        {visible.map(({ index: at, column, style }) => {
          const { look = "pending", content } = row
            ? props.cell(row.values[column.name], column)
            : {};
          return (
            <div
              key={column.name}
              role="gridcell"
              style={style}
              {...cellProps({ row: index, column: at }, look)}
            >
              {content}
            </div>
          );
        })}
      </div>
    );
  };

  return (
    <div
      ref={frame}
      class="sheet"
      role="grid"
      tabIndex={0}
      aria-label={props.label}
      aria-busy={props.busy}
      aria-rowcount={total + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={isActiveDrawn ? idOf(active) : undefined}
      style={{ "--row-number": `${gutter}px`, "--width": `${across.getTotalSize()}px` }}
      onKeyDown={onKeyDown}
    >
      <div role="row" class="sheet-head" aria-rowindex={1} style={{ height: `${HEADER_HEIGHT}px` }}>
        <div role="columnheader" class="row-number" aria-colindex={1}>
          <span class="unseen">Row</span>
        </div>
        {visible.map(({ index, column, style }) => (
          <div
            key={column.name}
            role="columnheader"
            style={style}
            aria-label={`${column.name}, ${column.type}`}
            aria-sort={sortOf(rows, column)}
            {...cellProps(
              { row: HEADER, column: index },
              column.name === selected ? "selected" : "",
            )}
          >
            {props.head(column)}
            {resizer(index)}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: `${down.height}px` }}>
        {Array.from({ length: Math.max(0, down.end - down.start) }, (_, at) =>
          line(down.start + at),
        )}
      </div>
    </div>
  );
}

function sortOf({ query }: RowBlocks, { name }: Column): "ascending" | "descending" | undefined {
  if (query.sort !== name) return undefined;
  return query.descending ? "descending" : "ascending";
}
