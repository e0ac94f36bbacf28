// Parses a request's JSON so that no value changes on the way in.

import { isUtf8 } from "node:buffer";
import { hasLoneSurrogate } from "../../../src/ingest/decode/bytes.ts";
import { quoted, UserError } from "../../../src/util/errors.ts";

const MAX_JSON_DEPTH = 100;

/** Validating takes the event loop for a time that grows with this. */
const MAX_JSON_VALUES = 500_000;

const STRING_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,40}(?![\d.eE])/g;
const SURROGATE_ESCAPE = /\\ud[89a-f]/i;

export function bodyTooLarge(subject: string, amount: string): UserError {
  const detail = `The ${subject} has over ${amount}. Split it in two.`;
  return new UserError("tooLarge", "body_too_large", detail);
}

export function pointerTo(path: PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

function notJson(subject: string, fault: string): UserError {
  return new UserError("malformed", "invalid_json", `The ${subject} is not JSON: ${fault}.`);
}

/** JSON is UTF-8 whatever its label (RFC 8259), so `charset` counts only for bytes that are not. */
function decode(bytes: Buffer, subject: string, charset = "utf-8"): string {
  const encoding = isUtf8(bytes) && !bytes.includes(0) ? "utf-8" : charset;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw notJson(subject, `its bytes cannot be read as ${quoted(encoding)}. Send it as UTF-8`);
  }
}

/** Measures the text, since parsing a body that is too large is itself slow. */
function checkShape(json: string, subject: string): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth -= 1;
    else if (character === "," || character === "[" || character === "{") {
      if (++values > MAX_JSON_VALUES) throw bodyTooLarge(subject, `${MAX_JSON_VALUES} values`);
      if (character !== "," && ++depth > MAX_JSON_DEPTH) {
        const detail = `The ${subject} nests deeper than ${MAX_JSON_DEPTH} levels.`;
        throw new UserError("malformed", "json_too_deep", detail);
      }
    }
  }
}

/** Python and Java write long integers bare. As a double, an id would become its neighbour. */
function quoteIfInexact(token: string): string {
  if (token.startsWith('"')) return token;
  const double = Number(token);
  return String(double) === token || BigInt(double) === BigInt(token) ? token : `"${token}"`;
}

/** The path to the first key or text with half of a surrogate pair. */
function findLoneSurrogate(value: unknown): string[] | undefined {
  if (typeof value === "string") return hasLoneSurrogate(value) ? [] : undefined;
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, item] of Object.entries(value)) {
    // A step's note never reaches an engine, and is stored as it came.
    if (key === "note" && "op" in value) continue;
    const path = findLoneSurrogate(key) ?? findLoneSurrogate(item);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** UTF-8 cannot hold a lone surrogate, so an engine would get U+FFFD in its place. */
function checkSurrogates(value: unknown, subject: string): void {
  const path = findLoneSurrogate(value);
  if (!path) return;
  const pointer = pointerTo(path);
  const detail = "This text has a lone surrogate, which is half a character. Send it whole.";
  const message = `The ${subject} is not valid. ${quoted(pointer)}: ${detail}`;
  throw new UserError("malformed", "invalid_request", message, { errors: [{ pointer, detail }] });
}

/**
 * Keys such as `__proto__` may be column names; `JSON.parse` keeps them as plain data. No text
 * gives undefined. `subject` is what the user would call the input.
 */
export function parseJson(bytes: Buffer, subject: string, charset?: string): unknown {
  const json = decode(bytes, subject, charset);
  if (json === "") return undefined;
  checkShape(json, subject);
  let value: unknown;
  try {
    value = JSON.parse(json);
    if (/\d{16}/.test(json))
      value = JSON.parse(json.replace(STRING_OR_LONG_INTEGER, quoteIfInexact));
  } catch (error) {
    throw notJson(subject, (error as Error).message);
  }
  if (SURROGATE_ESCAPE.test(json)) checkSurrogates(value, subject);
  return value;
}
