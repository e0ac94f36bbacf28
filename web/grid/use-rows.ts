// Fetches a table's rows in blocks, as they scroll into view.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Row } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { NumberedRowPage } from "../../schemas/summaries.ts";
import { api, type Query } from "../api/calls.ts";
import { fetchJson, problemOf } from "../api/client.ts";

/** Larger blocks mean fewer requests, and a longer wait for the first of a wide table. */
const BLOCK = 100;
const MAX_BLOCKS = 40;

/** Rows fetched ahead of the view, either way. */
const AHEAD = 30;

/** While the scrollbar is dragged, the rows that it passes are not worth fetching. */
const JUMP_DELAY = 60;

export interface NumberedRow {
  rowNumber: number;
  values: Row;
}

/** The rows of one dataset under one filter and order. */
export class RowBlocks {
  total?: number;
  error?: Error;
  private readonly blocks = new Map<number, NumberedRowPage>();
  private readonly pending = new Map<number, AbortController>();

  constructor(
    readonly dataset: Dataset,
    readonly query: Query,
    private readonly onChange: () => void,
  ) {}

  get isLoading(): boolean {
    return this.pending.size > 0;
  }

  at(index: number): NumberedRow | undefined {
    const page = this.blocks.get(Math.floor(index / BLOCK));
    const [values, rowNumber] = [page?.rows[index % BLOCK], page?.rowNumbers[index % BLOCK]];
    return values && rowNumber !== undefined ? { values, rowNumber } : undefined;
  }

  hasAny(blocks: number[]): boolean {
    return this.total === undefined || blocks.some((block) => this.blocks.has(block));
  }

  /** Fetches those of these blocks that are lacking, and stops fetching any other. */
  want(blocks: number[]): void {
    for (const [block, controller] of this.pending) {
      if (blocks.includes(block)) continue;
      controller.abort();
      this.pending.delete(block);
    }
    for (const block of this.blocks.keys())
      if (this.blocks.size > MAX_BLOCKS && !blocks.includes(block)) this.blocks.delete(block);
    for (const block of blocks)
      if (!this.blocks.has(block) && !this.pending.has(block)) void this.load(block);
  }

  /** In halves, if the rows are too large for one answer. */
  private async fetchRows(
    offset: number,
    limit: number,
    signal: AbortSignal,
  ): Promise<NumberedRowPage> {
    try {
      return await fetchJson(api.rows(this.dataset.id, { ...this.query, offset, limit }), {
        signal,
      });
    } catch (error) {
      if (problemOf(error as Error)?.code !== "page_too_large" || limit === 1) throw error;
      const half = Math.ceil(limit / 2);
      const first = await this.fetchRows(offset, half, signal);
      const { rows, rowNumbers, total } = await this.fetchRows(offset + half, limit - half, signal);
      return {
        rows: [...first.rows, ...rows],
        rowNumbers: [...first.rowNumbers, ...rowNumbers],
        total,
      };
    }
  }

  private async load(block: number): Promise<void> {
    const controller = new AbortController();
    this.pending.set(block, controller);
    this.error = undefined;
    try {
      const page = await this.fetchRows(block * BLOCK, BLOCK, controller.signal);
      this.blocks.set(block, page);
      this.total = page.total;
    } catch (error) {
      if (controller.signal.aborted) return;
      this.error = error as Error;
    }
    this.pending.delete(block);
    this.onChange();
  }
}

export interface RowsLoad {
  /** The last rows that came. They stay while the next load, or fail to. */
  shown?: RowBlocks;
  /** Whether `shown` is of another table, filter or order than the one asked for. */
  isStale: boolean;
  error?: Error;
  retry(): void;
  /** Tells which rows are in view. */
  setRange(start: number, end: number): void;
}

export function useRows(dataset: Dataset, query: Query): RowsLoad {
  const [, redraw] = useState({});
  const queryKey = JSON.stringify(query);
  const rows = useMemo(
    () => new RowBlocks(dataset, query, () => redraw({})),
    [dataset.id, queryKey],
  );
  const shown = useRef<RowBlocks | undefined>(undefined);
  if (rows.total !== undefined) shown.current = rows;

  const [first, setFirst] = useState(0);
  const [last, setLast] = useState(0);
  // Another filter or order starts at the top. Another version of the table keeps its place.
  const keepsPlace = JSON.stringify(shown.current?.query) === queryKey;
  const blocks = keepsPlace ? Array.from({ length: last - first + 1 }, (_, at) => first + at) : [0];

  useEffect(() => {
    const timer = setTimeout(() => rows.want(blocks), rows.hasAny(blocks) ? 0 : JUMP_DELAY);
    return () => clearTimeout(timer);
  }, [rows, blocks.join()]);
  useEffect(() => () => rows.want([]), [rows]);

  return {
    shown: shown.current,
    isStale: shown.current !== rows,
    error: rows.error,
    retry() {
      rows.want(blocks);
      redraw({});
    },
    setRange(start, end) {
      const lastRow = Math.min(end + AHEAD, shown.current?.total ?? 0) - 1;
      setFirst(Math.floor(Math.max(0, start - AHEAD) / BLOCK));
      setLast(Math.floor(Math.max(0, lastRow) / BLOCK));
    },
  };
}
