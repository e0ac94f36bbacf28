import { fittingLimit, jsonBytes, pageTooLarge } from "../../../src/engine/pages.ts";

/** The fields in which answers hold the items that `limit` counts. */
const PAGED_LISTS = ["rows", "values", "groups", "changes", "clusters", "parents", "datasets"];

/** Lists inside an answer's entries that `limit` counts, such as each column's outliers. */
const NESTED_LISTS = ["values", "rowNumbers", "conflicts"];

/** For each place on the page, all that the answer holds there. */
function itemsOf(answer: Record<string, unknown>): unknown[] {
  const listsIn = (part: unknown, names: string[]): unknown[][] =>
    names.map((name) => (part as Record<string, unknown> | null)?.[name]).filter(Array.isArray);
  const [paged] = listsIn(answer, PAGED_LISTS);
  const parts = Object.values(answer)
    .filter((part) => part !== paged)
    .flat();
  const lists = [
    paged ?? [],
    ...listsIn(answer, ["rowNumbers"]),
    ...parts.flatMap((part) => listsIn(part, NESTED_LISTS)),
  ];
  const length = Math.max(...lists.map((list) => list.length));
  return Array.from({ length }, (_, place) =>
    lists.flatMap((list) => list.slice(place, place + 1)),
  );
}

/**
 * Refuses an answer to a request with a `limit` if it is too large as JSON. What can be very large
 * is also checked as it is fetched, by `queryPage`.
 */
export function checkPageSize(answer: unknown, query: unknown, maxBytes: number): void {
  const { limit } = query as { limit?: number };
  if (!limit || (answer as object | undefined)?.constructor !== Object) return;
  try {
    if (jsonBytes(answer) <= maxBytes) return;
  } catch (error) {
    // It is longer than any string can be.
    if (!(error instanceof RangeError)) throw error;
  }
  const items = itemsOf(answer as Record<string, unknown>);
  throw pageTooLarge(maxBytes, Math.min(fittingLimit(items, maxBytes), items.length - 1));
}
