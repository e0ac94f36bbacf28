import type { ColumnProfile } from "../../../schemas/profile.ts";
import type { Rule, RuleSet } from "../../../schemas/rules.ts";
import { columnProfiles } from "../../analysis/profile.ts";
import type { Table } from "../../engine/table.ts";
import { type ProfiledColumn, profiledColumns } from "../alerts/common/profiled-column.ts";
import { textValues } from "../alerts/text/text-values.ts";

const MAX_LISTED_VALUES = 30;
/** Fewer values than this say too little about the next sample's values. */
const ENOUGH_VALUES = 20;
/** When even the rarest category has this many rows, another is unlikely to be waiting. */
const WELL_SEEN = 20;
const MAX_PATTERN_LENGTH = 20;

/** The share of rows that another sample will pass, if `failures` of this one's `count` do not. */
function mostlyFor(failures: number, count: number): number {
  const allowed = (failures + 4 * Math.sqrt(2 * failures) + 5) / count;
  return Math.floor(100 * (1 - (failures === 0 ? Math.min(allowed, 0.1) : allowed))) / 100;
}

function presenceRules({ name: column, role, missing, count, distinct }: ColumnProfile): Rule[] {
  const isKey = role === "id" && distinct === count;
  const unique: Rule[] = isKey ? [{ check: "unique", column }] : [];
  if (isKey && missing === 0) return [{ check: "notMissing", column }, ...unique];
  const mostly = mostlyFor(missing, missing + count);
  return mostly >= 0.1 ? [{ check: "notMissing", column, mostly }, ...unique] : unique;
}

function typeRules({ name: column, type, role }: ColumnProfile): Rule[] {
  if (type === "text" || type === "json") return [];
  // An amount that has been whole so far need not stay so.
  return [
    { check: "type", column, type: type === "decimal" || role === "measure" ? "float" : type },
  ];
}

/** To two digits of `span`, away from the data. */
function roundedOutward(bound: number, span: number, round: (value: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(span)) - 1);
  return Number((round(bound / unit) * unit).toPrecision(15));
}

/** Ids and times get no range: the next file's are meant to be new. */
function rangeRules({ name: column, role, numeric, count }: ColumnProfile): Rule[] {
  if (!numeric || numeric.infinite > 0 || (role !== "measure" && role !== "category")) return [];
  const [low, high] = [Number(numeric.min), Number(numeric.max)];
  const span = (high - low) * (count < ENOUGH_VALUES ? 3 : 1);
  const min = roundedOutward(low - span, span, Math.floor);
  const max = roundedOutward(high + span, span, Math.ceil);
  if (!(Number.isFinite(max - min) && min < low && max > high)) return [];
  // A long tail's next sample may well reach twice as far as this one's.
  const tail = (numeric.kurtosis ?? 0) > 3 ? { mostly: mostlyFor(0, count) } : {};
  return [{ check: "range", column, min: low >= 0 ? Math.max(0, min) : min, max, ...tail }];
}

function listRules(
  { name: column, count }: ColumnProfile,
  values: { value: string; count: number }[],
): Rule[] {
  // Values seen once estimate the share of those not seen yet (Good and Turing).
  const singles = values.filter((value) => value.count === 1).length;
  const mostly = values.every((value) => value.count >= WELL_SEEN)
    ? undefined
    : mostlyFor(singles, count);
  if (values.length === 0 || (mostly ?? 1) < 0.8) return [];
  return [{ check: "oneOf", column, values: values.map(({ value }) => value), mostly }];
}

const SHAPE_PARTS = new Map([
  ["a", "[\\p{L}\\p{M}]+"],
  ["9", "[0-9]+"],
]);

function patternRules({ name: column, count, text }: ColumnProfile): Rule[] {
  const [commonest] = text?.shapes ?? [];
  const shape = String(commonest?.value);
  const isTelling =
    /^[ -~]+$/.test(shape) && /[^a ]/.test(shape) && shape.length <= MAX_PATTERN_LENGTH;
  if (commonest?.count !== count || count < ENOUGH_VALUES || !isTelling) return [];
  const parts = [...shape].map(
    (part) => SHAPE_PARTS.get(part) ?? part.replace(/[$()*+.?[\\\]^{|}]/, "\\$&"),
  );
  return [{ check: "pattern", column, pattern: parts.join(""), mostly: mostlyFor(0, count) }];
}

function isListable({ profile }: ProfiledColumn): boolean {
  const { type, role, distinct, count } = profile;
  return (
    type === "text" &&
    role === "category" &&
    distinct <= MAX_LISTED_VALUES &&
    count >= ENOUGH_VALUES
  );
}

/** Rules that this table passes, with room for another sample of its source. */
export async function inferRules(table: Table): Promise<RuleSet> {
  if (table.rowCount === 0) return { rules: [] };
  const subjects = profiledColumns(table, await columnProfiles(table)).filter(
    ({ profile }) => profile.count > 0,
  );
  const lists = await textValues(subjects.filter(isListable));
  const rules = subjects.flatMap((subject) => {
    const { profile } = subject;
    const values = lists.get(subject);
    return [
      ...typeRules(profile),
      ...presenceRules(profile),
      ...rangeRules(profile),
      ...(values ? listRules(profile, values) : patternRules(profile)),
    ];
  });
  return { rules: [{ check: "statistic", statistic: "rowCount", min: 1 }, ...rules] };
}
