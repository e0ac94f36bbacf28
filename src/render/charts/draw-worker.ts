import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import { Resvg } from "@resvg/resvg-js";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import type { VegaLiteChart } from "../../../schemas/charts.ts";
import { escapeMarkup, textWidth } from "../common/text.ts";
import type { DrawAnswer, DrawRequest } from "./draw.ts";
import { FONT } from "./frame.ts";

const SHIPPED_FONTS = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"].map((file) =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${file}`),
);
const SHIPPED_FAMILY = "DejaVu Sans";
/** Text outside these blocks may need one of the system's fonts, which are slow to list. */
const BEYOND_SHIPPED = /[^\0-\u052F\u1E00-\u2BFF\uFFFD]/;
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
const EAST_ASIAN_FAMILIES = "Noto Sans CJK SC, Source Han Sans SC, PingFang SC, Microsoft YaHei";
const PIXEL_DENSITY = 2;

interface TextItem {
  fontSize?: number;
  fontWeight?: number | string;
}

// Without a canvas Vega gives every character one width, which is too little for Chinese and too
// much for Latin.
(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
  item: TextItem,
  text: unknown,
): number =>
  textWidth(String(text ?? ""), item.fontSize ?? 11) * (item.fontWeight === 600 ? 1.1 : 1);

async function toSvg(chart: VegaLiteChart): Promise<string> {
  // Vega would log a failure and draw what it had.
  const failures: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [failure]) =>
    failures.push(failure),
  );
  const { spec } = compile(chart as unknown as TopLevelSpec, { logger });
  const view = new vega.View(vega.parse(spec), { renderer: "none", logger });
  const svg = await view.toSVG().finally(() => view.finalize());
  if (failures.length > 0) throw failures[0];
  return svg
    .replace(/ (?:d|transform|opacity)="[^"]*"(?=[^<>]*>)/g, (shape) =>
      shape.replace(/(\.\d{3})\d+/g, "$1"),
    )
    .replace(">", () => ` role="img"><title>${escapeMarkup(chart.description)}</title>`);
}

function toPng(svg: string): Uint8Array {
  const families = EAST_ASIAN.test(svg)
    ? `${EAST_ASIAN_FAMILIES}, ${SHIPPED_FAMILY}`
    : SHIPPED_FAMILY;
  const font = {
    fontFiles: SHIPPED_FONTS,
    defaultFontFamily: SHIPPED_FAMILY,
    loadSystemFonts: BEYOND_SHIPPED.test(svg),
  };
  const named = svg.replaceAll(`font-family="${FONT}"`, `font-family="${families}"`);
  return new Resvg(named, { font, fitTo: { mode: "zoom", value: PIXEL_DENSITY }, logLevel: "off" })
    .render()
    .asPng();
}

async function answer({ chart, format }: DrawRequest): Promise<DrawAnswer> {
  try {
    const svg = await toSvg(chart);
    return { picture: format === "png" ? toPng(svg) : Buffer.from(svg) };
  } catch (error) {
    return { error: error as Error };
  }
}

parentPort?.on("message", async (request: DrawRequest) =>
  parentPort?.postMessage(await answer(request)),
);
