import type { WriteStream } from "node:tty";

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Style = keyof typeof STYLES;

/** Where text is laid out. */
export interface Screen {
  width: number;
  paint(style: Style, text: string): string;
}

const USUAL_WIDTH = 80;
/** Narrower leaves no room for a column's line; wider makes sentences hard to read. */
const MIN_WIDTH = 60;
const MAX_WIDTH = 110;

/** Anything but a terminal gets 80 columns and no colour. NO_COLOR is obeyed. */
export function screenOf(stream?: Pick<WriteStream, "isTTY" | "columns">): Screen {
  const isTerminal = stream?.isTTY === true;
  const hasColour = isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const columns = (isTerminal && stream.columns) || USUAL_WIDTH;
  return {
    width: Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, columns)),
    paint: (style, text) =>
      hasColour && text.trim() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text,
  };
}
