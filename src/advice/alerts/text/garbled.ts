import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import type { Spelling } from "../../../../schemas/advice.ts";
import { quoted } from "../../../util/errors.ts";
import { ANY_CASE, about, counted, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

const FOLLOWERS = "\u0080-\u009f¡-¿€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ";
const FOLLOWER = `[${FOLLOWERS}\u00a0]`;
/**
 * UTF-8 read as Windows-1252 or Latin-1, or a character that a decoder gave up on. Right text has
 * some such runs too (`É’`, `ß“`, or `é` and a no-break space before `»`), so those are left out.
 */
export const GARBLED = `[ÂÃÄÅÆÎÏÐÑ×ØÙ]${FOLLOWER}|[à-í][${FOLLOWERS}]${FOLLOWER}|ðŸ|ï[»¼¿]${FOLLOWER}|\ufffd`;

/** The text that was meant, if its bytes can be had back. */
function repaired(value: string): string | undefined {
  const bytes = Buffer.concat(
    Array.from(value, (character) =>
      iconv.encode(character, character <= "ÿ" ? "latin1" : "windows-1252"),
    ),
  );
  // The encoder writes a question mark for what it cannot hold.
  const isWhole = bytes.filter((byte) => byte === 0x3f).length === value.split("?").length - 1;
  return isWhole && !value.includes("\ufffd") && isUtf8(bytes) ? bytes.toString() : undefined;
}

/** `values` are the commonest of the `count` garbled ones. */
export function garbledAlerts(
  subject: ProfiledColumn,
  values: Spelling[],
  count: number,
): Observation[] {
  if (count === 0) return [];
  const map = values.flatMap(({ value }) => {
    const to = repaired(value);
    return to === undefined ? [] : { from: value, to };
  });
  const [first] = map;
  const example = first
    ? `${quoted(first.from)} for ${quoted(first.to)}`
    : quoted(values[0]?.value);
  return [
    about(subject, {
      code: "garbled_text",
      severity: "medium",
      message: `has ${counted(count, "value")} once read in the wrong encoding, such as ${example}.`,
      cause: "have text that was once read in the wrong encoding",
      brief: example,
      appliesAt: first && "modeling",
      figures: shareOf(count, subject.profile.count),
      threshold: ANY_CASE,
      examples: values.map(({ value }) => value),
      steps: first ? [{ op: "replace", columns: [subject.column.name], map }] : [],
    }),
  ];
}
