import { ReadOptions, type Warning } from "../../schemas/files.ts";
import { counted } from "../render/common/numbers.ts";
import type { Screen } from "./screen.ts";
import { hang } from "./text.ts";

/** A wide table can have the same warning for each column. */
const MAX_OF_A_KIND = 3;

export const hyphenate = (key: string): string => key.replace(/[A-Z]/g, "-$&").toLowerCase();

/** Spells the read options that a message names as flags: `dateOrder=dmy` as `--date-order=dmy`. */
export function withFlags(message: string): string {
  // Quoted text is the user's own, and a word such as `table` is an option only before `=`.
  return message.replace(/"(?:[^"\\]|\\.)*"|\b[a-z]+(?:[A-Z][a-z]+\b|(?==))/g, (word) =>
    Object.hasOwn(ReadOptions.shape, word) ? `--${hyphenate(word)}` : word,
  );
}

/** What the reading noticed, each under a label. */
export function warningLines(warnings: Warning[], screen: Screen, label = "warning: "): string[] {
  const paint = (text: string): string => screen.paint("yellow", text);
  return [...new Set(warnings.map(({ code }) => code))].flatMap((kind) => {
    const messages = warnings
      .filter(({ code }) => code === kind)
      .map(({ message }) => withFlags(message));
    const hidden = messages.splice(MAX_OF_A_KIND);
    if (hidden.length > 0)
      messages.push(`And ${counted(hidden.length, "more", "more")} of this kind.`);
    return messages.flatMap((message) => hang(label, message, screen.width, paint));
  });
}
