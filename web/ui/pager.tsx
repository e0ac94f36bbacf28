import type { VNode } from "preact";
import { formatCount } from "../format.ts";
import { updateRoute } from "../state/route.ts";
import { Button } from "./button.tsx";

export const PAGE_SIZE = 50;

/** Pages by the address's `offset`. */
export function Pager({
  noun,
  offset,
  total,
}: {
  noun: string;
  offset: number;
  total: number;
}): VNode {
  const goTo = (index: number): void =>
    updateRoute({ offset: Math.max(0, Math.min(index, total - 1)) || undefined });
  const end = Math.min(offset + PAGE_SIZE, total);
  return (
    <nav class="pager" aria-label={`Pages of ${noun}`}>
      <span aria-live="polite">
        {offset < end ? `${formatCount(offset + 1)}–${formatCount(end)} of ` : ""}
        {formatCount(total)} {noun}
      </span>
      {(total > PAGE_SIZE || offset > 0) && (
        <>
          <input
            type="number"
            min={1}
            aria-label="Go to position"
            placeholder="Go to"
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
            onClick={() => goTo(Math.min(offset, total) - PAGE_SIZE)}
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
