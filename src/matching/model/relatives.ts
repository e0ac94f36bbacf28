// Relatives, flatmates and a hotel's restaurants share much by more than chance, and so pass for
// duplicates. What tells them apart is the name.

import type { MatchLevel } from "../../../schemas/base/match-model.ts";
import { itemAt, sum } from "../../util/collections.ts";
import { type ComparedColumn, isIdentifying, LEVEL } from "../compare/levels.ts";
import type { Pattern } from "./patterns.ts";
import { levelCounts } from "./strangers.ts";

/**
 * From this level of a naming column on, a pair is no match, `unless` the column at that position
 * agrees.
 */
export interface Veto {
  from: number;
  unless?: number;
}

/**
 * How many found pairs may be at a level or below it, for each whose name agrees closely, before
 * that level is taken to mark relatives. Lower keeps more of them apart, and more misspelt
 * duplicates too.
 */
const MAX_ODDS: [MatchLevel, number][] = [
  ["similar", 12],
  ["partial", 3],
  ["slight", 1.5],
  ["different", 0.5],
];
/**
 * A level also marks relatives if this share of its pairs, and this many, differ in a second
 * column.
 */
const MIN_RELATIVE_SHARE = 0.6;
const MIN_RELATIVES = 5;

/**
 * Fewer matches than this cannot show whether unlike names are errors, so they are not taken for
 * errors.
 */
const CONVINCING_MATCHES = 20;

function cautiousVeto(compared: ComparedColumn[]): Veto {
  const personal = compared.findIndex(({ column }) =>
    /birth|born|\bdob\b|e-?mail|ssn/i.test(column.name),
  );
  return { from: LEVEL.slight, unless: personal >= 0 ? personal : undefined };
}

function levelOfCrowding(found: number[]): number | undefined {
  const agreeing = sum(found.slice(0, LEVEL.similar));
  const first = MAX_ODDS.find(
    ([level, odds]) => sum(found.slice(LEVEL[level])) > odds * agreeing + 2,
  );
  return first && LEVEL[first[0]];
}

/**
 * Errors strike columns one by one. A second column that differs where the name does, and seldom
 * elsewhere, as a date of birth does within a family, shows from which level the pairs are
 * relatives.
 */
function levelShownBy(matches: Pattern[], name: number, witness: number): number | undefined {
  const differing = (isAt: (level: number) => boolean): { share: number; count: number } => {
    const counts = levelCounts(
      matches.filter(({ levels }) => isAt(levels[name] ?? Number.NaN)),
      witness,
    );
    const count = sum(counts.slice(LEVEL.similar));
    return { share: count / Math.max(1, sum(counts)), count };
  };
  const usual = differing((level) => level < LEVEL.similar).share;
  const marksRelatives = (isAt: (level: number) => boolean): boolean => {
    const { share, count } = differing(isAt);
    return (
      usual < 0.5 && count >= MIN_RELATIVES && share - usual >= MIN_RELATIVE_SHARE * (1 - usual)
    );
  };
  return MAX_ODDS.map(([level]) => LEVEL[level]).find(
    (from) => marksRelatives((level) => level === from) && marksRelatives((level) => level >= from),
  );
}

/**
 * What the pairs that were taken for `matches` show of relatives, in the naming column at `name`.
 */
export function findVeto(
  compared: ComparedColumn[],
  naming: number[],
  matches: Pattern[],
  name: number,
): Veto | undefined {
  const crowded = levelOfCrowding(levelCounts(matches, name));
  const shown = compared.flatMap(({ comparison }, witness) => {
    const from =
      naming.includes(witness) || comparison === "category"
        ? undefined
        : levelShownBy(matches, name, witness);
    return from === undefined
      ? []
      : { from, unless: isIdentifying(itemAt(compared, witness)) ? witness : undefined };
  });
  const [best] = shown.sort((a, b) => a.from - b.from);
  const isFew = sum(matches.map(({ count }) => count)) < CONVINCING_MATCHES;
  if (crowded === undefined) return best ?? (isFew ? cautiousVeto(compared) : undefined);
  return { from: Math.min(crowded, best?.from ?? crowded), unless: best?.unless };
}
