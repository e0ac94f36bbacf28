// A profile's columns as a table, one to a line.
import type { ColumnProfile } from "../../schemas/profile.ts";
import {
  digitsBetween,
  formatCompact,
  formatNumber,
  formatShare,
  looksLikeYears,
} from "../render/common/numbers.ts";
import { labelOf } from "../render/common/text.ts";
import { chunks, sum } from "../util/collections.ts";
import type { Screen } from "./screen.ts";
import { fit, truncate, widthOf } from "./text.ts";

const BARS = "▁▂▃▄▅▆▇█";
const HISTOGRAM_CELLS = 10;
/** The share of a line that names may take. */
const NAME_SHARE = 0.24;

/** Any count above 0 shows, so that a lone outlier can be seen. */
function sparkline(counts: number[]): string {
  const highest = Math.max(...counts);
  return counts
    .map((count) => BARS[Math.ceil((count / highest) * BARS.length) - 1] ?? " ")
    .join("");
}

/** Numbers from least to greatest; anything else by its commonest values. */
function histogram({ numeric, top, distinct, count }: ColumnProfile): string {
  if (numeric && distinct <= HISTOGRAM_CELLS) {
    const inOrder = top.toSorted((one, other) => Number(one.value) - Number(other.value));
    return sparkline(inOrder.map((value) => value.count));
  }
  if (numeric) {
    const { counts } = numeric.histogram;
    return sparkline(chunks(counts, Math.ceil(counts.length / HISTOGRAM_CELLS) || 1).map(sum));
  }
  return distinct === count && distinct > HISTOGRAM_CELLS
    ? ""
    : sparkline(top.map((value) => value.count));
}

/** The first of some wordings that fits, or else the last, cut short. */
function firstFitting(wordings: string[], width: number): string {
  return truncate(wordings.find((text) => widthOf(text) <= width) ?? wordings.at(-1) ?? "", width);
}

function numberSummary(
  { numeric, type, role }: Required<Pick<ColumnProfile, "numeric">> & ColumnProfile,
  width: number,
): string {
  const [min, max] = [Number(numeric.min), Number(numeric.max)];
  const isLabel = type === "integer" && (role === "id" || looksLikeYears(min, max));
  const exact = (value: typeof numeric.min): string =>
    isLabel ? String(value) : formatNumber(value, digitsBetween(min, max));
  const range = `${exact(numeric.min)} to ${exact(numeric.max)}`;
  const short = `${formatCompact(min)} to ${formatCompact(max)}`;
  const withMedian = role === "measure" ? [`${range}, median ${exact(numeric.median)}`] : [];
  return firstFitting([...withMedian, range, short], width);
}

function summary(column: ColumnProfile, width: number): string {
  const { numeric, temporal, top, distinct, count } = column;
  const values = top.map(({ value }) => labelOf(value));
  if (count === 0) return "no values";
  if (distinct === 1) return truncate(`always ${values[0]}`, width);
  if (numeric && numeric.min !== null) return numberSummary({ ...column, numeric }, width);
  if (temporal) {
    const cuts = column.type === "time" ? [8] : [10, 7, 4];
    return firstFitting(
      cuts.map((end) => `${temporal.min.slice(0, end)} to ${temporal.max.slice(0, end)}`),
      width,
    );
  }
  const lists = values.map((_, left) => {
    const shown = values.slice(0, values.length - left);
    return [...shown, ...(shown.length < distinct ? ["…"] : [])].join(", ");
  });
  return firstFitting([...lists, values[0] ?? ""], width);
}

export function columnLines(columns: ColumnProfile[], { width, paint }: Screen): string[] {
  const widest = (heading: string, texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, widthOf(text)), heading.length);
  const nameWidth = Math.min(
    Math.floor(width * NAME_SHARE),
    widest(
      "Column",
      columns.map(({ name }) => labelOf(name)),
    ),
  );
  const typeWidth = widest(
    "Type",
    columns.map(({ type }) => type),
  );
  const distinctWidth = widest(
    "Distinct",
    columns.map(({ distinct }) => formatNumber(distinct)),
  );
  const start = (name: string, type: string, missing: string, distinct: string): string[] => [
    fit(name, nameWidth),
    type.padEnd(typeWidth),
    missing.padStart("Missing".length),
    distinct.padStart(distinctWidth),
  ];
  const heading = `${start("Column", "Type", "Missing", "Distinct").join(" ")}  ${"Shape".padEnd(HISTOGRAM_CELLS)}  `;
  const lines = columns.map((column) => {
    const share =
      column.missing > 0 ? formatShare(column.missing, column.missing + column.count) : "";
    const [name, type = "", missing = "", distinct] = start(
      labelOf(column.name),
      column.type,
      share,
      formatNumber(column.distinct),
    );
    const shape = paint("cyan", histogram(column).padEnd(HISTOGRAM_CELLS));
    return `${name} ${paint("dim", type)} ${paint("yellow", missing)} ${distinct}  ${shape}  ${summary(column, Math.max(2, width - heading.length))}`;
  });
  return [paint("bold", `${heading}Values`), ...lines];
}
