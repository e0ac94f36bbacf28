import type { Spelling, SpellingCluster } from "../../../../schemas/advice.ts";
import { clusterSpellings, totalCount } from "../../../analysis/spellings/clusters.ts";
import { groupBy, itemAt } from "../../../util/collections.ts";
import { quoted } from "../../../util/errors.ts";
import { isNullWord } from "../../../values/null-words.ts";
import { ANY_CASE, about, counted, type Observation, shareOf } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";
import { variantKind } from "./variant-kinds.ts";

const FEW_ROWS = 50;
const RARE_COUNT = 3;
/** A closed set has at most this many rare labels, and this many more for each common one. */
const STRAY_LABELS = 5;
const MAX_RARE_LABELS = 0.1;

interface Variant extends Spelling {
  canonical: string;
}

/** Labels repeat. Names and ids that are alike may well be different things. */
export function holdsLabels({ profile: { role, count, distinct } }: ProfiledColumn): boolean {
  return role !== "id" && (count < FEW_ROWS || distinct <= count / 2);
}

/**
 * Typos count only in a closed set of labels. Among towns or surnames many right values are rare,
 * and some are a letter away from a common one, as Cortland is from Portland.
 */
async function believableClusters(values: Spelling[]): Promise<SpellingCluster[]> {
  const clusters = await clusterSpellings(values, "editDistance");
  const explained = new Set(
    clusters.flatMap((cluster) => cluster.values.map(({ value }) => value)),
  );
  const rare = values.filter(({ value, count }) => count <= RARE_COUNT && !explained.has(value));
  const common = values.filter(({ count }) => count > RARE_COUNT);
  const isClosed = rare.length <= STRAY_LABELS + MAX_RARE_LABELS * common.length;
  return isClosed ? clusters : clusterSpellings(values, "fingerprint");
}

const WORDING = {
  case: "in another case than the usual one",
  spelling: "in another spelling than the usual one",
  doubtful: "that may be another spelling of a commoner one",
};

function variantAlert(
  subject: ProfiledColumn,
  kind: keyof typeof WORDING,
  found: Variant[],
): Observation {
  const first = itemAt(found, 0);
  const count = totalCount(found);
  const example = `${quoted(first.value)} for ${quoted(first.canonical)}`;
  // The step may run before a trim or after it.
  const merges = new Map(
    found.flatMap(
      ({ value, canonical }) =>
        [
          [value, canonical],
          [value.trim(), canonical],
        ] as const,
    ),
  );
  const map = [...merges].map(([from, to]) => ({ from, to }));
  return about(subject, {
    code: kind === "case" ? "case_variants" : "spelling_variants",
    severity: kind === "doubtful" ? "low" : "medium",
    message: `has ${counted(count, "value")} ${WORDING[kind]}, such as ${example}.`,
    cause: `have values ${WORDING[kind]}`,
    brief: example,
    figures: { ...shareOf(count, subject.profile.count), spellings: found.length },
    threshold: ANY_CASE,
    examples: found.map(({ value }) => value),
    steps: [{ op: "mergeSpellings", merges: Object.fromEntries([[subject.column.name, map]]) }],
    appliesAt: kind === "doubtful" ? undefined : "modeling",
  });
}

export async function variantAlerts(
  subject: ProfiledColumn,
  values: Spelling[] | undefined,
): Promise<Observation[]> {
  if (!values || !holdsLabels(subject)) return [];
  const clusters = await believableClusters(values.filter(({ value }) => !isNullWord(value)));
  const variants = clusters.flatMap(({ canonical, values: spellings }) =>
    spellings.map((spelling) => ({
      ...spelling,
      canonical: canonical.trim(),
      kind: variantKind(spelling, itemAt(spellings, 0)),
    })),
  );
  return [...groupBy(variants, ({ kind }) => kind)].flatMap(([kind, found]) =>
    kind === "padding" || kind === "meant" ? [] : variantAlert(subject, kind, found),
  );
}
