import type { Profile } from "../../../schemas/profile.ts";
import { itemAt, ownValue } from "../../util/collections.ts";
import type { MissingBlock } from "../common/missing-blocks.ts";
import { counted, formatNumber, formatShare } from "../common/numbers.ts";
import { truncateLabel } from "./distribution.ts";
import type { ReportFigures } from "./figures.ts";
import { columnLink } from "./findings.ts";
import { dataTable, html, type Markup, numericHeading } from "./html.ts";

const MAX_COLUMNS = 6;
const MAX_ROW_NUMBERS = 4;

function exactCopies({ columns, rowCount }: Profile, { repeats }: ReportFigures): Markup {
  if (!repeats) return html`<p>No row is an exact copy of another.</p>`;
  const { duplicateRows, groupCount, groups } = repeats;
  const names = columns.slice(0, MAX_COLUMNS).map(({ name }) => name);
  const rows = groups.map(({ count, rowNumbers, values }) => [
    formatNumber(count),
    `${rowNumbers.slice(0, MAX_ROW_NUMBERS).join(", ")}${count > MAX_ROW_NUMBERS ? ", …" : ""}`,
    ...names.map((name) => truncateLabel(ownValue(values, name) ?? null, 16)),
  ]);
  const shown = [
    groups.length < groupCount && `the first ${groups.length} groups`,
    names.length < columns.length && `the first ${names.length} columns`,
  ].filter(Boolean);
  return html`<p>Dropping exact copies would remove ${counted(duplicateRows, "row")} (${formatShare(duplicateRows, rowCount)}), 
    from ${counted(groupCount, "group")} of equal rows.${shown.length > 0 && ` Shown: ${shown.join(" and ")}.`}</p>
    ${dataTable("Repeated rows", [numericHeading("Times"), "Rows", ...names.map((name) => truncateLabel(name, 16))], rows)}`;
}

export function duplicatesSection(profile: Profile, figures: ReportFigures): Markup {
  const near = profile.alerts.filter(
    ({ code }) => code === "duplicate_records" || code === "id_conflicts",
  );
  return html`${exactCopies(profile, figures)}${near.map(({ message }) => html`<p>${message}</p>`)}`;
}

function strip(blocks: MissingBlock[], rowCount: number): Markup {
  const stripes = blocks.map(({ first, last, missing }) => {
    const size = last - first + 1;
    const [x, width] = [first - 1, size].map((rows) =>
      Number(((100 * rows) / rowCount).toFixed(2)),
    );
    // Even one gap in a long block must show.
    return html`<path d="M${x} 0h${width}v1H${x}z" opacity="${(0.25 + (0.75 * missing) / size).toFixed(2)}"/>`;
  });
  const label = `Gaps between rows ${blocks[0]?.first} and ${blocks.at(-1)?.last}`;
  return html`<svg class="strip" viewBox="0 0 100 1" preserveAspectRatio="none" role="img" aria-label="${label}">${stripes}</svg>`;
}

export function missingSection(profile: Profile, figures: ReportFigures): Markup {
  const { columns, missing, rowCount } = profile;
  if (missing.cells === 0) return html`<p>No value is missing.</p>`;
  const gappy = columns.filter((column) => column.missing > 0).length;
  const rows = figures.gaps.map(({ position, blocks }) => {
    const { name, missing: count } = itemAt(columns, position);
    return [
      columnLink(profile, name),
      formatNumber(count),
      formatShare(count, rowCount),
      strip(blocks, rowCount),
    ];
  });
  const headings = [
    "Column",
    numericHeading("Missing"),
    numericHeading("Share"),
    `Where, from row 1 to row ${formatNumber(rowCount)}`,
  ];
  return html`<p>${counted(missing.cells, "missing value")}, in ${counted(gappy, "column")} and ${counted(missing.rows, "row")} 
    (${formatShare(missing.rows, rowCount)} of rows).${rows.length < gappy && ` Shown: the ${rows.length} columns with most.`}</p>
    <div class="gaps">${dataTable("Missing values by column", headings, rows)}</div>`;
}
