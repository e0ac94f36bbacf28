// The middle of the Data view: the filter, the grid, and the menus and editor that open on it.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { api } from "../../api/calls.ts";
import { useColumnSearch } from "../../grid/use-column-search.tsx";
import { useRows } from "../../grid/use-rows.ts";
import { type GridHandle, type Target, VirtualGrid } from "../../grid/virtual-grid.tsx";
import { openDialog } from "../../state/dialogs.ts";
import { updateRoute } from "../../state/route.ts";
import { showToast } from "../../state/task.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty, Failure, Waiting } from "../../ui/feedback.tsx";
import { Menu, MenuButton } from "../../ui/menu.tsx";
import { GoTo, PAGE_SIZE } from "../../ui/pager.tsx";
import { counted } from "../../util/format.ts";
import { SelectedRows } from "../common/selection-bar.tsx";
import type { ViewProps } from "../common/view.ts";
import { CellEditor } from "./cell-editor.tsx";
import { ColumnHead, drawCell } from "./cells.tsx";
import { Filter } from "./filter.tsx";
import { cellMenu, columnMenu, copyValue, tableMenu } from "./menus.ts";

const clearSort = (): void => updateRoute({ sort: undefined, descending: undefined });

/** A sort only changes the view, until the user makes it a step. */
function SortNote({ column, descending }: { column: string; descending?: boolean }): VNode {
  const keep = (): void =>
    openDialog.set({
      kind: "review",
      title: `Sort by ${column}`,
      steps: [{ op: "sort", by: [{ column, descending }] }],
      onApplied: clearSort,
    });
  return (
    <span class="sort-note">
      <span class="clip muted">Sorted by {column}</span>
      <Button small look="quiet" onClick={keep}>
        Keep this order
      </Button>
      <Button small look="quiet" icon="close" label="Stop sorting" onClick={clearSort} />
    </span>
  );
}

export function Rows(view: ViewProps): VNode {
  const { dataset, profile, query, run, selection } = view;
  const { where } = selection;
  const sort = dataset.columns.find(({ name }) => name === query.get("sort"))?.name;
  const descending = (sort !== undefined && query.has("descending")) || undefined;
  const load = useRows(dataset, { where, sort, descending });
  const { shown } = load;
  const total = shown?.total ?? 0;
  const { columns, searchBox } = useColumnSearch((shown?.dataset ?? dataset).columns, Infinity);
  const grid = useRef<GridHandle>(null);
  const [menu, setMenu] = useState<Target>();
  const [editing, setEditing] = useState<{ target: Required<Target>; typed?: string }>();

  const profiles = new Map(profile.value?.columns.map((column) => [column.name, column]));
  const profileOf = ({ name, type }: Column): ColumnProfile | undefined =>
    profiles.get(name)?.type === type ? profiles.get(name) : undefined;
  // Rows of an earlier version of the table have other numbers, so they cannot be edited.
  const edit = (target: Required<Target>, typed?: string): void => {
    const isCurrent = shown?.dataset.id === dataset.id && !run.loading && run.value !== undefined;
    if (!isCurrent) showToast("Cells can be edited once every step has run.");
    else if (!editing) setEditing({ target, typed });
  };

  const openMenu = ({ element, column, row }: Target): VNode => (
    <Menu
      label={column.name}
      anchor={element}
      groups={
        row
          ? cellMenu(column, row.values[column.name], () => edit({ element, column, row }))
          : columnMenu(view, column, profileOf(column))
      }
      onClose={() => setMenu(undefined)}
    />
  );

  return (
    <>
      <div class="toolbar">
        <Filter {...view} />
        {searchBox}
        <MenuButton label="Table" icon="table" groups={tableMenu()} />
      </div>
      {where && (
        <SelectedRows
          where={where}
          selected={load.isStale ? undefined : total}
          total={dataset.rowCount}
        />
      )}
      {load.error && (
        <div class="failed">
          <Failure error={load.error}>
            <Button small onClick={load.retry}>
              Try again
            </Button>
          </Failure>
        </div>
      )}
      {!shown && !load.error && <Waiting stage="Reading rows" />}
      {shown && (
        <>
          <VirtualGrid
            label="Rows"
            handle={grid}
            rows={shown}
            columns={columns}
            busy={load.isStale}
            selected={query.get("column") ?? undefined}
            head={(column) => (
              <ColumnHead
                view={view}
                column={column}
                profile={profileOf(column)}
                onMenu={setMenu}
              />
            )}
            cell={(value, column) => drawCell(value, column, profileOf(column))}
            onRange={load.setRange}
            onEdit={edit}
            onMenu={setMenu}
            onCopy={copyValue}
          />
          {total === 0 && (
            <Empty icon="table" title={where ? "No row matches" : "This table has no rows"} />
          )}
          <div class="toolbar foot">
            <span class="legend gap">missing</span>
            <span class="legend outlier">outlier</span>
            <CurlButton
              small
              action="read these rows"
              call={api.rows(dataset.id, { where, sort, descending, limit: PAGE_SIZE })}
            />
            {sort !== undefined && <SortNote column={sort} descending={descending} />}
            <div class="pager">
              <span>{counted(total, "row")}</span>
              {total > PAGE_SIZE && (
                <GoTo total={total} onGo={(row) => grid.current?.goTo({ row })} />
              )}
            </div>
          </div>
        </>
      )}
      {menu && openMenu(menu)}
      {editing && <CellEditor view={view} {...editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
