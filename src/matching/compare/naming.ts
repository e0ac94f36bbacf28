// Relatives, flatmates and a hotel's restaurants share much by more than chance, and so pass for
// duplicates. What tells them apart is the name.

import type { MatchLevel } from "../../../schemas/base/match-model.ts";
import { sum } from "../../util/collections.ts";
import { type ComparedColumn, hasWords, LEVEL } from "./levels.ts";

const NAME_WORDS =
  /name|title|titel|titre|titulo|company|organi[sz]ation|^(nom|prenom|nombre|nome|apellidos?|naam|first|last|given)$|姓名|名称/;
/** Names of something other than the record itself. */
const OTHER_NAMES =
  /street|city|town|county|state|country|region|place|file|host|user|middle|job|father|mother|parent|spouse|venue/;

/**
 * How many found pairs may be at a level or below it, for each whose name agrees closely, before that
 * level is taken to mark relatives. Lower keeps more of them apart, and more misspelt duplicates too.
 */
const MAX_ODDS: [MatchLevel, number][] = [
  ["similar", 12],
  ["partial", 3],
  ["slight", 1.5],
  ["different", 0.5],
];

/** The positions of the columns that name a record: by their headers, or else the first one of words. */
export function namingColumns(compared: ComparedColumn[]): number[] {
  const worded = compared.flatMap(({ column, comparison }, index) =>
    comparison === "name" || hasWords({ comparison })
      ? { index, header: column.name.toLowerCase() }
      : [],
  );
  const named = worded.filter(({ header }) => NAME_WORDS.test(header) && !OTHER_NAMES.test(header));
  return (named.length > 0 ? named : worded.slice(0, 1)).map(({ index }) => index);
}

/** The level of a naming column from which more pairs were `found` than errors explain, if any. */
export function levelOfRelatives(found: number[]): number | undefined {
  const agreeing = sum(found.slice(0, LEVEL.similar));
  const first = MAX_ODDS.find(
    ([level, odds]) => sum(found.slice(LEVEL[level])) > odds * agreeing + 2,
  );
  return first && LEVEL[first[0]];
}
