import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Column } from "../../schemas/base/common.ts";
import { filterByName } from "../forms/columns.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { formatCount } from "../util/format.ts";

/** A browser draws every cell of a page of this many columns without a pause. */
const MAX_COLUMNS = 300;
const SEARCH_FROM = 12;

/** The columns for a grid to show and, for a wide table, the box that narrows them. */
export function useColumnSearch(
  all: Column[],
  limit: number = MAX_COLUMNS,
): { columns: Column[]; searchBox: VNode | false } {
  const [search, setSearch] = useState("");
  const columns = filterByName(all, search).slice(0, limit);
  const searchBox = (all.length > SEARCH_FROM || search !== "") && (
    <SearchBox label="Find columns" onSearch={setSearch}>
      {columns.length < all.length && (
        <span class="muted nowrap">
          {formatCount(columns.length)} of {formatCount(all.length)}
        </span>
      )}
    </SearchBox>
  );
  return { columns, searchBox };
}
