// Writes docs/errors.md. The codes and statuses come from the source, the words from errors.yaml.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { z } from "zod";
import { Problem } from "../../schemas/problem.ts";
import { findErrorCodes } from "./error-codes.ts";
import { markdownPage, markdownTable } from "./markdown.ts";

const ENTRIES_FILE = "scripts/docs/errors.yaml";

const Entry = z.strictObject({ cause: z.string().min(1), fix: z.string().min(1) });
const Sections = z.record(z.string(), z.record(z.string(), Entry));

const [EXAMPLE] = (Problem.meta()?.examples ?? []) as unknown[];

const INTRODUCTION = [
  "# Errors",
  "Look up an error by its `code`. Programs should branch on `code`, which stays the same between releases,\n" +
    "and show `detail`, which names the cause and the fix for that request.",
  `\`\`\`json\n${JSON.stringify(EXAMPLE, null, 2)}\n\`\`\``,
  "An error is sent as `application/problem+json` (RFC 9457), or as the `error` of a failed job.\n" +
    "[clients.md](clients.md#handle-an-error) says which to retry, and [deployment.md](deployment.md#limits) gives each limit.",
];

function fieldsTable(): string {
  const described = Object.entries(Problem.shape).flatMap(([name, { description }]) =>
    description ? [[`\`${name}\``, description]] : [],
  );
  return markdownTable(["Field", "Holds"], described);
}

/** The page, and a sentence for each code that lacks an entry and each entry that lacks a code. */
export function errorsPage(): { text: string; faults: string[] } {
  const statuses = findErrorCodes();
  const sections = Sections.parse(
    parse(readFileSync(new URL("errors.yaml", import.meta.url), "utf8")),
  );
  const listed = Object.values(sections).flatMap(Object.keys);
  const faults = [
    ...[...statuses.keys()]
      .filter((code) => !listed.includes(code))
      .map((code) => `The error code ${code} has no entry. Add one to ${ENTRIES_FILE}.`),
    ...listed
      .filter((code, index) => !statuses.has(code) || listed.indexOf(code) < index)
      .map((code) => `${ENTRIES_FILE} has ${code} twice, or nothing raises it. Remove it.`),
  ];
  const tables = Object.entries(sections).flatMap(([title, entries]) => {
    const rows = Object.entries(entries)
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([code, { cause, fix }]) => [
        `\`${code}\``,
        statuses.get(code)?.join(", ") ?? "",
        cause,
        fix,
      ]);
    return [`## ${title}`, markdownTable(["Code", "Status", "Cause", "Fix"], rows)];
  });
  const blocks = [...INTRODUCTION, fieldsTable(), ...tables];
  return { text: markdownPage(`the source and ${ENTRIES_FILE}`, blocks), faults };
}
