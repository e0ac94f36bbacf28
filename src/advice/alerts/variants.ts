import type { Spelling, SpellingCluster } from "../../../schemas/advice.ts";
import type { SpellingMethod } from "../../../schemas/steps/merge-spellings.ts";
import { clusterSpellings, totalCount } from "../../analysis/spellings/clusters.ts";
import { groupBy } from "../../util/collections.ts";
import { quoted } from "../../util/errors.ts";
import { isNullWord } from "../../values/null-words.ts";
import { ANY_CASE, about, counted, type Finding, shareOf } from "./finding.ts";
import type { ProfiledColumn } from "./profiled-column.ts";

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

function kindOf({ value, canonical }: Variant): "padding" | "case_variants" | "spelling_variants" {
  const [own, usual] = [value.trim(), canonical.trim()];
  if (own === usual) return "padding";
  return own.toLowerCase() === usual.toLowerCase() ? "case_variants" : "spelling_variants";
}

/**
 * Typos count only in a closed set of labels. Among towns or surnames many right values are rare, and some are a
 * letter away from a common one, as Cortland is from Portland.
 */
async function believableClusters(
  values: Spelling[],
): Promise<[SpellingMethod, SpellingCluster[]]> {
  const clusters = await clusterSpellings(values, "editDistance");
  const explained = new Set(
    clusters.flatMap((cluster) => cluster.values.map(({ value }) => value)),
  );
  const rare = values.filter(({ value, count }) => count <= RARE_COUNT && !explained.has(value));
  const common = values.filter(({ count }) => count > RARE_COUNT);
  const isClosed = rare.length <= STRAY_LABELS + MAX_RARE_LABELS * common.length;
  return isClosed
    ? ["editDistance", clusters]
    : ["fingerprint", await clusterSpellings(values, "fingerprint")];
}

export async function variantFindings(
  subject: ProfiledColumn,
  values: Spelling[] | undefined,
): Promise<Finding[]> {
  if (!values || !holdsLabels(subject)) return [];
  const [method, clusters] = await believableClusters(
    values.filter(({ value }) => !isNullWord(value)),
  );
  const variants = clusters.flatMap(({ canonical, values }) =>
    values.map((value) => ({ ...value, canonical })),
  );
  return [...groupBy(variants, kindOf)].flatMap(([code, found]) => {
    const [first] = found;
    if (code === "padding" || !first) return [];
    const count = totalCount(found);
    const isCase = code === "case_variants";
    return about(subject, {
      code,
      severity: "medium",
      message: `has ${counted(count, "value")} in another ${isCase ? "case" : "spelling"} than the usual one, such as ${quoted(first.value)} for ${quoted(first.canonical)}.`,
      figures: { ...shareOf(count, subject.profile.count), spellings: found.length },
      threshold: ANY_CASE,
      examples: found.map(({ value }) => value),
      steps: [
        {
          op: "mergeSpellings",
          columns: [subject.column.name],
          method: isCase ? "fingerprint" : method,
        },
      ],
    });
  });
}
