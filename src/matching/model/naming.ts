// Relatives, flatmates and a hotel's restaurants share much by more than chance, and so pass for
// duplicates. What tells them apart is the name.

import type { LevelWeight } from "../../../schemas/base/match-model.ts";
import { sum } from "../../util/collections.ts";
import { type ComparedColumn, LEVEL } from "../compare/levels.ts";

const NAME_WORDS =
  /name|title|titel|titre|titulo|company|organi[sz]ation|^(nom|prenom|nombre|nome|apellidos?|naam|first|last|given)$|姓名|名称/;
/** Names of something other than the record itself. */
const OTHER_NAMES =
  /street|city|town|county|state|country|region|place|file|host|user|middle|job|father|mother|parent|spouse|venue/;

/** How many found pairs may be at a level, for each whose name agrees closely, before it is distrusted. */
const MAX_ODDS = { partial: 3, slight: 1, different: 0.5 };

/** The positions of the columns that name a record: by their headers, or else the first one of words. */
export function namingColumns(compared: ComparedColumn[]): number[] {
  const worded = compared.flatMap(({ column, comparison }, index) =>
    comparison === "name" || comparison === "text"
      ? { index, header: column.name.toLowerCase() }
      : [],
  );
  const named = worded.filter(({ header }) => NAME_WORDS.test(header) && !OTHER_NAMES.test(header));
  return (named.length > 0 ? named : worded.slice(0, 1)).map(({ index }) => index);
}

/** A naming column's levels, with those ruled out at which more pairs were `found` than errors explain. */
export function ruleOutRelatives(levels: LevelWeight[], found: number[]): LevelWeight[] {
  const agreeing = sum(found.slice(0, LEVEL.similar));
  const first = Object.entries(MAX_ODDS).find(
    ([level, odds]) =>
      sum(found.slice(LEVEL[level as keyof typeof MAX_ODDS])) > odds * agreeing + 2,
  );
  if (!first) return levels;
  const from = LEVEL[first[0] as keyof typeof MAX_ODDS];
  return levels.map((one) => (LEVEL[one.level] >= from ? { ...one, rulesOut: true } : one));
}
