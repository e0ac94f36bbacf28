// Pointers to `similar` and `repair`. Those take longer than a profile may, so these look at the
// first rows only, and for the plainest cases.

import { likelyDuplicates } from "../../../matching/glance.ts";
import { likelyTypos } from "../../../repair/glance.ts";
import { itemAt } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import { about, counted, MAX_EXAMPLES, type Observation } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

const FIRST_ROWS = 2000;
const MAX_COLUMNS = 16;
const MAX_LENGTH = 200;
/** Fewer cases than this may be chance. */
const MIN_CASES = 3;

interface Glanced {
  subject: ProfiledColumn;
  name: string;
  values: (string | null)[];
}

const whereSeen = ({ table }: ProfiledColumn): string =>
  table.rowCount > FIRST_ROWS ? ` among the first ${FIRST_ROWS.toLocaleString("en-US")}` : "";
const varietyOf = ({ profile }: ProfiledColumn): number => profile.distinct / profile.count;

function similarAlerts(columns: Glanced[], rowNumbers: number[]): Observation[] {
  const { table } = itemAt(columns, 0).subject;
  const isLabelled = table.columns.some(({ name }) => name.toLowerCase() === "cluster");
  if (isLabelled) return [];
  const telling = columns.filter(({ subject }) => varietyOf(subject) >= 0.2);
  const pairs = likelyDuplicates(telling).map((pair) => pair.map((row) => itemAt(rowNumbers, row)));
  if (pairs.length < MIN_CASES) return [];
  const [one, other] = itemAt(pairs, 0);
  const message =
    `At least ${counted(pairs.length, "row")}${whereSeen(itemAt(columns, 0).subject)} repeat another in all but spelling, ` +
    `as row ${other} does row ${one}. The similar report finds them all, and says why they match.`;
  return [
    {
      code: "similar_records",
      severity: "medium",
      message,
      figures: { count: pairs.length },
      threshold: { figure: "count", value: MIN_CASES },
      examples: pairs.flat().slice(0, MAX_EXAMPLES - 1),
      steps: [{ op: "matchRecords" }],
    },
  ];
}

function typoAlerts(columns: Glanced[]): Observation[] {
  const repeating = columns.filter(({ subject }) => varietyOf(subject) <= 0.5);
  return repeating.flatMap((target) => {
    if (target.subject.column.type !== "text") return [];
    const sources = repeating.filter((source) => source !== target);
    const found = likelyTypos(sources, target.values);
    if (!found || found.typos.length < MIN_CASES) return [];
    const [source, count] = [found.source.name, found.typos.length];
    const { value, expected } = itemAt(found.typos, 0);
    return about(target.subject, {
      code: "contradicted_values",
      severity: "medium",
      otherColumn: source,
      message:
        `nearly always follows from ${quoted(source)}, which shows likely typos in at least ` +
        `${counted(count, "row")}${whereSeen(target.subject)}, such as ${quoted(value)} for ${quoted(expected)}.`,
      cause: "hold likely typos that another column contradicts",
      figures: { count },
      threshold: { figure: "count", value: MIN_CASES },
      examples: [...new Set(found.typos.map((typo) => typo.value))],
      steps: [{ op: "repair", columns: [target.name] }],
    });
  });
}

/** Words, dates and codes that vary, but not row ids. */
function isWorthALook({ column, profile }: ProfiledColumn): boolean {
  const isRowId = profile.role === "id" && profile.distinct === profile.count;
  const isCode = column.type === "integer" && profile.role !== "measure";
  return (
    profile.distinct > 1 && !isRowId && (column.type === "text" || column.type === "date" || isCode)
  );
}

export async function nearRepeatAlerts(subjects: ProfiledColumn[]): Promise<Observation[]> {
  const chosen = subjects.filter(isWorthALook).slice(0, MAX_COLUMNS);
  const hasWords = ({ column, profile }: ProfiledColumn): boolean =>
    column.type === "text" && profile.distinct > MIN_CASES;
  if (chosen.length < 2 || !chosen.some(hasWords)) return [];
  const { session, from } = itemAt(chosen, 0).table;
  const texts = chosen.map(
    ({ column }, index) =>
      `substr(${session.sql.toText(column.field, column)}, 1, ${MAX_LENGTH}) AS t${index}`,
  );
  const [rowNumbers = [], ...values] = await session.queryColumns(
    `SELECT rn, ${texts.join(", ")} FROM ${from} WHERE rn <= ${FIRST_ROWS} ORDER BY rn`,
  );
  const columns = chosen.map((subject, index) => ({
    subject,
    name: subject.column.name,
    // Padding has an alert of its own.
    values: ((values[index] ?? []) as (string | null)[]).map((value) => value?.trim() ?? null),
  }));
  return [...similarAlerts(columns, rowNumbers as number[]), ...typoAlerts(columns)];
}
