import type { Call } from "./calls.ts";

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** The call as a command for a POSIX shell. It names a variable in place of the key. */
export function curlCommand(
  { method, url, body, file, saveAs }: Call<unknown>,
  base: string,
  keyed: boolean,
): string {
  return [
    `curl --fail-with-body ${method === "DELETE" ? "-X DELETE " : ""}${quoted(new URL(url, base).href)}`,
    keyed && '-H "Authorization: Bearer $TABLEWASH_API_KEY"',
    // Double quotes keep curl from reading a comma or semicolon in the name as its own syntax.
    file && `-F ${quoted(`file=@"${file.name.replace(/["\\]/g, "\\$&")}"`)}`,
    body && "-H 'Content-Type: application/json'",
    body && `-d ${quoted(JSON.stringify(body))}`,
    saveAs && `-o ${quoted(saveAs.replace(/[/\\\p{Cc}]|^[.-]/gu, "_"))}`,
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}
