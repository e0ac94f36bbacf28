import type { Warning } from "../../schemas/files.ts";
import { counted } from "../render/common/numbers.ts";
import type { Screen } from "./screen.ts";
import { hang } from "./text.ts";

/** A wide table can have the same warning for each column. */
const MAX_OF_A_KIND = 3;

/** What the reading noticed, each under a label. */
export function warningLines(warnings: Warning[], screen: Screen, label = "warning: "): string[] {
  const paint = (text: string): string => screen.paint("yellow", text);
  return [...new Set(warnings.map(({ code }) => code))].flatMap((kind) => {
    const messages = warnings.filter(({ code }) => code === kind).map(({ message }) => message);
    const hidden = messages.splice(MAX_OF_A_KIND);
    if (hidden.length > 0)
      messages.push(`And ${counted(hidden.length, "more", "more")} of this kind.`);
    return messages.flatMap((message) => hang(label, message, screen.width, paint));
  });
}
