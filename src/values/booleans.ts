/** How booleans are written, in any case. Lenient words count only where a boolean is asked for. */

export const STRICT_BOOLEAN = "true|false";
export const TRUE_WORDS = ["true", "t", "yes", "y", "on", "1"];
export const FALSE_WORDS = ["false", "f", "no", "n", "off", "0"];

const STRICT = new RegExp(`^(?:${STRICT_BOOLEAN})$`, "i");

export function isStrictBoolean(text: string): boolean {
  return STRICT.test(text);
}
