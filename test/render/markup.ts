import { SaxesParser } from "saxes";

/** The elements and texts of an SVG. Throws unless it is well-formed XML. */
export function parseSvg(source) {
  const elements = [];
  const texts = [];
  const parser = new SaxesParser();
  parser.on("opentag", (tag) => elements.push(tag));
  parser.on("text", (text) => texts.push(text));
  parser.write(String(source)).close();
  return { elements, texts };
}

/** What a reader sees of some HTML, with one space for each run of tags. */
export const visibleText = (page) =>
  page
    .replace(/<(style|title)>.*?<\/\1>/gs, "")
    .replace(/(<[^>]*>|\s)+/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .trim();
