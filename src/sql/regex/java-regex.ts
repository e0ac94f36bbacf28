// Patterns are written for RE2, which DuckDB uses. Java reads much of the same text differently.

const POSIX_CLASSES: Record<string, string> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\x00-\\x7F",
  blank: "\\t ",
  cntrl: "\\x00-\\x1F\\x7F",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9A-Fa-f",
};

/**
 * Java's `\s` has the vertical tab, its `\v` is a class, and its `\b` knows letters beyond ASCII.
 */
const ESCAPES: Record<string, string> = {
  "\\s": "[\\t\\n\\f\\r ]",
  "\\S": "[^\\t\\n\\f\\r ]",
  "\\v": "\\x0B",
  "\\b": "(?:(?<=\\w)(?!\\w)|(?<!\\w)(?=\\w))",
  "\\B": "(?:(?<=\\w)(?=\\w)|(?<!\\w)(?!\\w))",
};

const ESCAPE = String.raw`\\[pPx]\{[^}]*\}|\\[0-7]{1,3}|\\.`;
const POSIX_CLASS = String.raw`\[:\^?[a-z]+:\]`;
const CLASS_TOKENS = new RegExp(`${POSIX_CLASS}|${ESCAPE}|[[\\]&]`, "gs");
const TOKENS = new RegExp(
  [
    String.raw`\\Q.*?(?:\\E|$)`,
    String.raw`\[\^?\]?(?:${POSIX_CLASS}|\\.|[^\]\\])*\]`,
    ESCAPE,
    String.raw`\(\?P?<\w+>|\(\?[a-zA-Z-]*[:)]`,
    String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`,
    "[(){^$]",
  ].join("|"),
  "gs",
);

function translateEscape(escaped: string): string {
  if (/^\\[0-7]/.test(escaped)) return `\\x{${Number.parseInt(escaped.slice(1), 8).toString(16)}}`;
  const [, letter, negated, name = ""] = /^\\([pP])\{(\^?)(\w+)\}$/.exec(escaped) ?? [];
  if (!letter) return ESCAPES[escaped] ?? escaped;
  const property =
    name === "Any" ? "all" : /^[A-Z][a-z]?$/.test(name) && name !== "Yi" ? name : `Is${name}`;
  return `\\${(letter === "P") === (negated === "^") ? "p" : "P"}{${property}}`;
}

/** In a class, Java nests on `[` and intersects on `&&`. */
function translateClass(set: string): string {
  const opening = set.startsWith("[^") ? "[^" : "[";
  const members = set.slice(opening.length, -1).replace(CLASS_TOKENS, (token) => {
    if (token.startsWith("\\")) return translateEscape(token);
    const [, negated, name] = /^\[:(\^?)(\w+):\]$/.exec(token) ?? [];
    return name ? `[${negated}${POSIX_CLASSES[name] ?? ""}]` : `\\${token}`;
  });
  return `${opening}${members}]`;
}

function withFlags(flags: string, change: string): string {
  const [on = "", off = ""] = change.split("-");
  return [...(flags + on)].filter((flag) => !off.includes(flag)).join("");
}

/** A Java pattern that matches what RE2 would. Groups keep their numbers. */
export function javaPattern(pattern: string): string {
  let flags = "";
  const outerFlags: string[] = [];
  const translated = pattern.replace(TOKENS, (token) => {
    if (token.startsWith("\\Q")) return token.endsWith("\\E") ? token : `${token}\\E`;
    if (token.startsWith("\\")) return translateEscape(token);
    if (token.startsWith("[")) return translateClass(token);
    // Java's `$` also matches before a last line break, and its `^` never matches after one.
    if (token === "$") return flags.includes("m") ? "$" : "\\z";
    if (token === "^") return flags.includes("m") ? "(?<![^\\n])" : "^";
    if (token === "{") return "\\{";
    if (token === ")") flags = outerFlags.pop() ?? flags;
    else if (!token.startsWith("("))
      return flags.includes("U") ? `${token}?`.replace(/(.)\?\?$/, "$1") : token;
    else if (!token.endsWith(")")) outerFlags.push(flags);
    if (token.endsWith(">")) return "(";
    if (token.startsWith("(?")) flags = withFlags(flags, token.slice(2, -1));
    return token.replaceAll("U", "");
  });
  // `d`: only \n ends a line. `u`: ignoring case reaches beyond ASCII.
  return `(?du)${translated}`;
}

/**
 * For replacing every match: RE2 takes no empty match right after another match, or inside a
 * surrogate pair.
 */
export function javaPatternForAll(pattern: string): string {
  const canBeEmpty = /[*?|^$]|\{0|\\[bBAzQ]|\(\)|^$/.test(pattern);
  const java = javaPattern(pattern);
  return canBeEmpty ? `(?![\\uDC00-\\uDFFF])(?>${java})(?:(?!\\G)|\\A)` : java;
}
