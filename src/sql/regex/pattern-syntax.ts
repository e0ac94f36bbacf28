import { quoted, type UserError, unprocessable } from "../../util/errors.ts";

// A user's regular expression, checked and respelt for RE2, whose meaning both engines' dialects
// give it.

/** JavaScript's spelling is only compiled, to find faults of syntax and put them in words. */
type Flavour = "re2" | "javascript";
type Spelling = string | Record<Flavour, string>;

export interface Pattern {
  re2: string;
  groups: number;
  /** Its parts in JavaScript's spelling: a class in brackets is one. */
  tokens: string[];
}

const ESCAPE = String.raw`\\(?:[pP](?:\{[^}]*\}|\w)|[xu]\{[\da-fA-F]{1,6}\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\(\?(?::|P?<\w+>|<?.?)|\{\d*,\d+\}|\{\d+,?\}|.`,
  "gsu",
);
const CLASS_TOKEN = new RegExp(String.raw`${ESCAPE}|\[:\^?\w+:\]|.`, "gsu");
const CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f", v: "\v" };
const MAX_REPEATS = 1000;

const spelt = (re2: string, javascript: string): Spelling => ({ re2, javascript });

const ASSERTIONS: Record<string, Spelling> = {
  "\\A": spelt("\\A", "^"),
  "\\z": spelt("\\z", "$"),
  "\\Z": spelt("\\z", "$"),
  "\\b": "\\b",
  "\\B": "\\B",
};

function character(code: number): Spelling {
  const hex = code.toString(16);
  return spelt(`\\x{${hex}}`, `\\u{${hex}}`);
}

function property(token: string): Spelling {
  const [sign, name] = [token.slice(0, 2), token.slice(2).replace(/[{}]/g, "")];
  if (/^[A-Z][a-z]?$/.test(name)) return `${sign}{${name}}`;
  return spelt(`${sign}{${name}}`, `${sign}{Script=${name}}`);
}

/** One character, or a shorthand for several, as it may stand inside brackets. */
function classMember(token: string): Spelling {
  if (token.startsWith("[:"))
    throw new SyntaxError(`${token} is not supported; use a range or \\p{…}`);
  if (!token.startsWith("\\")) return character(token.codePointAt(0) ?? 0);
  const rest = token.slice(1);
  if (/^[dDwWsS]$/.test(rest)) return token;
  if (/^[pP]./.test(rest)) return property(token);
  if (/^[xu]./.test(rest)) return character(Number.parseInt(rest.replace(/[xu{}]/g, ""), 16));
  if (/^[1-9k]$/.test(rest)) throw new SyntaxError("back-references are not supported");
  if (/^[a-z\d]?$/i.test(rest) && !CONTROLS[rest])
    throw new SyntaxError(`${token} is not a known escape`);
  return character((CONTROLS[rest] ?? rest).codePointAt(0) ?? 0);
}

function characterClass(token: string): Spelling[] {
  const opening = token.startsWith("[^") ? "[^" : "[";
  const members = token.slice(opening.length, -1).match(CLASS_TOKEN) ?? [];
  if (members.length === 0) throw new SyntaxError("the brackets are empty");
  const isShorthand = (member?: string): boolean =>
    member === undefined || /^\\[dDwWsSpP]/.test(member);
  let rangeEnd = -1;
  const spellings = members.map((member, at) => {
    if (
      member !== "-" ||
      at <= rangeEnd + 1 ||
      isShorthand(members[at - 1]) ||
      isShorthand(members[at + 1])
    ) {
      return classMember(member);
    }
    rangeEnd = at + 1;
    return member;
  });
  return [opening, ...spellings, "]"];
}

function spell(token: string): Spelling | Spelling[] {
  if (token === "[") throw new SyntaxError("a [ is not closed");
  if (token.startsWith("[")) return characterClass(token);
  if (/^\(\?P?<\w+>$/.test(token)) return "(";
  if (/^(\(\?:|[().|*+?^$\w])$/.test(token)) return token;
  if (token.startsWith("(?"))
    throw new SyntaxError("look-around, and flags after the start, are not supported");
  if (/^\{.+\}$/.test(token)) return token.replace("{,", "{0,");
  return ASSERTIONS[token] ?? classMember(token);
}

/** RE2 limits the product of nested counts. */
function checkRepeats(tokens: string[]): void {
  const outer: number[] = [];
  let [most, last] = [1, 1];
  for (const token of tokens) {
    if (token.startsWith("(")) {
      outer.push(most);
      [most, last] = [1, 1];
    } else if (token === ")") [most, last] = [outer.pop() ?? 1, most];
    else
      last = /^\{.+\}$/.test(token)
        ? last * Math.max(...(token.match(/\d+/g) ?? []).map(Number))
        : 1;
    most = Math.max(most, last);
    if (most > MAX_REPEATS)
      throw new SyntaxError(`a count, times those around it, is above ${MAX_REPEATS}`);
  }
}

export function invalidPattern(source: string, fault: string): UserError {
  return unprocessable(
    "invalid_pattern",
    `The regular expression ${quoted(source)} cannot be used: ${fault}. Put a backslash before a character that is meant literally.`,
  );
}

/**
 * Takes the usual syntax without look-around or back-references, and the flags `(?ims)` at the
 * start.
 */
export function readPattern(source: string, ignoreCase = false): Pattern {
  const [prefix = "", given = ""] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const flags = [...new Set(given + (ignoreCase ? "i" : ""))].join("");
  try {
    const tokens = source.slice(prefix.length).match(TOKEN) ?? [];
    const spellings = tokens.flatMap(spell);
    const written = (flavour: Flavour, parts = spellings): string =>
      parts
        .map((spelling) => (typeof spelling === "string" ? spelling : spelling[flavour]))
        .join("");
    new RegExp(written("javascript"), "u");
    checkRepeats(tokens);
    return {
      re2: `(?${flags}:${written("re2")})`,
      groups: spellings.filter((spelling) => spelling === "(").length,
      tokens: tokens.map((token) => written("javascript", [spell(token)].flat())),
    };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw invalidPattern(
      source,
      error.message.replace(/^Invalid regular expression.*: (.)/s, (_, first) =>
        first.toLowerCase(),
      ),
    );
  }
}
