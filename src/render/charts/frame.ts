import type {
  CHART_OPTIONS,
  ChartKind,
  ChartQuery,
  VegaLiteChart,
} from "../../../schemas/charts.ts";
import { counted } from "../common/numbers.ts";
import { printable, shorten, wrap } from "../common/text.ts";
import { LABEL_SIZE, THEMES } from "./theme.ts";

/** A part of a Vega-Lite specification. Users' text goes only where it is read as a literal. */
export type Spec = Record<string, unknown>;

export type QueryFor<Kind extends ChartKind> = ChartQuery &
  Record<(typeof CHART_OPTIONS)[Kind]["needs"][number], string>;

/** What one kind of chart supplies. */
export interface Plot {
  title: string;
  /** Sentences under the title: what was counted, and what was left out. */
  notes: (string | false | undefined)[];
  values: object[];
  layers: Spec[];
  /** Lists of text that axes and legends look up by position, under these names. */
  labels?: Record<string, string[]>;
  /** Of the plotting area. */
  height?: number;
  /** Shown in place of the plot when there are no values. */
  whenEmpty?: string;
}

export const FONT = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
const PADDING = 16;
/** About the height that the title, notes and bottom axis take. */
const FURNITURE = 140;
const TITLE_SIZE = 16;
/** Bold letters are this much wider. */
const BOLD = 1.15;

export function plotHeight({ width, height }: ChartQuery): number {
  return height ? height - FURNITURE : Math.round(Math.min(600, Math.max(220, width * 0.45)));
}

/** In a narrow picture, unless that would leave a fixed height nothing for the plot. */
export function hasLegendBelow({ width, height = Infinity }: ChartQuery): boolean {
  return width < 560 && height >= 520;
}

/**
 * Vega's expression parser takes these for names even in quotes. A space after one, which is not
 * drawn, stops it.
 */
function asLiteral(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
}

/** A column's name as the title of an axis or legend of this length. */
export function guideTitle(name: string, length: number): string {
  return asLiteral(shorten(printable(name), length, LABEL_SIZE * BOLD));
}

export function omittedRowsNote(rows: number): string | false {
  return rows > 0 && `Left out: ${counted(rows, "row")} with a missing or infinite value.`;
}

function configFor(query: ChartQuery): Spec {
  const { ink, muted, grid, palette } = THEMES[query.theme];
  const guide = { labelColor: muted, labelFontSize: LABEL_SIZE, labelLimit: 0, titleLimit: 0 };
  const titled = { ...guide, titleColor: ink, titleFontSize: LABEL_SIZE, titleFontWeight: 600 };
  return {
    font: FONT,
    // Vega-Lite would splice titles into the expressions that describe each mark.
    aria: false,
    view: { stroke: null },
    mark: { color: palette[0] },
    text: { color: ink, fontSize: LABEL_SIZE - 1 },
    title: { anchor: "start", color: ink, fontSize: TITLE_SIZE, fontWeight: 600, offset: 16 },
    axis: {
      ...titled,
      gridColor: grid,
      domainColor: muted,
      tickColor: muted,
      labelPadding: 4,
      titlePadding: 10,
    },
    axisBand: { maxExtent: query.width },
    axisQuantitative: { labelSeparation: 8 },
    axisTemporal: { labelSeparation: 8 },
    legend: {
      ...titled,
      orient: hasLegendBelow(query) ? "bottom" : "right",
      symbolOpacity: 1,
      rowPadding: 4,
    },
  };
}

function emptyPlot(
  { whenEmpty = "No values to draw" }: Plot,
  query: ChartQuery,
): Pick<Plot, "layers" | "height"> {
  const mark = { type: "text", text: whenEmpty, fontSize: 14, color: THEMES[query.theme].muted };
  return { layers: [{ data: { values: [{}] }, mark }], height: 120 };
}

/** The whole specification: the plot with its title, size and colours. */
export function buildChartSpec(plot: Plot, query: ChartQuery): VegaLiteChart {
  const { background, muted } = THEMES[query.theme];
  const { layers, height = plotHeight(query) } =
    plot.values.length > 0 ? plot : emptyPlot(plot, query);
  const title = printable(query.title ?? plot.title);
  const notes = printable(plot.notes.filter(Boolean).join(" "));
  const room = query.width - 2 * PADDING;
  const [firstLine, ...rest] = wrap(title, room, TITLE_SIZE * BOLD).map(asLiteral);
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: `${title}. ${notes}`.trim(),
    title: {
      text:
        rest.length > 0 ? [firstLine, shorten(rest.join(" "), room, TITLE_SIZE * BOLD)] : firstLine,
      subtitle: wrap(notes, room, LABEL_SIZE).map(asLiteral),
      subtitleColor: muted,
      subtitleFontSize: LABEL_SIZE,
      subtitleLineHeight: 16,
      subtitlePadding: 6,
    },
    width: query.width,
    height: query.height ?? height,
    autosize: { type: query.height ? "fit" : "fit-x", contains: "padding" },
    padding: PADDING,
    background,
    params: Object.entries(plot.labels ?? {}).map(([name, value]) => ({ name, value })),
    data: { values: plot.values },
    layer: layers,
    config: configFor(query),
  };
}
