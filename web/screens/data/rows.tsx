import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import type { ColumnProfile } from "../../../schemas/profile.ts";
import { api } from "../../api/calls.ts";
import { columnReference, counted, isNumeric, percent } from "../../format.ts";
import { Distribution, outlierBounds } from "../../grid/distribution.tsx";
import { ColumnTitle, Grid, RowNumber } from "../../grid/grid.tsx";
import { useColumnSearch } from "../../grid/use-column-search.tsx";
import { Value } from "../../grid/value.tsx";
import { indexIn, updateRoute } from "../../state/route.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { Icon } from "../../ui/icon.tsx";
import { PAGE_SIZE, Pager } from "../../ui/pager.tsx";
import type { ViewProps } from "../dataset/use-profile.ts";

export const showRows = (where?: string): void => updateRoute({ where, offset: undefined });

function Filter({ where, columns }: { where: string; columns: Column[] }): VNode {
  const [text, setText] = useState(where);
  useLayoutEffect(() => setText(where), [where]);
  const number = columns.findLast(({ type }) => isNumeric(type));
  const example = number
    ? `${columnReference(number.name)} > 10`
    : `isMissing(${columnReference(columns[0]?.name ?? "")})`;
  return (
    <form
      class="boxed filter"
      onSubmit={(event) => {
        event.preventDefault();
        showRows(text.trim() || undefined);
      }}
    >
      <Icon name="filter" />
      <input
        type="text"
        aria-label="Filter rows"
        placeholder={`Filter rows, such as ${example}`}
        spellcheck={false}
        enterkeyhint="search"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      {where && (
        <Button
          small
          look="quiet"
          icon="close"
          label="Clear the filter"
          onClick={() => showRows()}
        />
      )}
    </form>
  );
}

function Cell({
  value,
  column,
  profile,
}: {
  value: unknown;
  column: Column;
  profile?: ColumnProfile;
}): VNode {
  const { lower = -Infinity, upper = Infinity } = outlierBounds(profile) ?? {};
  const number = value === null ? Number.NaN : Number(value);
  const side = !Number.isFinite(number)
    ? ""
    : number < lower
      ? "low"
      : number > upper
        ? "high"
        : "";
  return (
    <td
      class={`${isNumeric(column.type) ? "number" : ""} ${value === null ? "gap" : side && "outlier"}`}
    >
      {side && (
        <span class="mark" role="img" aria-label={`${side} outlier`}>
          {side === "low" ? "▼" : "▲"}
        </span>
      )}
      <Value value={value} />
    </td>
  );
}

function Gaps({ missing, missingFraction }: ColumnProfile): VNode {
  return (
    <span class="gaps" title={`${counted(missing, "missing value")}`}>
      {missing > 0 && `${percent(missingFraction)} missing`}
    </span>
  );
}

export function Rows({ dataset, profile, query }: ViewProps): VNode {
  const offset = indexIn(query, "offset") ?? 0;
  const where = query.get("where") || undefined;
  const selected = query.get("column") ?? undefined;
  const call = api.rows(dataset.id, { where, offset, limit: PAGE_SIZE });
  const page = useAnswer(call);
  const { columns, searchBox } = useColumnSearch(dataset.columns);
  const profiles = new Map(profile.value?.columns.map((column) => [column.name, column]));
  const tabStop = columns.find(({ name }) => name === selected) ?? columns[0];

  const head = (column: Column): VNode => {
    const columnProfile = profiles.get(column.name);
    return (
      <button
        type="button"
        class="column-head"
        aria-pressed={column.name === selected}
        tabIndex={column === tabStop ? 0 : -1}
        onClick={() => updateRoute({ column: column.name === selected ? undefined : column.name })}
      >
        <ColumnTitle {...column} />
        {columnProfile && (
          <span aria-hidden="true">
            <Distribution datasetId={dataset.id} column={columnProfile} />
          </span>
        )}
        {columnProfile && <Gaps {...columnProfile} />}
      </button>
    );
  };

  return (
    <>
      <div class="toolbar">
        <Filter where={where ?? ""} columns={dataset.columns} />
        {searchBox}
      </div>
      <Loaded load={page} stage="Reading rows">
        {({ rows, rowNumbers, total }) => (
          <>
            <Grid
              label="Rows"
              columns={columns}
              head={head}
              selected={selected}
              busy={page.loading}
              page={rows}
            >
              {rows.map((row, index) => (
                <tr key={rowNumbers[index]}>
                  <RowNumber value={rowNumbers[index]} />
                  {columns.map((column) => (
                    <Cell
                      key={column.name}
                      value={row[column.name]}
                      column={column}
                      profile={profiles.get(column.name)}
                    />
                  ))}
                </tr>
              ))}
            </Grid>
            {total === 0 && (
              <Empty
                icon="table"
                title={where ? "No row matches the filter" : "This table has no rows"}
              />
            )}
            <div class="toolbar foot">
              <span class="legend gap">missing</span>
              <span class="legend outlier">outlier</span>
              <CurlButton small action="read these rows" call={call} />
              <Pager noun="rows" offset={offset} total={total} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
