import type { VNode } from "preact";
import { formatCount } from "../format.ts";
import { updateRoute } from "../state/route.ts";
import { Button } from "./button.tsx";

export const PAGE_SIZE = 50;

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
          <input
            type="number"
            min={1}
            aria-label="Go to position"
            placeholder="Go to"
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              // In a dialog, Enter would also send the form.
              event.preventDefault();
              event.currentTarget.dispatchEvent(new Event("change"));
            }}
            onChange={({ currentTarget }) => {
              if (currentTarget.value) goTo(Math.trunc(currentTarget.valueAsNumber) - 1);
              currentTarget.value = "";
            }}
          />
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
