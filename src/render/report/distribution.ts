import type { ColumnProfile, NumericHistogram } from "../../../schemas/profile.ts";
import { itemAt, sum } from "../../util/collections.ts";
import {
  counted,
  digitsBetween,
  formatNumber,
  formatShare,
  looksLikeYears,
} from "../common/numbers.ts";
import { labelOf, shorten } from "../common/text.ts";
import { html, type Markup } from "./html.ts";

const [WIDTH, HEIGHT] = [400, 100];
/** A bin with one row in a million must still show. */
const MIN_BAR = 2;
const MAX_VALUES = 6;

export type Range = [number, number];

/** A user's name or value, cut to about this many ems. */
export function truncateLabel(value: unknown, ems = 30): string {
  return shorten(labelOf(value), ems, 1);
}

/** A value of a numeric column. Years and ids are not amounts, and take no separators. */
export function formatValue(
  { numeric, type, role }: ColumnProfile,
  value: number | string | null,
): string {
  const [min, max] = [Number(numeric?.min), Number(numeric?.max)];
  const isLabel = role === "id" || (role === "time" && looksLikeYears(min, max));
  return isLabel && type === "integer" && value !== null
    ? String(value)
    : formatNumber(value, digitsBetween(min, max));
}

function bars({ edges, counts }: NumericHistogram, [low, high]: Range): string {
  // Halves, since the span of two doubles may not be one.
  const place = (edge: number): number => (WIDTH * (edge / 2 - low / 2)) / (high / 2 - low / 2);
  const tallest = Math.max(...counts);
  const outlines = counts.map((count, index) => {
    const [start, end] = [place(itemAt(edges, index)), place(itemAt(edges, index + 1))];
    const [left, room] = Number.isFinite(start) ? [start, end - start] : [WIDTH / 2 - 10, 20];
    const width = Math.max(MIN_BAR, Math.round(room > 6 ? room - 2 : room));
    const height = Math.max(MIN_BAR, Math.round((HEIGHT * count) / tallest));
    return count > 0
      ? `M${Math.min(WIDTH - width, Math.round(left))} ${HEIGHT}v-${height}h${width}v${height}z`
      : "";
  });
  return outlines.join("");
}

function histogramPicture(histogram: NumericHistogram, range: Range, ends: string[]): Markup {
  const label = `Histogram from ${ends.join(" to ")}; the tallest bar is ${counted(Math.max(...histogram.counts), "row")}`;
  return html`<svg class="histogram" viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" role="img">
    <title>${label}</title><path d="${bars(histogram, range)}"/></svg>
    <p class="ends">${ends.map((end) => html`<span>${end}</span>`)}</p>`;
}

export function shareBar(share: number): Markup {
  return html`<svg class="bar" aria-hidden="true"><rect width="${Math.max(1, Math.round(100 * share))}%" height="100%"/></svg>`;
}

function commonestValues({ top, distinct, count }: ColumnProfile): Markup {
  const shown = top.slice(0, distinct > MAX_VALUES ? MAX_VALUES - 1 : MAX_VALUES);
  const rest = count - sum(shown.map((entry) => entry.count));
  const greatest = itemAt(shown, 0).count;
  const items = shown.map(
    (
      entry,
    ) => html`<li><span>${truncateLabel(entry.value)}</span>${greatest > 1 && shareBar(entry.count / greatest)}
      <b>${formatNumber(entry.count)}</b><i>${formatShare(entry.count, count)}</i></li>`,
  );
  const others = html`<li class="muted"><span>${counted(distinct - shown.length, "other value")}</span>
    <b>${formatNumber(rest)}</b><i>${formatShare(rest, count)}</i></li>`;
  return html`<ul class="values">${items}${rest > 0 && others}</ul>`;
}

function endsOf({ edges }: NumericHistogram): Range {
  return [itemAt(edges, 0), itemAt(edges, edges.length - 1)];
}

/**
 * Over a short range of integers, bins hold one value or none, and are better redrawn as a bar for
 * each value.
 */
function byWholeValue({ edges, counts }: NumericHistogram): NumericHistogram {
  const [min, max] = endsOf({ edges, counts });
  const whole = new Array<number>(max - min + 1).fill(0);
  for (const [index, count] of counts.entries())
    if (count > 0) whole[Math.ceil(itemAt(edges, index)) - min] = count;
  return { edges: [...whole, 0].map((_, index) => min + index - 0.5), counts: whole };
}

/**
 * A histogram, or the commonest values. `beside` is another column whose range a histogram should
 * also cover.
 */
export function distributionChart(
  column: ColumnProfile,
  { timeline, beside }: { timeline?: NumericHistogram; beside?: ColumnProfile },
): Markup {
  const { numeric, temporal, distinct, role } = column;
  if (column.count === 0) return html`<p class="blank">No values</p>`;
  const hasFewValues = distinct <= (role === "measure" ? 2 : MAX_VALUES);
  if (temporal && timeline && !hasFewValues) {
    const ends = [temporal.min, temporal.max].map((end) =>
      end.replace("T", " ").replace(/\.\d+/, ""),
    );
    return histogramPicture(timeline, endsOf(timeline), ends);
  }
  if (!numeric || numeric.min === null || hasFewValues) return commonestValues(column);
  const other = beside?.numeric?.min == null ? numeric : beside.numeric;
  const min = Number(other.min) < Number(numeric.min) ? other.min : numeric.min;
  const max = Number(other.max) > Number(numeric.max) ? other.max : numeric.max;
  const ends = [min, max].map((end) => formatValue(column, end));
  const [low, high] = [Number(min), Number(max)];
  const isShort =
    column.type === "integer" &&
    Math.abs(low) < 2 ** 40 &&
    high - low < numeric.histogram.counts.length;
  if (!isShort) return histogramPicture(numeric.histogram, [low, high], ends);
  return histogramPicture(byWholeValue(numeric.histogram), [low - 0.5, high + 0.5], ends);
}
