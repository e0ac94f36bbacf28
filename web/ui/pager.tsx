import type { VNode } from "preact";
import { updateRoute } from "../state/route.ts";
import { formatCount } from "../util/format.ts";
import { Button } from "./button.tsx";

export const PAGE_SIZE = 50;

/** A box for a position counted from 1. `onGo` gets it counted from 0. */
export function GoTo({ total, onGo }: { total: number; onGo(index: number): void }): VNode {
  return (
    <input
      type="number"
      min={1}
      aria-label="Go to position"
      placeholder="Go to"
      enterkeyhint="go"
      onKeyDown={(event) => {
        if (event.key !== "Enter") return;
        // In a dialog, Enter would also send the form.
        event.preventDefault();
        const position = Math.trunc(event.currentTarget.valueAsNumber);
        event.currentTarget.value = "";
        if (!Number.isNaN(position)) onGo(Math.max(0, Math.min(position, total) - 1));
      }}
    />
  );
}

interface PagerProps {
  noun: string;
  offset: number;
  total: number;
  size?: number;
  /** Default: sets the address's `offset`. */
  onPage?(offset: number): void;
}

const pageByAddress = (offset: number): void => updateRoute({ offset: offset || undefined });

export function Pager(props: PagerProps): VNode {
  const { noun, offset, total, size = PAGE_SIZE, onPage = pageByAddress } = props;
  const goTo = (index: number): void => onPage(Math.max(0, Math.min(index, total - 1)));
  const end = Math.min(offset + size, total);
  return (
    <nav class="pager" aria-label={`Pages of ${noun}`}>
      <span aria-live="polite">
        {offset < end ? `${formatCount(offset + 1)}–${formatCount(end)} of ` : ""}
        {formatCount(total)} {noun}
      </span>
      {(total > size || offset > 0) && (
        <>
          <GoTo total={total} onGo={onPage} />
          <Button
            small
            icon="left"
            label="Previous page"
            disabled={offset === 0}
            onClick={() => goTo(Math.min(offset, total) - size)}
          />
          <Button
            small
            icon="right"
            label="Next page"
            disabled={end >= total}
            onClick={() => goTo(end)}
          />
        </>
      )}
    </nav>
  );
}
