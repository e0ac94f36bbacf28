// The `training` level: from fixed values to a table in which every column but the target is a
// number with no gap. The recipe only names what to learn, so its fitted form holds nothing but
// what the training rows show.
import { isCodeName } from "../../analysis/roles.ts";
import { queryAggregates, type Table } from "../../engine/table.ts";
import { MAX_FITTED_VALUES } from "../../recipe/transform/shaping/learn-categories.ts";
import type { Limits } from "../../settings/settings.ts";
import { castExactly } from "../../sql/convert/casts.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import type { Proposal } from "../alerts/common/combine-steps.ts";
import { counted } from "../alerts/common/observation.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";
import { gapsOf } from "../alerts/gaps.ts";
import { type Allowance, planCategory, planManyCategories, planText } from "./categories.ts";
import { planDate } from "./dates.ts";
import { type FeatureKind, featureKind, isId, MAX_ONE_HOT } from "./feature-kinds.ts";
import { FeaturePlan } from "./plan.ts";

/**
 * With this share of numbers among many values, the rest are stray words rather than categories.
 */
const MOSTLY_NUMBERS = 0.9;
/** Past these counts, more steps would make a long, slow recipe for little gain. */
const MAX_DETAILED_DATES = 8;
const MAX_OWN_STEPS = 30;
/** The most columns that one date becomes: 12 months, 7 weekdays, 24 hours and three numbers. */
const COLUMNS_PER_DATE = 46;

/** Measures that a few words keep as text. The words become gaps, which are flagged. */
export async function mostlyNumbers(subjects: ProfiledColumn[]): Promise<Proposal[]> {
  const candidates = subjects.filter(
    ({ profile: { name, type, role, distinct } }) =>
      type === "text" && role !== "id" && distinct > MAX_ONE_HOT && !isCodeName(name),
  );
  const table = candidates[0]?.table;
  if (!table) return [];
  const calls = candidates.map(
    ({ column }) =>
      `count(${castExactly(table.session.sql, column.field, column, { type: "float" })})`,
  );
  const numbers = await queryAggregates(table.session, table.from, calls);
  return candidates.flatMap(({ profile: { name, count } }, index): Proposal[] => {
    const others = count - (numbers[index] ?? 0);
    if (others === 0 || others > (1 - MOSTLY_NUMBERS) * count) return [];
    const message = `${quoted(name)} holds numbers but for ${counted(others, "value")}, which become gaps.`;
    return [{ steps: [{ op: "cast", columns: [name], type: "float", onError: "null" }], message }];
  });
}

function whyUnused(subject: ProfiledColumn): string {
  const { name, count } = subject.profile;
  if (isId(subject)) return `${quoted(name)} is an id, which says nothing of new rows.`;
  return `${quoted(name)} has ${count === 0 ? "no values" : "only one value"} to learn from.`;
}

/** Whether a column's gaps may tell a model something. One value beside gaps is such a flag. */
const hasTellingGaps = ({ profile }: ProfiledColumn): boolean =>
  profile.missing > 0 && profile.count > 0;

function planNumber(plan: FeaturePlan, { profile }: ProfiledColumn): void {
  const { name, type, distinct, numeric } = profile;
  const isFlag = type === "boolean" || (distinct === 2 && numeric?.min === 0 && numeric.max === 1);
  if (type === "boolean") plan.castToNumber(name);
  if (isFlag) plan.fill(name);
  else plan.fillAndScale(name);
}

/** Each feature's kind. Values too many to list in a fitted recipe are read as text instead. */
function kindsOf(features: ProfiledColumn[]): Map<ProfiledColumn, FeatureKind> {
  let listed = 0;
  const kinds = features.map((subject): [ProfiledColumn, FeatureKind] => {
    const kind = featureKind(subject);
    if (kind !== "manyCategories") return [subject, kind];
    if (listed + subject.profile.distinct > MAX_FITTED_VALUES / 2) return [subject, "text"];
    listed += subject.profile.distinct;
    return [subject, kind];
  });
  return new Map(kinds);
}

async function planFeatures(
  plan: FeaturePlan,
  features: ProfiledColumn[],
  limits: Limits,
): Promise<void> {
  const kinds = kindsOf(features);
  const count = (...wanted: FeatureKind[]): number =>
    [...kinds.values()].filter((kind) => wanted.includes(kind)).length;
  const gappy = features.filter(hasTellingGaps).length;
  let room = limits.columns - features.length - 1 - count("date");
  const flagsGaps = gappy <= room / 2;
  if (flagsGaps) room -= gappy;
  const isBrief = count("date") > MAX_DETAILED_DATES || count("date") * COLUMNS_PER_DATE > room / 2;
  if (!isBrief) room -= count("date") * COLUMNS_PER_DATE;
  const share = Math.floor(room / Math.max(1, count("category", "manyCategories", "text")));
  const allowance: Allowance = {
    columns: Math.max(1, share - 1),
    hasOwnStep: share > 2 && count("manyCategories", "text") <= MAX_OWN_STEPS,
  };
  for (const [subject, kind] of kinds) {
    const { name } = subject.column;
    if (flagsGaps && hasTellingGaps(subject))
      plan.flagGaps(name, `${quoted(name)} ${gapsOf(subject)} A flag keeps that.`);
    if (kind === "unused") plan.drop(name, whyUnused(subject));
    else if (kind === "number") planNumber(plan, subject);
    else if (kind === "date") await planDate(plan, subject, isBrief);
    else if (kind === "category") planCategory(plan, subject, allowance);
    else if (kind === "manyCategories") planManyCategories(plan, subject, allowance);
    else planText(plan, subject, allowance);
  }
}

/** The steps that make features of `subjects`, which are the table's columns but for the target. */
export async function featureProposals(
  table: Table,
  subjects: ProfiledColumn[],
  limits: Limits,
  target?: string,
): Promise<Proposal[][]> {
  const isUseless = (subject: ProfiledColumn): boolean =>
    featureKind(subject) === "unused" && (isId(subject) || !hasTellingGaps(subject));
  const useless = subjects.filter(isUseless);
  if (useless.length === subjects.length) {
    const why = useless.slice(0, 3).map(whyUnused).join(" ");
    throw unprocessable("no_columns", `No column is left for a model to learn from. ${why}`.trim());
  }
  const dropped = new Set(useless.map(({ column }) => column));
  const selection: Proposal = {
    steps: [
      {
        op: "selectColumns",
        columns: table.columns.filter((column) => !dropped.has(column)).map(({ name }) => name),
        ...(target !== undefined && { optional: [target] }),
      },
    ],
    message: "A later file gives the same columns in the same order, whatever else it holds.",
  };
  const drops = useless.map(
    (subject): Proposal => ({
      steps: [{ op: "dropColumns", columns: [subject.column.name] }],
      message: whyUnused(subject),
    }),
  );
  const plan = new FeaturePlan(table);
  await planFeatures(
    plan,
    subjects.filter((subject) => !isUseless(subject)),
    limits,
  );
  return [drops, [selection], ...plan.proposals];
}
